//! The join plan of an occurrence: which partner comes next, and through which index.
//!
//! The partner with the most that is known comes first, and among equals the one written first.

use crate::bounds::{self, Inequality, Range};
use crate::occurrences::Occurrence;
use crate::{Analysis, Head, Optimization, guard};
use chrg_wam::{
    Address, Candidate, Cell, FailureSet, FilterStep, IndexId, IndexShape, Machine, Pattern,
    Source, Types, Variable,
};

const MAX_KINDS_ASKED: usize = 3;

pub(crate) struct Plan<'r> {
    pub occurrence: Occurrence,
    /// The goals at the front of the guard that are mere tests.
    pub tests: Vec<&'r Pattern>,
    /// What the first of them tests, if it is a type test.
    first_type: Option<(Variable, Types)>,
    /// The variable that the rest of the guard is a function of, and the atoms that it has failed for.
    pub failures: Option<(Variable, FailureSet)>,
    pub steps: Vec<Step>,
}

/// The search for one partner.
pub(crate) struct Step {
    pub head: usize,
    pub index: IndexId,
    pub access: Access,
    /// The variables that the join needs from here on, if it is to note them as its state.
    pub state: Option<Vec<Variable>>,
}

pub(crate) enum Access {
    /// By the values of these arguments. With none, every constraint of the kind is looked at.
    Key(Vec<u16>),
    /// By the range of this argument.
    Within(u16, Range),
}

/// What is known of a head when some variables are.
struct Known {
    /// The arguments that are known and have variables, and those that have none.
    bound: Vec<u16>,
    constant: Vec<u16>,
    range: Option<(u16, Range)>,
}

impl Known {
    fn of(head: &Head, known: &[bool], inequalities: &[Inequality]) -> Known {
        let positions = || (0..).zip(&head.args);
        let is_known = |(_, arg): &(u16, &Pattern)| arg.all_variables(|variable| known[variable.0]);
        let has_variables =
            |&position: &u16| !head.args[usize::from(position)].all_variables(|_| false);
        let (bound, constant) =
            positions().filter(is_known).map(|(position, _)| position).partition(has_variables);
        let ranges = positions().filter_map(|(position, arg)| match *arg {
            Pattern::Var(variable) if !known[variable.0] => {
                Some((position, bounds::range_of(variable, inequalities, known)))
            }
            _ => None,
        });
        let range =
            ranges.filter(|(_, range)| sides(range) > 0).min_by_key(|(_, range)| 2 - sides(range));
        Known { bound, constant, range }
    }

    /// Greater for a head that is likely to have fewer candidates. A shared variable says more than
    /// a constant: one word occurs all over a text, but only one token starts at a boundary.
    fn selectivity(&self, head: &Head) -> (bool, usize, usize, usize) {
        let is_complete = self.bound.len() + self.constant.len() == head.args.len();
        let sides = self
            .range
            .as_ref()
            .filter(|_| self.bound.is_empty())
            .map_or(0, |(_, range)| sides(range));
        (is_complete, self.bound.len(), sides, self.constant.len())
    }
}

fn sides(range: &Range) -> usize {
    usize::from(!range.lower.is_empty()) + usize::from(!range.upper.is_empty())
}

/// The arguments of a head that are atoms or small integers.
pub(crate) fn constants(head: &Head) -> Vec<(u16, Cell)> {
    let constant = |(position, arg): (u16, &Pattern)| match *arg {
        Pattern::Const(value) => Some((position, value)),
        _ => None,
    };
    (0..).zip(&head.args).filter_map(constant).collect()
}

