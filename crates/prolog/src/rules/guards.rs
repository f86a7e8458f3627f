//! What the predicates that guards call may do, and which terms they can accept.
//!
//! The clauses of a program are read for this, and the commonest libraries are known by name. All that is read
//! is listed as assumed, so that the rules are compiled again when it changes.

use crate::runtime::Context;
use chrg_chr::{Effects, GuardFacts};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Functor, Pattern, PredId, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The libraries and the system's predicates that only compute with their arguments.
const PURE_LIBRARIES: &str = "aggregate apply assoc bagof calendar char_type ctypes error heaps integers \
    lists occurs option ordsets pairs rbtrees regex sort strings terms ugraphs";
const PURE_PREDICATES: &str = "! true fail false otherwise = \\= == \\== @< @=< @> @>= is < =< > >= =:= =\\= \
    =@= \\=@= ?= =.. var nonvar atom number integer float atomic compound callable ground is_list string \
    compare functor arg compound_name_arity compound_name_arguments copy_term term_variables \
    subsumes_term unify_with_occurs_check unifiable length memberchk between succ plus sort msort \
    keysort atom_length atom_chars atom_codes atom_number atom_concat atomic_list_concat sub_atom name \
    char_code char_type code_type upcase_atom downcase_atom number_codes number_chars throw \
    \\+ not once ignore forall findall aggregate_all catch";
/// The system's predicates that have effects, but none on the store.
const PREDICATES_BESIDE_STORE: &str =
    "write writeln writeq nl assert asserta assertz retract retractall flag $global";
/// The arithmetic functions whose value varies.
const VARYING: [(&str, usize); 4] =
    [("random", 1), ("random_float", 0), ("cputime", 0), ("realtime", 0)];

/// The most clauses that only pass an argument on through which keys are followed.
const MAX_KEY_DEPTH: usize = 3;
/// A filter gets a node for each key of each rule, up to this number.
const MAX_KEYS: usize = 1 << 18;

pub(super) fn lists(names: &str, name: &str) -> bool {
    names.split_ascii_whitespace().any(|listed| listed == name)
}

/// What the clauses of one predicate, or one goal, do themselves, and whom they call.
#[derive(Clone)]
struct Summary {
    effects: Effects,
    callees: Vec<PredId>,
}

impl Summary {
    const PURE: Summary = Summary { effects: Effects::None, callees: Vec::new() };
}

/// The analysis of the guards of one program.
#[derive(Default)]
pub(super) struct GuardAnalysis {
    pub assumed: FxHashSet<PredId>,
    summaries: FxHashMap<PredId, Summary>,
    effects: FxHashMap<PredId, Effects>,
    /// What the lists above say of predicates of the system and the libraries.
    listed: FxHashMap<PredId, Effects>,
    keys: FxHashMap<(PredId, usize), Option<Arc<[Cell]>>>,
    keys_given: usize,
}

impl GuardAnalysis {
    pub fn facts(&mut self, cx: &mut Context, module: Atom, guard: &Pattern) -> GuardFacts {
        let mut facts = GuardFacts { effects: Effects::None, keys: Vec::new() };
        for goal in guard.conjuncts() {
            // A rule that is not tried must not be missed for its effects.
            if facts.effects == Effects::None {
                for arg in goal.callable().map_or(&[][..], |(_, args)| args) {
                    if let Pattern::Var(variable) = *arg
                        && let Some(keys) = self.keys_for(cx, module, goal, variable, 0)
                        && self.keys_given + keys.len() <= MAX_KEYS
                    {
                        self.keys_given += keys.len();
                        facts.keys.push((variable, keys));
                    }
                }
            }
            facts.effects = facts.effects.max(self.effects_of_goal(cx, module, goal));
        }
        facts
    }

    pub fn effects_of_goal(&mut self, cx: &mut Context, module: Atom, goal: &Pattern) -> Effects {
        let mut summary = Summary::PURE;
        self.read_goal(cx, module, goal, 0, &mut summary);
        let called = summary.callees.into_iter().map(|pred| self.effects_of(cx, pred));
        called.fold(summary.effects, Effects::max)
    }

