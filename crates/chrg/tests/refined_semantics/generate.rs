//! Random programs, from a seed.

use crate::program::*;
use fastrand::Rng;

pub struct Case {
    pub rules: Vec<Rule>,
    pub query: Vec<Goal>,
}

struct Generator {
    rng: Rng,
    /// The kinds that this program uses. With few, rules meet more often.
    kinds: Vec<usize>,
    /// Whether everything stays ground. Only then do passive heads and opaque guards leave the
    /// order of firings beyond doubt.
    ground: bool,
}

impl Generator {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn term(&mut self, variables: &[usize], percent_variables: u32) -> Term {
        match self.rng.u32(..10) {
            0 => Term::F(Box::new(self.term(variables, percent_variables))),
            _ if !variables.is_empty() && self.chance(percent_variables) => {
                Term::Var(variables[self.rng.usize(..variables.len())])
            }
            1 => Term::Atom("x"),
            _ => Term::Int(self.rng.i64(0..3)),
        }
    }

    fn constraint(&mut self, variables: &[usize], percent_variables: u32) -> Constraint {
        let kind = self.kinds[self.rng.usize(..self.kinds.len())];
        Constraint {
            kind,
            args: (0..KINDS[kind].1).map(|_| self.term(variables, percent_variables)).collect(),
        }
    }

    fn goals(&mut self, count: usize, variables: &[usize], percent_variables: u32) -> Vec<Goal> {
        let goal = |_| match self.rng.u32(..40) {
            0 => Goal::Fail,
            1..=3 if count > 1 => Goal::Either(
                self.goals(1, variables, percent_variables),
                self.goals(1, variables, percent_variables),
            ),
            4..=10 if !self.ground => {
                Goal::Unify(self.term(variables, 100), self.term(variables, 50))
            }
            _ => Goal::Add(self.constraint(variables, percent_variables)),
        };
        (0..count).map(goal).collect()
    }

