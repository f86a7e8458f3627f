//! Goals that a library has a constraint call whenever it is added or woken.
//!
//! A hook is compiled as a propagation rule without a history. It belongs to no source and shows in
//! no export, and a program pays for it only once the library has asked for it.

use super::Program;
use crate::runtime::Context;
use chrg_chr::{Head, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Pattern, Result, Variable};
use std::sync::Arc;

builtins! {
    "$hook_constraint"/4 => hook_constraint,
    "$is_removed_by_rule"/2 => |cx, [module, indicator]| {
        let module = cx.atom_arg(module)?;
        let (module, functor) = cx.indicator_arg(module, indicator)?;
        let rules = cx.system.rules();
        let numbers = rules.programs.get(&module).into_iter().flat_map(|program| &program.rules);
        Ok(numbers.filter_map(|&number| rules.rule(number)).any(|it| removes(&it.rule, functor)))
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Hook {
    module: Atom,
    constraint: Functor,
    /// Whether it runs after all rules, and not as soon as the constraint is known to be new.
    is_last: bool,
    /// The module and the name of a predicate that takes the constraint's module and the constraint.
    predicate: (Atom, Atom),
}

/// `'$hook_constraint'(+Module, +Indicator, +IsLast, +Home:Name)`. A hook is added once.
fn hook_constraint(
    cx: &mut Context,
    [module, indicator, is_last, goal]: [Cell; 4],
) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (module, constraint) = cx.indicator_arg(module, indicator)?;
    let (home, _, functor) = cx.callable_arg(module, goal)?;
    let is_last = is_last == Cell::atom(Atom::TRUE);
    let hook = Hook { module, constraint, is_last, predicate: (home, functor.name()) };
    if cx.system.rules().programs.get(&module).is_some_and(|it| !it.hooks.contains(&hook)) {
        cx.changing_program(module).hooks.push(hook);
    }
    Ok(true)
}

impl Hook {
    fn rule(&self) -> Rule {
        let Hook { module, constraint: functor, predicate: (home, name), .. } = *self;
        let atom = |name| Pattern::Const(Cell::atom(name));
        let args: Vec<Pattern> = (0..functor.arity()).map(Variable).map(Pattern::Var).collect();
        let term = match args.len() {
            0 => atom(functor.name()),
            _ => Pattern::Compound(functor, args.clone()),
        };
        let goal = Pattern::compound(name, vec![atom(module), term]);
        Rule {
            heads: vec![Head { functor, args, removed: false, passive: false, id: None }],
            body: Pattern::compound(Atom::COLON, vec![atom(home), goal]),
            no_history: true,
            ..Rule::set_of(functor, u32::MAX)
        }
    }
}

impl Program {
    /// Puts the hooks among the program's `rules`.
    pub(super) fn add_hooks(&self, rules: &mut Vec<Arc<Rule>>) {
        for hook in self.hooks.iter().filter(|hook| self.declarers.contains_key(&hook.constraint)) {
            let is_set =
                |rule: &Arc<Rule>| rule.makes_set() && rule.heads[0].functor == hook.constraint;
            let first = || rules.iter().position(is_set).map_or(0, |position| position + 1);
            rules.insert(if hook.is_last { rules.len() } else { first() }, Arc::new(hook.rule()));
        }
    }
}

/// Whether a rule can succeed in taking a constraint with this functor out of the store, other than
/// by making it one with a constraint that stays.
fn removes(rule: &Rule, functor: Functor) -> bool {
    let goals = rule.body.conjuncts();
    let fails = |goal: &&Pattern| {
        goal.callable()
            .is_some_and(|(it, _)| matches!(it.name(), Atom::FAIL | Atom::FALSE) && it.arity() == 0)
    };
    let is_equated = |(left, right): (&Pattern, &Pattern)| {
        let mut equations = goals.iter().filter_map(|goal| goal.unpack(Atom::EQUALS));
        left == right || equations.any(|[x, y]| (x, y) == (left, right) || (y, x) == (left, right))
    };
    let heads = || rule.heads.iter().filter(|head| head.functor == functor);
    let merges = |removed: &Head| {
        heads().any(|kept| !kept.removed && kept.args.iter().zip(&removed.args).all(is_equated))
    };
    !goals.iter().any(fails) && heads().any(|head| head.removed && !merges(head))
}
