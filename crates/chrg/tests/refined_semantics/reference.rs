//! A naive interpreter of the refined operational semantics. It scans the store for partners, keeps
//! a history of every propagation, and backtracks by copying its whole state.

use crate::program::*;
use std::collections::HashSet;

type Bindings = [Option<Term>; VARIABLES];

/// The program does not end soon, or makes a cyclic term.
pub struct GaveUp;

#[derive(Clone)]
enum Task {
    Goal(Goal),
    /// The active constraint is to try this occurrence and those after it.
    Occurrence {
        active: usize,
        number: usize,
    },
    /// `chosen` has the constraints matched so far, in the order of `order`.
    Search {
        rule: usize,
        order: Vec<usize>,
        chosen: Vec<usize>,
        candidates: Vec<usize>,
    },
}

#[derive(Clone, Default)]
struct State {
    values: Vec<Option<Term>>,
    /// Every constraint there has been, and whether it is still there.
    store: Vec<(Constraint, bool)>,
    history: HashSet<(usize, Vec<usize>)>,
    tasks: Vec<Task>,
}

/// The order in which the heads of a rule are matched, from the active one: most bound first.
fn join_order(rule: &Rule, active: usize) -> Vec<usize> {
    let mut order = vec![active];
    while order.len() < rule.heads.len() {
        let known: Vec<usize> = order
            .iter()
            .flat_map(|&head| &rule.heads[head].constraint.args)
            .filter_map(Term::variables)
            .collect();
        let merit = |&head: &usize| {
            let args = &rule.heads[head].constraint.args;
            let bound = args
                .iter()
                .filter_map(Term::variables)
                .filter(|variable| known.contains(variable))
                .count();
            let constant = args.iter().filter(|arg| arg.variables().is_none()).count();
            let limits = |variable: usize, other: usize| {
                args.contains(&Term::Var(variable))
                    && !known.contains(&variable)
                    && known.contains(&other)
            };
            let has_range = rule
                .guard
                .iter()
                .any(|test| matches!(*test, Test::Below(x, y, _) if limits(x, y) || limits(y, x)));
            std::cmp::Reverse((
                bound + constant == args.len(),
                bound,
                bound == 0 && has_range,
                constant,
            ))
        };
        order.extend((0..rule.heads.len()).filter(|head| !order.contains(head)).min_by_key(merit));
    }
    order
}

impl State {
    fn resolve(&self, term: &Term) -> Term {
        match term {
            Term::Var(variable) => self.values[*variable]
                .as_ref()
                .map_or_else(|| term.clone(), |value| self.resolve(value)),
            Term::F(inner) => Term::F(Box::new(self.resolve(inner))),
            _ => term.clone(),
        }
    }

    fn instance(&mut self, term: &Term, bindings: &mut Bindings) -> Term {
        match term {
            Term::Var(variable) => {
                let fresh = || {
                    self.values.push(None);
                    Term::Var(self.values.len() - 1)
                };
                bindings[*variable].get_or_insert_with(fresh).clone()
            }
            Term::F(inner) => Term::F(Box::new(self.instance(inner, bindings))),
            _ => term.clone(),
        }
    }

    fn instances(&mut self, goals: &[Goal], bindings: &mut Bindings) -> Vec<Goal> {
        let instance = |goal: &Goal| match goal {
            Goal::Add(Constraint { kind, args }) => Goal::Add(Constraint {
                kind: *kind,
                args: args.iter().map(|arg| self.instance(arg, bindings)).collect(),
            }),
            Goal::Unify(left, right) => {
                Goal::Unify(self.instance(left, bindings), self.instance(right, bindings))
            }
            Goal::Either(left, right) => {
                Goal::Either(self.instances(left, bindings), self.instances(right, bindings))
            }
            other => other.clone(),
        };
        goals.iter().map(instance).collect()
    }

    fn push(&mut self, goals: Vec<Goal>) {
        self.tasks.extend(goals.into_iter().rev().map(Task::Goal));
    }