    fn guard(&mut self, variables: &[usize]) -> Vec<Test> {
        let (x, y) = (self.term(variables, 100), self.term(variables, 80));
        match (self.rng.u32(..12), &x, &y) {
            (0, ..) => vec![Test::Same(x, y)],
            (1, ..) => vec![Test::Different(x, y)],
            (2, ..) => vec![Test::Bound(x)],
            (3, ..) if self.ground => vec![Test::Called(x)],
            (4..=6, &Term::Var(x), &Term::Var(y)) if x != y => {
                let first = Test::Below(x, y, self.rng.i64(0..2));
                [first].into_iter().chain(self.guard(variables)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn rule(&mut self, log: Option<usize>) -> Rule {
        if self.chance(12) {
            return set_rule(self.kinds[self.rng.usize(..self.kinds.len())]);
        }
        let count = [1, 1, 2, 2, 2, 2, 3, 3][self.rng.usize(..8)];
        let kept = if self.chance(35) { count } else { self.rng.usize(..count) };
        let head = |position| Head {
            constraint: self.constraint(&[0, 1, 2, 3], 88),
            removed: position >= kept,
            passive: self.ground && count > 1 && self.chance(10),
        };
        let heads: Vec<Head> = (0..count).map(head).collect();
        let mut variables: Vec<usize> = heads
            .iter()
            .flat_map(|head| &head.constraint.args)
            .filter_map(Term::variables)
            .collect();
        let guard = self.guard(&variables);
        variables.extend((!self.ground && self.chance(30)).then_some(4));
        let length = self.rng.usize(..3);
        Rule {
            heads,
            guard,
            body: log
                .map(Goal::Log)
                .into_iter()
                .chain(self.goals(length, &variables, 75))
                .collect(),
        }
    }
}

fn set_rule(kind: usize) -> Rule {
    let constraint = Constraint { kind, args: (0..KINDS[kind].1).map(Term::Var).collect() };
    let head = |removed| Head { constraint: constraint.clone(), removed, passive: false };
    Rule { heads: vec![head(false), head(true)], guard: Vec::new(), body: Vec::new() }
}

/// A program of any kind of rule, with variables, late bindings, failure and disjunction.
pub fn general(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let kinds = (0..rng.usize(2..5)).map(|_| rng.usize(..KINDS.len())).collect();
    let mut generator = Generator { ground: rng.u32(..4) == 0, rng, kinds };
    let logs = generator.chance(75);
    let rules = (0..generator.rng.usize(1..8))
        .map(|number| generator.rule(logs.then_some(number)))
        .collect();
    let (length, variables) =
        (generator.rng.usize(3..12), if generator.ground { &[][..] } else { &[0, 1, 2, 3] });
    Case { rules, query: generator.goals(length, variables, 50) }
}

/// A grammar of long propagation rules over sets, which share their partial matches. Its input
/// comes in any order, often has empty spans, and now and then spans that run backwards.
pub fn grammar(seed: u64) -> Case {
    const SYMBOLS: [usize; 3] = [2, 3, 5];
    let mut rng = Rng::with_seed(seed);
    let symbol = |rng: &mut Rng, from: Term, to: Term, attribute: Term| {
        let kind = SYMBOLS[rng.usize(..3)];
        Constraint { kind, args: [from, to, attribute][..KINDS[kind].1].to_vec() }
    };
    let mut rules: Vec<Rule> = SYMBOLS.into_iter().map(set_rule).collect();
    for _ in 0..rng.usize(1..5) {
        let length = rng.usize(2..5);
        let head = |at: usize| {
            let attribute = Term::Var(6 + rng.usize(..2));
            Head {
                constraint: symbol(&mut rng, Term::Var(at), Term::Var(at + 1), attribute),
                removed: false,
                passive: false,
            }
        };
        let heads: Vec<Head> = (0..length).map(head).collect();
        let attribute = heads
            .iter()
            .find_map(|head| head.constraint.args.get(2).cloned())
            .unwrap_or(Term::Int(0));
        let body = vec![Goal::Add(symbol(&mut rng, Term::Var(0), Term::Var(length), attribute))];
        rules.push(Rule { heads, guard: Vec::new(), body });
    }
    let is_orderly = rng.u32(..4) > 0;
    let shortest = i64::from(seed.is_multiple_of(2));
    let node = |_| {
        let from = rng.i64(0..6);
        let to = if is_orderly { from + rng.i64(shortest..3) } else { rng.i64(0..4) };
        let attribute = Term::Int(rng.i64(0..2));
        Goal::Add(symbol(&mut rng, Term::Int(from), Term::Int(to), attribute))
    };
    Case { rules, query: (0..if is_orderly { 22 } else { 8 }).map(node).collect() }
}

/// Many rules of a few shapes that differ in their constants, several for some words, and among them
/// rules of other shapes. Some words and boundaries are bound late.
pub fn lexicon(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let word = |rng: &mut Rng| Term::Int(rng.i64(0..16));
    let token = |args: [Term; 2]| Constraint { kind: 2, args: args.into() };
    let rule = |number| {
        let (head_word, at) = (word(&mut rng), Term::Var(0));
        let add = |kind, args| Goal::Add(Constraint { kind, args });
        let body = match rng.u32(..12) {
            0 => vec![Goal::Log(number)],
            1..=4 => vec![add(4, vec![]), add(0, vec![Term::F(Box::new(head_word.clone()))])],
            _ => vec![add(5, vec![at.clone(), word(&mut rng), Term::Var(1)])],
        };
        let head =
            Head { constraint: token([at, head_word]), removed: rng.u32(..4) == 0, passive: false };
        Rule { heads: vec![head], guard: Vec::new(), body }
    };
    let rules = (0..60).map(rule).collect();
    let goal = |position| match rng.u32(..8) {
        0 | 1 => Goal::Add(token([Term::Var(rng.usize(..2)), word(&mut rng)])),
        2 => Goal::Add(token([Term::Int(position), Term::Var(rng.usize(2..4))])),
        _ => Goal::Add(token([Term::Int(position), word(&mut rng)])),
    };
    let mut query: Vec<Goal> = (0..8).map(goal).collect();
    query.extend((0..4).map(|variable| Goal::Unify(Term::Var(variable), word(&mut rng))));
    Case { rules, query }
}

/// A few keyed rules under a long query, so that tables grow, change their form and are swept, and
/// backtracking takes that back.
pub fn crowd(seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed);
    let head = |kind: usize, variables: &[usize], removed: bool| {
        let args = variables.iter().copied().map(Term::Var).collect();
        Head { constraint: Constraint { kind, args }, removed, passive: false }
    };
    let rule = |heads: Vec<Head>, guard: Vec<Test>, log: usize| Rule {
        heads,
        guard,
        body: vec![Goal::Log(log)],
    };
    let mut rules = vec![
        rule(vec![head(0, &[0], true), head(2, &[0, 1], true)], vec![], 0),
        rule(vec![head(1, &[0], false), head(2, &[1, 0], false)], vec![], 1),
        rule(vec![head(3, &[0, 1], true), head(2, &[0, 1], true)], vec![], 2),
        rule(vec![head(0, &[0], false), head(3, &[1, 2], true)], vec![Test::Below(1, 0, -150)], 3),
        set_rule(2),
    ];
    rng.shuffle(&mut rules);
    let (stride, oddities) = ([1, 1, 3, 1024][rng.usize(..4)], [0, 2, 20][rng.usize(..3)]);
    let key = |rng: &mut Rng, near: i64| match rng.u32(..400) {
        odd if odd >= oddities => Term::Int(stride * (near + rng.i64(0..6))),
        odd if odd % 4 == 0 => Term::F(Box::new(Term::Int(near))),
        odd if odd % 4 == 1 => Term::Int(rng.i64(-2..2) * 100_000),
        _ => Term::Var(rng.usize(..VARIABLES)),
    };
    let stretch = |rng: &mut Rng, steps: std::ops::Range<i64>| {
        let add = |step: i64| {
            let kind = [0, 0, 0, 1, 2, 2, 2, 2, 2, 3][rng.usize(..10)];
            let args = (0..KINDS[kind].1)
                .map(|position| key(rng, if position == 0 { step / 5 } else { 0 }))
                .collect();
            Goal::Add(Constraint { kind, args })
        };
        steps.map(add).collect::<Vec<_>>()
    };
    let mut query = Vec::new();
    for (variable, start) in (0..1500).step_by(250).enumerate() {
        query.extend(stretch(&mut rng, start..start + 250));
        let undone = [stretch(&mut rng, start + 200..start + 400), vec![Goal::Fail]].concat();
        let value =
            if rng.bool() { Term::Var(variable + 6) } else { Term::Int(stride * rng.i64(0..6)) };
        query.push(Goal::Either(undone, vec![Goal::Unify(Term::Var(variable), value)]));
    }
    Case { rules, query }
}