    fn resolve(&mut self, cx: &mut Context, module: Atom, functor: Functor) -> Option<PredId> {
        let found = cx.autoload(module, functor);
        let names = [module, Atom::USER].map(|module| cx.database.predicate(module, functor));
        let is_ours = |&pred: &PredId| {
            !matches!(cx.database[pred].definition(), Definition::Code(_) | Definition::Deferred)
        };
        self.assumed.extend(names.into_iter().chain(found).filter(is_ours));
        found
    }

    /// Adds a goal, which is to get `extra` more arguments, to a summary.
    fn read_goal(
        &mut self,
        cx: &mut Context,
        module: Atom,
        goal: &Pattern,
        extra: usize,
        summary: &mut Summary,
    ) {
        let Some((functor, args)) = goal.callable() else {
            return summary.effects = Effects::Unknown;
        };
        match (functor.name(), args) {
            (
                Atom::COMMA | Atom::SEMICOLON | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW,
                [_, _],
            ) if extra == 0 => {
                return args.iter().for_each(|part| self.read_goal(cx, module, part, 0, summary));
            }
            (Atom::COLON, [Pattern::Const(name), inner]) if name.as_atom().is_some() => {
                return self.read_goal(cx, name.as_atom().unwrap_or(module), inner, extra, summary);
            }
            (Atom::CALL, [inner, more @ ..]) => {
                return self.read_goal(cx, module, inner, extra + more.len(), summary);
            }
            _ => {}
        }
        let Some(pred) = self.resolve(cx, module, Functor::new(functor.name(), args.len() + extra))
        else {
            return summary.effects = Effects::Unknown;
        };
        let home = cx.database[pred].module;
        let is_pure_library = home != Atom::SYSTEM
            && cx.database.is_library_module(home)
            && lists(PURE_LIBRARIES, cx.atoms.text(home));
        if home != Atom::SYSTEM && !is_pure_library {
            return summary.callees.push(pred);
        }
        let varies = || args.iter().any(|arg| has_varying_function(cx, arg));
        let listed = || match cx.atoms.text(functor.name()) {
            _ if is_pure_library => Effects::None,
            name if lists(PURE_PREDICATES, name) => Effects::None,
            name if lists(PREDICATES_BESIDE_STORE, name) => Effects::BesideStore,
            _ => Effects::Unknown,
        };
        summary.effects =
            summary.effects.max(match *self.listed.entry(pred).or_insert_with(listed) {
                Effects::None if home == Atom::SYSTEM && varies() => Effects::BesideStore,
                effects => effects,
            });
        let Some(spec) =
            cx.system.loader().declarations(pred).and_then(|declared| declared.meta.clone())
        else {
            return;
        };
        let spec = cx.heap.load(&spec);
        for position in 0..args.len() + extra {
            let mode = cx.heap.arg(spec, position);
            let calls =
                mode.as_atom().is_some_and(|mode| matches!(cx.atoms.text(mode), "^" | "//" | ":"));
            match (mode.as_int().and_then(|extra| usize::try_from(extra).ok()), args.get(position))
            {
                (Some(extra), Some(closure)) => self.read_goal(cx, module, closure, extra, summary),
                (None, _)
                    if !calls
                        || summary.effects == Effects::BesideStore && home == Atom::SYSTEM => {}
                _ => summary.effects = Effects::Unknown,
            }
        }
    }

    fn summary_of(&mut self, cx: &mut Context, pred: PredId) -> Summary {
        if let Some(known) = self.summaries.get(&pred) {
            return known.clone();
        }
        let mut summary = Summary::PURE;
        match cx.database[pred].definition() {
            // A spy point prints each call.
            _ if cx.database[pred].is_intercepted() => summary.effects = Effects::Unknown,
            Definition::Static => {}
            Definition::Dynamic => summary.effects = Effects::ReadsDatabase,
            _ => summary.effects = Effects::Unknown,
        }
        for clause in cx.database.clauses_of(pred) {
            if summary.effects != Effects::Unknown && !cx.database.is_fact(clause) {
                match cx.clause_patterns(clause) {
                    Ok(([_, body], _)) => {
                        self.read_goal(cx, cx.database[pred].module, &body, 0, &mut summary)
                    }
                    Err(_) => summary.effects = Effects::Unknown,
                }
            }
        }
        self.summaries.entry(pred).or_insert(summary).clone()
    }