    /// The constraints in the store that hold a variable.
    fn holding(&self, variable: usize) -> Vec<usize> {
        let holds = |constraint: &Constraint| {
            constraint.args.iter().any(|arg| self.resolve(arg).variables() == Some(variable))
        };
        (0..self.store.len()).filter(|&id| self.store[id].1 && holds(&self.store[id].0)).collect()
    }

    fn unify(&mut self, left: &Term, right: &Term) -> Result<bool, GaveUp> {
        let (variable, value) = match (self.resolve(left), self.resolve(right)) {
            (left, right) if left == right => return Ok(true),
            (Term::F(left), Term::F(right)) => return self.unify(&left, &right),
            (Term::Var(variable), value) | (value, Term::Var(variable)) => (variable, value),
            _ => return Ok(false),
        };
        if value.variables() == Some(variable) {
            return Err(GaveUp);
        }
        let mut woken = self.holding(variable);
        // Unifying two variables wakes the constraints of both, unless one occurs in no constraint.
        if let Term::Var(other) = value {
            let others = self.holding(other);
            woken = if woken.is_empty() || others.is_empty() {
                Vec::new()
            } else {
                [woken, others].concat()
            };
        }
        self.values[variable] = Some(value);
        woken.sort_by_key(|&id| (self.store[id].0.kind, id));
        woken.dedup();
        self.tasks
            .extend(woken.into_iter().rev().map(|active| Task::Occurrence { active, number: 0 }));
        Ok(true)
    }

    fn matches(pattern: &Term, term: &Term, bindings: &mut Bindings) -> bool {
        match (pattern, term) {
            (Term::Var(variable), _) => {
                bindings[*variable].get_or_insert_with(|| term.clone()) == term
            }
            (Term::F(pattern), Term::F(term)) => Self::matches(pattern, term, bindings),
            _ => pattern == term,
        }
    }

    /// The bindings under which the chosen constraints are in the store and match their heads.
    fn matching(&self, rule: &Rule, order: &[usize], chosen: &[usize]) -> Option<Bindings> {
        let mut bindings = Bindings::default();
        let fits = |(&head, &id): (&usize, &usize)| {
            let (wanted, (found, is_there)) = (&rule.heads[head].constraint, &self.store[id]);
            let matches =
                |(pattern, arg)| Self::matches(pattern, &self.resolve(arg), &mut bindings);
            *is_there
                && wanted.kind == found.kind
                && wanted.args.iter().zip(&found.args).all(matches)
        };
        order.iter().zip(chosen).all(fits).then_some(bindings)
    }

    fn holds(&mut self, test: &Test, bindings: &mut Bindings) -> bool {
        let mut value = |term: &Term| self.instance(term, bindings);
        match test {
            Test::Same(left, right) => value(left) == value(right),
            Test::Different(left, right) => value(left) != value(right),
            Test::Bound(term) | Test::Called(term) => !matches!(value(term), Term::Var(_)),
            Test::Below(x, y, offset) => {
                matches!((value(&Term::Var(*x)), value(&Term::Var(*y))), (Term::Int(x), Term::Int(y)) if x < y + offset)
            }
        }
    }

    /// Goes on from a combination that is complete, or is to get one more partner.
    fn extend(&mut self, rules: &[Rule], position: usize, order: Vec<usize>, chosen: Vec<usize>) {
        let rule = &rules[position];
        let Some(mut bindings) = self.matching(rule, &order, &chosen) else { return };
        if chosen.len() < order.len() {
            let kind = rule.heads[order[chosen.len()]].constraint.kind;
            let is_candidate = |&id: &usize| {
                self.store[id].1 && self.store[id].0.kind == kind && !chosen.contains(&id)
            };
            let candidates = (0..self.store.len()).filter(is_candidate).collect();
            return self.tasks.push(Task::Search { rule: position, order, chosen, candidates });
        }
        let mut by_head: Vec<(usize, usize)> = order.into_iter().zip(chosen).collect();
        by_head.sort();
        let ids: Vec<usize> = by_head.into_iter().map(|(_, id)| id).collect();
        if rule.guard.iter().all(|test| self.holds(test, &mut bindings))
            && self.history.insert((position, ids.clone()))
        {
            ids.into_iter()
                .zip(&rule.heads)
                .for_each(|(id, head)| self.store[id].1 = !head.removed);
            let body = self.instances(&rule.body, &mut bindings);
            self.push(body);
        }
    }

