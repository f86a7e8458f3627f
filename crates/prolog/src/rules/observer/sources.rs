//! What traces and explanations say of a rule or a clause: its name, its place and its parts.

use crate::loader::Excerpt;
use crate::rules::LoadedRule;
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, ClauseRef, Heap, Pattern, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;

builtins! {
    "$describe_rule"/4 => describe_rule,
    "$rule_numbers"/2 => rule_numbers,
    "$rule_parts"/4 => rule_parts,
    "$place_of"/2 => |cx, [by, place]| unify_text(cx, by, place, |excerpt| &excerpt.place),
    "$text_of"/2 => |cx, [by, text]| unify_text(cx, by, text, Excerpt::clause),
    "$is_dcg_rule"/1 => |cx, [number]| {
        let excerpt = number.as_int().and_then(|number| cx.cached_excerpt(Source::Clause(number)));
        Ok(excerpt.is_some_and(|excerpt| {
            excerpt.clause().split_once("-->").is_some_and(|(head, _)| !head.contains(":-"))
        }))
    },
}

/// A rule or a clause, by a number that no other ever gets.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Source {
    Rule(i64),
    Clause(i64),
}

/// Finding a line takes a pass over its file, so each is found once.
#[derive(Clone, Default)]
pub(super) struct Cache(FxHashMap<Source, Option<Arc<Excerpt>>>);

impl Context<'_> {
    fn numbered_rule(&self, number: i64) -> Option<Arc<LoadedRule>> {
        self.system.rules().rule(u32::try_from(number).ok()?).cloned()
    }

    fn cached_excerpt(&mut self, source: Source) -> Option<Arc<Excerpt>> {
        if let Some(known) = self.observer().sources.0.get(&source) {
            return known.clone();
        }
        let place = match source {
            Source::Rule(number) => {
                self.numbered_rule(number).filter(|rule| !rule.is_implied)?.place
            }
            Source::Clause(number) => self.clause_place(ClauseRef(number)),
        };
        let excerpt = place.map(|place| Arc::new(self.excerpt(place)));
        self.observer().sources.0.insert(source, excerpt.clone());
        excerpt
    }

    /// The source of `rule(Number)` or `clause(Number)`, if a user wrote it.
    pub fn excerpt_of(&mut self, by: Cell) -> Option<Arc<Excerpt>> {
        let (functor, &[number]) = (self.heap.functor(by)?, self.heap.args(by)) else {
            return None;
        };
        let number = self.heap.deref(number).as_int()?;
        let is_rule = self.atoms.text(functor.name()) == "rule";
        self.cached_excerpt(if is_rule { Source::Rule(number) } else { Source::Clause(number) })
    }
}

fn unify_text(cx: &mut Context, by: Cell, term: Cell, part: fn(&Excerpt) -> &str) -> Result<bool> {
    let Some(excerpt) = cx.excerpt_of(by) else { return Ok(false) };
    let text = cx.atom(part(&excerpt));
    cx.unify(term, text)
}

/// `'$describe_rule'(+Number, ?Origin, -Name, -Place)`. Origin is `written`, `implied` or, if all
/// that an implied rule does is fail, `implied_failure`. Name is `[]` for a rule with none, and Place
/// is an atom `file:line`. It fails for the implied rules that make sets, which change nothing seen.
fn describe_rule(cx: &mut Context, [rule, origin, name, place]: [Cell; 4]) -> Result<bool> {
    let number = cx.integer_arg(rule)?;
    let is_seen = |loaded: &Arc<LoadedRule>| !(loaded.is_implied && loaded.rule.makes_set());
    let Some(loaded) = cx.numbered_rule(number).filter(is_seen) else { return Ok(false) };
    let kind = match (loaded.is_implied, loaded.rule.body.unpack::<0>(Atom::FAIL)) {
        (false, _) => "written",
        (true, None) => "implied",
        (true, Some(_)) => "implied_failure",
    };
    let excerpt = cx.cached_excerpt(Source::Rule(number));
    let (kind, shown) =
        (cx.atom(kind), cx.atom(excerpt.as_ref().map_or("", |excerpt| &excerpt.place)));
    Ok(cx.heap.unify(origin, kind)
        && cx.heap.unify(name, loaded.name.map_or(Cell::NIL, Cell::atom))
        && cx.heap.unify(place, shown))
}

/// `'$rule_numbers'(+Module, -Numbers)`.
fn rule_numbers(cx: &mut Context, [module, numbers]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let rules = cx.system.rules().programs.get(&module).map_or(&[][..], |program| &program.rules);
    let list = cx.machine.heap.list(rules.iter().map(|&number| Cell::count(number as usize)));
    cx.unify(numbers, list)
}

/// `'$rule_parts'(+Number, -Heads, -Guard, -Body)`, where Heads is a list of constraints.
fn rule_parts(cx: &mut Context, [rule, heads, guard, body]: [Cell; 4]) -> Result<bool> {
    let number = cx.integer_arg(rule)?;
    let Some(loaded) = cx.numbered_rule(number) else { return Ok(false) };
    let (rule, heap) = (&loaded.rule, &mut cx.machine.heap);
    let variables: Vec<Cell> = (0..rule.variables).map(|_| heap.new_var()).collect();
    let all =
        rule.heads.iter().map(|head| compound(heap, head.functor.name(), &head.args, &variables));
    let all: Vec<Cell> = all.collect();
    let parts =
        [heap.list(all), term(heap, &rule.guard, &variables), term(heap, &rule.body, &variables)];
    Ok([heads, guard, body].into_iter().zip(parts).all(|(wanted, part)| heap.unify(wanted, part)))
}

fn term(heap: &mut Heap, pattern: &Pattern, variables: &[Cell]) -> Cell {
    match pattern {
        Pattern::Var(variable) => variables[variable.0],
        Pattern::Const(value) => *value,
        Pattern::Ground(stored) => heap.load(stored),
        Pattern::Compound(functor, args) => compound(heap, functor.name(), args, variables),
    }
}

fn compound(heap: &mut Heap, name: Atom, args: &[Pattern], variables: &[Cell]) -> Cell {
    let args: Vec<Cell> = args.iter().map(|arg| term(heap, arg, variables)).collect();
    heap.compound(name, &args)
}