pub(crate) fn plan<'r>(
    machine: &mut Machine,
    analysis: &'r Analysis,
    occurrence: Occurrence,
) -> Plan<'r> {
    let rule = &analysis.program.rules[occurrence.rule];
    let tests = guard::tests(machine, analysis.program.module, rule);
    let failures = analysis.failures[occurrence.rule];
    let inequalities = bounds::inequalities(machine, &tests);
    let mut known = vec![false; rule.variables];
    rule.heads[occurrence.head].each_variable(|variable| known[variable.0] = true);
    let mut waiting: Vec<usize> =
        (0..rule.heads.len()).filter(|&head| head != occurrence.head).collect();
    let mut steps = Vec::new();
    loop {
        let options =
            waiting.iter().map(|&head| (head, Known::of(&rule.heads[head], &known, &inequalities)));
        let best = options
            .min_by_key(|(head, facts)| std::cmp::Reverse(facts.selectivity(&rule.heads[*head])));
        let Some((position, facts)) = best else {
            let first_type = tests.first().and_then(|test| machine.type_test(test));
            return Plan { occurrence, tests, first_type, failures, steps };
        };
        waiting.retain(|&other| other != position);
        let head = &rule.heads[position];
        head.each_variable(|variable| known[variable.0] = true);
        let access = match facts {
            _ if !analysis.uses(Optimization::Indexes) => Access::Key(Vec::new()),
            Known { bound, .. } if !bound.is_empty() => Access::Key(bound),
            Known { range: Some((arg, range)), .. } if analysis.uses(Optimization::Ranges) => {
                Access::Within(arg, range)
            }
            Known { constant, .. } => Access::Key(constant),
        };
        let (kind, heap) = (analysis.kinds[&head.functor], &mut machine.heap);
        let index = match &access {
            Access::Key(args) => machine.store.index_on(heap, kind, IndexShape::Keyed, args),
            Access::Within(arg, _) => {
                machine.store.index_on(heap, kind, IndexShape::Ordered(constants(head)), &[*arg])
            }
        };
        let state = (analysis.shares[occurrence.rule] && !waiting.is_empty()).then(|| {
            let mut needed = vec![false; rule.variables];
            let later = waiting
                .iter()
                .flat_map(|&head| &rule.heads[head].args)
                .chain([&rule.guard, &rule.body]);
            later.for_each(|part| part.each_variable(&mut |variable| needed[variable.0] = true));
            (0..rule.variables)
                .filter(|&variable| known[variable] && needed[variable])
                .map(Variable)
                .collect()
        });
        steps.push(Step { head: position, index, access, state });
    }
}

impl Plan<'_> {
    /// This occurrence for a filter, with its code at `address`.
    pub fn candidate(&self, analysis: &Analysis, address: Address) -> Candidate {
        let heads = &analysis.program.rules[self.occurrence.rule].heads;
        let position = |variable| {
            let mut args = (0..).zip(&heads[self.occurrence.head].args);
            args.find(|(_, arg)| **arg == Pattern::Var(variable)).map(|(position, _)| position)
        };
        let types = self.first_type.and_then(|(tested, types)| Some((types, position(tested)?)));
        let failures = self.failures.and_then(|(input, set)| Some((set, position(input)?)));
        // Otherwise the filter's own steps ask for the partners.
        let first =
            self.steps.first().filter(|_| !analysis.is_found_by_newest(self.occurrence.rule));
        let partner = first.map(|step| analysis.kinds[&heads[step.head].functor]);
        Candidate { address, types, failures, partner }
    }

    /// What must be so, when the active constraint arrives, for this occurrence to fire.
    pub fn filter_steps(&self, analysis: &Analysis) -> Vec<FilterStep> {
        let rule = &analysis.program.rules[self.occurrence.rule];
        let (mut steps, mut sources) = (Vec::new(), vec![None; rule.variables]);
        // Each such step multiplies the nodes of the filter, so there is one at most.
        let mut looks_up = analysis.uses(Optimization::GuardKeys);
        let mut note = |steps: &mut Vec<FilterStep>,
                        sources: &mut [Option<Source>],
                        depth: u8,
                        head: &Head| {
            for (arg, pattern) in (0..).zip(&head.args) {
                let source = Source { depth, arg };
                let Pattern::Var(variable) = *pattern else {
                    steps.extend(pattern.key().map(|key| FilterStep::Key(source, key)));
                    continue;
                };
                sources[variable.0].get_or_insert(source);
                let keyed = rule.guard_facts.keys.iter().find(|(keyed, _)| *keyed == variable);
                if let Some((_, keys)) = keyed.filter(|_| std::mem::take(&mut looks_up)) {
                    steps.push(FilterStep::OneOf(source, keys.clone()));
                }
            }
        };
        note(&mut steps, &mut sources, 0, &rule.heads[self.occurrence.head]);
        // Otherwise a partner that arrives while earlier occurrences run could be missed.
        if !analysis.is_found_by_newest(self.occurrence.rule) {
            return steps;
        }
        for (depth, step) in (1..=u8::MAX).zip(&self.steps) {
            let head = &rule.heads[step.head];
            let source = match &step.access {
                Access::Key(args) if args.len() == 1 => match head.args[usize::from(args[0])] {
                    Pattern::Var(variable) => sources[variable.0],
                    _ => None,
                },
                _ => None,
            };
            let Some(source) = source else {
                // Of a partner that takes more to find, the filter only asks whether it could exist.
                let kind = |step: &Step| analysis.kinds[&rule.heads[step.head].functor];
                let active = analysis.kinds[&rule.heads[self.occurrence.head].functor];
                let others = self.steps[usize::from(depth) - 1..]
                    .iter()
                    .map(kind)
                    .filter(|&kind| kind != active);
                steps.extend(others.take(MAX_KINDS_ASKED).map(FilterStep::Nonempty));
                break;
            };
            steps.push(FilterStep::Partner(step.index, source));
            note(&mut steps, &mut sources, depth, head);
        }
        steps
    }
}