    fn try_occurrence(&mut self, rules: &[Rule], active: usize, number: usize) {
        let kind = self.store[active].0.kind;
        let mut occurrences = rules.iter().enumerate().flat_map(|(position, rule)| {
            let heads = [true, false].into_iter().flat_map(move |removed| {
                (0..rule.heads.len()).filter(move |&head| rule.heads[head].removed == removed)
            });
            heads
                .filter(|&head| {
                    rule.heads[head].constraint.kind == kind && !rule.heads[head].passive
                })
                .map(move |head| (position, head))
        });
        if let Some((rule, head)) = occurrences.nth(number).filter(|_| self.store[active].1) {
            self.tasks.push(Task::Occurrence { active, number: number + 1 });
            self.extend(rules, rule, join_order(&rules[rule], head), vec![active]);
        }
    }

    /// The query's variables and the store, by kind and newest first, with variables named in order.
    fn answer(&self, variables: &[Term]) -> String {
        let mut names = Vec::new();
        let mut show = |term: &Term| {
            let term = self.resolve(term);
            let Some(variable) = term.variables() else { return term.to_string() };
            names.extend((!names.contains(&variable)).then_some(variable));
            let number = names.iter().position(|&other| other == variable).unwrap();
            term.to_string().replace(&Term::Var(variable).to_string(), &format!("v({number})"))
        };
        let mut parts: Vec<String> = variables.iter().map(&mut show).collect();
        let mut store: Vec<&Constraint> = self
            .store
            .iter()
            .rev()
            .filter(|(_, is_there)| *is_there)
            .map(|(constraint, _)| constraint)
            .collect();
        store.sort_by_key(|constraint| constraint.kind);
        for Constraint { kind, args } in store {
            let args = joined(args.iter().map(&mut show), ",");
            parts.push(if args.is_empty() {
                KINDS[*kind].0.into()
            } else {
                format!("{}({args})", KINDS[*kind].0)
            });
        }
        format!("[{}]\n", parts.join(","))
    }
}

/// What the query writes, with a line for each answer that shows its first `shown` variables.
pub fn run(
    rules: &[Rule],
    query: &[Goal],
    shown: usize,
    max_steps: usize,
) -> Result<String, GaveUp> {
    let (mut state, mut bindings) = (State::default(), Bindings::default());
    let variables: Vec<Term> =
        (0..shown).map(|number| state.instance(&Term::Var(number), &mut bindings)).collect();
    let query = state.instances(query, &mut bindings);
    state.push(query);
    let (mut output, mut alternatives) = (String::new(), Vec::new());
    for _ in 0..max_steps {
        let mut fails = false;
        match state.tasks.pop() {
            None => {
                output += &state.answer(&variables);
                fails = true;
            }
            Some(Task::Goal(Goal::Fail)) => fails = true,
            Some(Task::Goal(Goal::Log(number))) => output += &format!("{number} "),
            Some(Task::Goal(Goal::Unify(left, right))) => fails = !state.unify(&left, &right)?,
            Some(Task::Goal(Goal::Either(left, right))) => {
                let mut other = state.clone();
                other.push(right);
                alternatives.push(other);
                state.push(left);
            }
            Some(Task::Goal(Goal::Add(constraint))) => {
                state.tasks.push(Task::Occurrence { active: state.store.len(), number: 0 });
                state.store.push((constraint, true));
            }
            Some(Task::Occurrence { active, number }) => {
                state.try_occurrence(rules, active, number)
            }
            Some(Task::Search { rule, order, chosen, mut candidates }) => {
                if let Some(newest) = candidates.pop() {
                    let longer = [&chosen[..], &[newest]].concat();
                    state.tasks.push(Task::Search {
                        rule,
                        order: order.clone(),
                        chosen,
                        candidates,
                    });
                    state.extend(rules, rule, order, longer);
                }
            }
        }
        if fails {
            let Some(other) = alternatives.pop() else { return Ok(output) };
            state = other;
        }
    }
    Err(GaveUp)
}
