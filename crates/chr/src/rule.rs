//! A rule, as the compiler is given it.

use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Pattern, Variable};
use std::sync::Arc;

/// One constraint in the head of a rule.
#[derive(Clone, Debug)]
pub struct Head {
    /// Which constraint it is.
    pub functor: Functor,
    /// What its arguments must match.
    pub args: Vec<Pattern>,
    /// Whether a firing removes it.
    pub removed: bool,
    /// Whether it serves only as a partner, and never starts the rule.
    pub passive: bool,
    /// The variable after `#`, if the guard or the body uses it.
    pub id: Option<Variable>,
}

/// How a guard treats the variables of the head.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardMode {
    /// It runs as any goal does, and may bind them.
    Tells,
    /// It does not hold while it would bind one.
    Asks,
    /// Nor does it hold while it raises an instantiation error.
    Waits,
}

/// What a goal may do besides computing with its arguments. Each includes those before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    /// Nothing, so it gives the same answers whenever it is called.
    None,
    /// It calls dynamic predicates, so it gives the same answers until a clause is added or erased.
    ReadsDatabase,
    /// It reads or changes the database, streams or global variables, but not the constraint store.
    BesideStore,
    /// Anything.
    #[default]
    Unknown,
}

/// What the host has found out about a guard, by reading the clauses that it calls.
#[derive(Clone, Debug, Default)]
pub struct GuardFacts {
    /// What it may do.
    pub effects: Effects,
    /// Variables that must have one of some keys for it to hold, such as the words of a lexicon.
    pub keys: Vec<(Variable, Arc<[Cell]>)>,
}

/// A rule of any of the three kinds.
#[derive(Clone, Debug)]
pub struct Rule {
    /// A number that no other rule of the machine has, and that it keeps when compiled again.
    pub number: u32,
    /// The heads, as written.
    pub heads: Vec<Head>,
    /// The guard.
    pub guard: Pattern,
    /// The body.
    pub body: Pattern,
    /// How many variables it has.
    pub variables: usize,
    /// What becomes of a guard that would bind a variable of the head.
    pub guard_mode: GuardMode,
    /// What is known of the predicates that the guard calls.
    pub guard_facts: GuardFacts,
    /// Whether it may fire again and again on the same constraints.
    pub no_history: bool,
    /// Whether the host has found that firing it again with the same values can only add the same
    /// constraints again. That goes without saying if the body is only constraints over the heads' variables.
    pub is_functional: bool,
}

impl Head {
    pub(crate) fn each_variable(&self, mut visit: impl FnMut(Variable)) {
        self.args.iter().for_each(|arg| arg.each_variable(&mut visit));
    }
}

impl Rule {
    /// The rule `c(X, ...) \ c(X, ...) <=> true`, which makes a set of a constraint.
    pub fn set_of(functor: Functor, number: u32) -> Rule {
        let args: Vec<Pattern> =
            (0..functor.arity()).map(|position| Pattern::Var(Variable(position))).collect();
        let head =
            |removed| Head { functor, args: args.clone(), removed, passive: false, id: None };
        let truth = Pattern::Const(Cell::atom(Atom::TRUE));
        let (heads, variables) = (vec![head(false), head(true)], functor.arity());
        Rule {
            number,
            heads,
            guard: truth.clone(),
            body: truth,
            variables,
            guard_mode: GuardMode::Tells,
            guard_facts: GuardFacts::default(),
            no_history: false,
            is_functional: false,
        }
    }

    /// Whether it is such a rule.
    pub fn makes_set(&self) -> bool {
        let [kept, removed] = &self.heads[..] else { return false };
        let is_new = |(position, arg): (usize, &Pattern)| {
            matches!(arg, Pattern::Var(_)) && !kept.args[..position].contains(arg)
        };
        (!kept.removed && removed.removed && !removed.passive)
            && (kept.functor == removed.functor && kept.args == removed.args)
            && kept.args.iter().enumerate().all(is_new)
            && self.guard.is_true()
            && self.body.is_true()
    }

    /// The goals of the body, those in conditions and branches included.
    pub fn body_goals(&self) -> Vec<&Pattern> {
        let (mut goals, mut waiting) = (Vec::new(), vec![&self.body]);
        while let Some(goal) = waiting.pop() {
            match goal.subgoals() {
                Some([first, second]) => waiting.extend([second, first]),
                None => goals.push(goal),
            }
        }
        goals
    }

    /// Whether it removes none of its heads.
    pub fn is_propagation(&self) -> bool {
        self.heads.iter().all(|head| !head.removed)
    }

    /// For each variable, whether it occurs in the heads.
    pub fn head_variables(&self) -> Vec<bool> {
        let mut found = vec![false; self.variables];
        self.heads.iter().for_each(|head| head.each_variable(|variable| found[variable.0] = true));
        found
    }

    /// For each variable, how often it occurs.
    pub(crate) fn variable_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.variables];
        let parts = self.heads.iter().flat_map(|head| &head.args).chain([&self.guard, &self.body]);
        parts.for_each(|part| part.each_variable(&mut |variable| counts[variable.0] += 1));
        counts
    }
}