    /// The most that a predicate, or any that it leads to, may do.
    fn effects_of(&mut self, cx: &mut Context, root: PredId) -> Effects {
        let (mut effects, mut waiting) = (Effects::None, vec![root]);
        let mut seen: FxHashSet<PredId> = [root].into_iter().collect();
        while let Some(pred) = waiting.pop().filter(|_| effects != Effects::Unknown) {
            let known =
                self.effects.get(&pred).map(|&effects| Summary { effects, ..Summary::PURE });
            let summary = known.unwrap_or_else(|| self.summary_of(cx, pred));
            effects = effects.max(summary.effects);
            waiting.extend(summary.callees.into_iter().filter(|&callee| seen.insert(callee)));
        }
        *self.effects.entry(root).or_insert(effects)
    }

    /// The keys of which `variable` must have one, if it is not to be bound, for `goal` to do anything.
    fn keys_for(
        &mut self,
        cx: &mut Context,
        module: Atom,
        goal: &Pattern,
        variable: Variable,
        depth: usize,
    ) -> Option<Arc<[Cell]>> {
        let (functor, args) = goal.callable()?;
        let position = args.iter().position(|arg| *arg == Pattern::Var(variable))?;
        let pred = self.resolve(cx, module, functor)?;
        if cx.database.is_library_module(cx.database[pred].module) {
            return match (cx.atoms.text(functor.name()), position, args) {
                ("member" | "memberchk", 0, [_, list]) | ("nth0" | "nth1", 2, [_, list, _]) => {
                    keys_in_list(cx, list)
                }
                _ => None,
            };
        }
        if cx.database[pred].definition() != Definition::Static || depth > MAX_KEY_DEPTH {
            return None;
        }
        if let Some(known) = self.keys.get(&(pred, position)) {
            return known.clone();
        }
        let found = self.keys_of(cx, pred, position, depth);
        self.keys.entry((pred, position)).or_insert(found).clone()
    }

    fn keys_of(
        &mut self,
        cx: &mut Context,
        pred: PredId,
        position: usize,
        depth: usize,
    ) -> Option<Arc<[Cell]>> {
        let mut keys = Vec::new();
        for clause in cx.database.clauses_of(pred) {
            if let Some(key) = cx.database.key(clause, position) {
                keys.push(key);
                continue;
            }
            let ([head, body], _) = cx.clause_patterns(clause).ok()?;
            let Pattern::Var(variable) = head.callable()?.1[position] else { return None };
            let module = cx.database[pred].module;
            keys.extend(&*self.keys_for(
                cx,
                module,
                body.conjuncts().first()?,
                variable,
                depth + 1,
            )?);
        }
        Some(distinct(keys))
    }
}

pub(super) fn is_varying_function(cx: &Context, functor: Functor) -> bool {
    functor.arity() < 2 && VARYING.contains(&(cx.atoms.text(functor.name()), functor.arity()))
}

fn has_varying_function(cx: &Context, term: &Pattern) -> bool {
    term.callable().is_some_and(|(functor, args)| {
        is_varying_function(cx, functor) || args.iter().any(|arg| has_varying_function(cx, arg))
    })
}

fn keys_in_list(cx: &mut Context, mut list: &Pattern) -> Option<Arc<[Cell]>> {
    let mut keys = Vec::new();
    while let Some([first, rest]) = list.unpack(Atom::DOT) {
        keys.push(first.key()?);
        list = rest;
    }
    let rest = match list {
        Pattern::Const(end) => *end,
        Pattern::Ground(rest) => cx.heap.load(rest),
        _ => return None,
    };
    keys.extend(cx.heap.items(rest).filter_map(|item| cx.heap.key(item)));
    (cx.heap.skip_list(rest).1 == Cell::NIL).then(|| distinct(keys))
}

fn distinct(mut keys: Vec<Cell>) -> Arc<[Cell]> {
    let mut seen = FxHashSet::default();
    keys.retain(|&key| seen.insert(key));
    keys.into()
}
