//! What is known of a pure goal once it has succeeded: which of its variables are fixed, and whether it
//! can have another answer.
//!
//! A term is *fixed* if it has no variables but those of some given terms, such as the heads of a rule. This
//! is groundness analysis, with those variables taken for constants. Each result errs on the side of no.

use super::guards::lists;
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Definition, Functor, Pattern, PredId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// How many kinds of call are followed into their clauses, for one goal of a rule.
const MAX_CALLS: usize = 64;

/// The system's predicates that have one answer at most and leave all their arguments ground.
const COMPUTING: &str = "is < =< > >= =:= =\\= succ plus atom number integer float atomic string ground \
    atom_length atom_chars atom_codes atom_number char_code upcase_atom downcase_atom number_codes \
    number_chars name atomic_list_concat";
/// Those that leave all their arguments ground, but may have several answers.
const ENUMERATING: &str = "between atom_concat sub_atom char_type code_type";
/// Those that have one answer at most and fix nothing.
const TESTING: &str = "true otherwise ! == \\== \\= @< @=< @> @>= =@= \\=@= var nonvar compound callable is_list \
    \\+ not forall findall aggregate_all subsumes_term";

/// What is fixed at some point of a clause or rule.
#[derive(Clone)]
pub(super) struct Fixed {
    variables: Vec<bool>,
    /// Whether a goal before this point always fails or throws. Then anything may be taken for fixed.
    is_unreachable: bool,
}

impl Fixed {
    pub fn new(variables: Vec<bool>) -> Fixed {
        Fixed { variables, is_unreachable: false }
    }

    pub fn has(&self, term: &Pattern) -> bool {
        self.is_unreachable || term.all_variables(|variable| self.variables[variable.0])
    }

    pub fn add(&mut self, term: &Pattern) {
        term.each_variable(&mut |variable| self.variables[variable.0] = true);
    }

    /// Keeps what is also fixed in another branch.
    pub fn intersect(&mut self, other: &Fixed) {
        if self.is_unreachable {
            self.clone_from(other);
        } else if !other.is_unreachable {
            self.variables
                .iter_mut()
                .zip(&other.variables)
                .for_each(|(here, there)| *here &= there);
        }
    }

    /// A bit for each of `args` that is fixed.
    fn among(&self, args: &[Pattern]) -> u64 {
        args.iter().rev().fold(0, |bits, arg| bits << 1 | u64::from(self.has(arg)))
    }

    fn add_among(&mut self, args: &[Pattern], bits: u64) {
        (0..).zip(args).filter(|(bit, _)| bits >> bit & 1 == 1).for_each(|(_, arg)| self.add(arg));
    }
}

/// A predicate, and a bit for each argument that is fixed when it is called.
type Call = (PredId, u64);

#[derive(Clone, Copy, PartialEq)]
struct Success {
    /// A bit for each argument that is fixed in every answer.
    fixed: u64,
    has_one_answer: bool,
    has_no_answer: bool,
}

impl Success {
    /// The most that could hold of a call.
    const STRONGEST: Success =
        Success { fixed: u64::MAX, has_one_answer: true, has_no_answer: true };

    /// What holds of any call in which the arguments `given` are fixed.
    fn weakest(given: u64) -> Success {
        Success { fixed: given, has_one_answer: false, has_no_answer: false }
    }
}

/// The head and the body of a clause, and the number of its variables.
type Clause = ([Pattern; 2], usize);

#[derive(Default)]
pub(super) struct Determinism {
    /// What is assumed of each call. It starts as the most that could hold, and is lowered until the
    /// clauses bear it out.
    calls: FxHashMap<Call, Success>,
    /// The calls whose assumptions are yet to be confirmed.
    unconfirmed: Vec<Call>,
    clauses: FxHashMap<PredId, Option<Rc<[Clause]>>>,
}

impl Determinism {
    /// Adds to `fixed` what `goal` fixes, and tells whether it has one answer at most.
    pub fn run(
        &mut self,
        cx: &mut Context,
        module: Atom,
        goal: &Pattern,
        fixed: &mut Fixed,
    ) -> bool {
        loop {
            let (mut after, known) = (fixed.clone(), self.unconfirmed.len());
            let has_one_answer = self.goal(cx, module, goal, &mut after);
            let mut has_changed = self.unconfirmed.len() > known;
            for position in 0..self.unconfirmed.len() {
                let (call, known) = (self.unconfirmed[position], self.unconfirmed.len());
                let success = self.confirmed_part(cx, call);
                has_changed |= self.calls.insert(call, success) != Some(success)
                    || self.unconfirmed.len() > known;
            }
            if !has_changed {
                self.unconfirmed.clear();
                *fixed = after;
                return has_one_answer;
            }
        }
    }

