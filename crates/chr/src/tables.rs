//! Rules that differ only in their constants, as those of a lexicon do, share one piece of code.
//!
//! Each keeps just a row of constants. A large lexicon then fits in the processor's cache, and a
//! word costs about what it does in a small one.

use crate::plan::Plan;
use crate::{Analysis, GuardFacts, Head, Observed, Optimization, Rule};
use chrg_wam::{Cell, Functor, Pattern, Variable};
use rustc_hash::FxHashMap;

const MIN_ROWS: usize = 8;
const MAX_WIDTH: usize = 64;

/// Rules of one shape.
pub(crate) struct Table {
    /// What they have in common. Its last `width` variables stand for a row.
    pub template: Rule,
    pub width: usize,
    /// For each rule, its number and then its constants.
    pub rows: Vec<Cell>,
    /// The position of each rule among the plans.
    pub members: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Part {
    Variable(Variable),
    Constant,
    Functor(Functor),
}

/// Takes the constants out of one rule.
struct Template {
    first_variable: usize,
    shape: Vec<Part>,
    row: Vec<Cell>,
}

impl Template {
    fn term(&mut self, term: &Pattern) -> Option<Pattern> {
        match *term {
            Pattern::Var(variable) => {
                self.shape.push(Part::Variable(variable));
                Some(term.clone())
            }
            Pattern::Const(value) => {
                self.shape.push(Part::Constant);
                self.row.push(value);
                Some(Pattern::Var(Variable(self.first_variable + self.row.len() - 1)))
            }
            Pattern::Compound(functor, ref args) => {
                Some(Pattern::Compound(functor, self.arguments(functor, args)?))
            }
            Pattern::Ground(_) => None,
        }
    }

    fn arguments(&mut self, functor: Functor, args: &[Pattern]) -> Option<Vec<Pattern>> {
        self.shape.push(Part::Functor(functor));
        args.iter().map(|arg| self.term(arg)).collect()
    }

    /// The template of a rule with one head and no guard, whose body only adds constraints.
    fn rule(&mut self, analysis: &Analysis, rule: &Rule) -> Option<Rule> {
        let [ref head @ Head { id: None, .. }] = rule.heads[..] else { return None };
        if !rule.guard.is_true() {
            return None;
        }
        let head = Head { args: self.arguments(head.functor, &head.args)?, ..*head };
        let goal = |goal: &Pattern| {
            let (functor, args) =
                goal.callable().filter(|(called, _)| analysis.kinds.contains_key(called))?;
            let args = self.arguments(functor, args)?;
            Some(if args.is_empty() { goal.clone() } else { Pattern::Compound(functor, args) })
        };
        let goals = rule.body.conjuncts().into_iter().map(goal).collect::<Option<Vec<_>>>()?;
        (self.row.len() <= MAX_WIDTH).then(|| Rule {
            heads: vec![head],
            guard: rule.guard.clone(),
            body: Pattern::conjunction(goals),
            variables: self.first_variable + self.row.len(),
            guard_facts: GuardFacts::default(),
            ..*rule
        })
    }
}

/// The tables that the rules of these plans make.
pub(crate) fn find(analysis: &Analysis, plans: &[Plan]) -> Vec<Table> {
    let (mut tables, mut by_shape) = (Vec::new(), FxHashMap::default());
    if !analysis.uses(Optimization::RuleTables) || analysis.program.observed != Observed::Nothing {
        return tables;
    }
    for (position, plan) in plans.iter().enumerate() {
        let rule = &analysis.program.rules[plan.occurrence.rule];
        let row = vec![Cell::count(rule.number as usize)];
        let mut builder = Template { first_variable: rule.variables, shape: Vec::new(), row };
        let Some(template) = builder.rule(analysis, rule) else { continue };
        let Template { shape, row, .. } = builder;
        let key = (shape, rule.is_propagation(), rule.no_history);
        let table = *by_shape.entry(key).or_insert_with(|| {
            tables.push(Table {
                template,
                width: row.len(),
                rows: Vec::new(),
                members: Vec::new(),
            });
            tables.len() - 1
        });
        tables[table].rows.extend(row);
        tables[table].members.push(position);
    }
    tables.retain(|table| table.members.len() >= MIN_ROWS);
    tables
}