    /// As `run`, under the present assumptions.
    fn goal(&mut self, cx: &mut Context, module: Atom, goal: &Pattern, fixed: &mut Fixed) -> bool {
        let Some((functor, args)) = goal.callable() else { return false };
        match (functor.name(), args) {
            (Atom::COMMA, [first, second]) => {
                self.goal(cx, module, first, fixed) & self.goal(cx, module, second, fixed)
            }
            (Atom::ARROW, [condition, then]) => {
                self.goal(cx, module, condition, fixed);
                self.goal(cx, module, then, fixed)
            }
            (Atom::SEMICOLON, [left, right]) => {
                let mut other = fixed.clone();
                let each_has_one =
                    self.goal(cx, module, left, fixed) & self.goal(cx, module, right, &mut other);
                fixed.intersect(&other);
                each_has_one && left.unpack::<2>(Atom::ARROW).is_some()
            }
            (Atom::COLON, [Pattern::Const(name), inner]) => {
                name.as_atom().is_some_and(|module| self.goal(cx, module, inner, fixed))
            }
            _ => match cx.autoload(module, functor) {
                Some(pred) if cx.database[pred].module == Atom::SYSTEM => {
                    self.system_goal(cx, module, (functor, args), fixed)
                }
                Some(pred) if args.len() < u64::BITS as usize => {
                    let success = self.assume((pred, fixed.among(args)));
                    fixed.add_among(args, success.fixed);
                    fixed.is_unreachable |= success.has_no_answer;
                    success.has_one_answer
                }
                _ => false,
            },
        }
    }

    fn system_goal(
        &mut self,
        cx: &mut Context,
        module: Atom,
        (functor, args): (Functor, &[Pattern]),
        fixed: &mut Fixed,
    ) -> bool {
        let mut flows = |from: &Pattern, to: &Pattern| {
            if fixed.has(from) {
                fixed.add(to);
            }
        };
        match (cx.atoms.text(functor.name()), args) {
            ("fail" | "false" | "throw", _) => fixed.is_unreachable = true,
            ("aggregate_all", [Pattern::Const(_), _, count]) => fixed.add(count),
            ("once", [goal]) => _ = self.goal(cx, module, goal, fixed),
            ("=" | "=.." | "unify_with_occurs_check", [left, right]) => {
                flows(left, right);
                flows(right, left);
            }
            ("memberchk", [item, list]) => flows(list, item),
            ("sort" | "msort" | "keysort", [list, sorted]) => flows(list, sorted),
            ("compare", [order, ..]) => fixed.add(order),
            ("length", [list, length]) => {
                fixed.add(length);
                return fixed.has(list);
            }
            ("arg", [position, term, arg]) => {
                flows(term, arg);
                return fixed.has(position);
            }
            ("functor", [_, name, arity]) => {
                [name, arity].into_iter().for_each(|arg| fixed.add(arg))
            }
            (name, _) if lists(COMPUTING, name) || lists(ENUMERATING, name) => {
                let joins = name == "atom_concat" && args.iter().take(2).all(|arg| fixed.has(arg));
                args.iter().for_each(|arg| fixed.add(arg));
                return joins || lists(COMPUTING, name);
            }
            (name, _) => return lists(TESTING, name),
        }
        true
    }

    fn assume(&mut self, call: Call) -> Success {
        if let Some(&success) = self.calls.get(&call) {
            return success;
        }
        if self.unconfirmed.len() >= MAX_CALLS {
            return Success::weakest(call.1);
        }
        self.unconfirmed.push(call);
        *self.calls.entry(call).or_insert(Success::STRONGEST)
    }

    /// What is left of the assumption about a call, when each of its clauses is run under all assumptions.
    fn confirmed_part(&mut self, cx: &mut Context, call @ (pred, given): Call) -> Success {
        let Some(clauses) = self.clauses(cx, pred) else {
            return Success::weakest(given);
        };
        let (module, mut success) = (cx.database[pred].module, self.calls[&call]);
        let mut is_left_by_cuts = true;
        for (number, ([head, body], variables)) in (1..).zip(clauses.iter()) {
            let args = head.callable().map_or(&[][..], |(_, args)| args);
            let (mut fixed, mut has_one_answer, mut cuts) =
                (Fixed::new(vec![false; *variables]), true, false);
            fixed.add_among(args, given);
            for goal in body.conjuncts() {
                has_one_answer &= self.goal(cx, module, goal, &mut fixed);
                if goal.is_cut() {
                    (has_one_answer, cuts) = (true, true);
                }
            }
            success.fixed &= fixed.among(args);
            success.has_one_answer &= has_one_answer;
            success.has_no_answer &= fixed.is_unreachable;
            is_left_by_cuts &= cuts || number == clauses.len();
        }
        let mut positions = (0..u64::BITS as usize).filter(|bit| given >> bit & 1 == 1);
        success.has_one_answer = success.has_one_answer
            && (is_left_by_cuts || positions.any(|position| has_distinct_keys(&clauses, position)));
        success
    }

    /// The clauses of a static predicate.
    fn clauses(&mut self, cx: &mut Context, pred: PredId) -> Option<Rc<[Clause]>> {
        let read = || {
            let is_static = cx.database[pred].definition() == Definition::Static;
            let clauses = is_static.then(|| cx.database.clauses_of(pred))?;
            clauses.into_iter().map(|clause| cx.clause_patterns(clause).ok()).collect()
        };
        self.clauses.entry(pred).or_insert_with(read).clone()
    }
}

/// Whether no two of the heads can unify in this argument.
fn has_distinct_keys(clauses: &[Clause], position: usize) -> bool {
    let mut seen = FxHashSet::default();
    let key = |head: &Pattern| head.callable()?.1.get(position)?.key();
    clauses.iter().all(|([head, _], _)| key(head).is_some_and(|key| seen.insert(key)))
}
