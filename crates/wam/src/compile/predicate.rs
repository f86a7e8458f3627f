//! Code for whole predicates.
//!
//! A predicate switches on an argument that tells its clauses apart, and then perhaps on another.
//! The clauses that a call is left with are compiled together, when a call first selects them, so
//! that code knows what the switch found and which clause comes next.

use super::{Builder, Pattern, Scope, Then, TooLarge};
use crate::cell::{Cell, Functor, header};
use crate::code::{Address, Cases, Continuation, Instr, Reg, Selection};
use crate::database::{ClauseCode, ClauseId, Definition, PredId, Predicate};
use crate::machine::Machine;
use chrg_syntax::Atom;

/// Larger predicates, and tables of more facts, run from their stored clauses, whose indexes are
/// built on any argument as calls need them.
const MAX_CLAUSES: usize = 128;
const MAX_FACTS: usize = 40;
/// Only the first so many arguments are switched on.
const SWITCHED_ARGS: usize = 6;
/// So many of a clause's keys are looked at before a choice point is made for it.
const MAX_TRIED_KEYS: usize = 2;

type Known = [(usize, Option<Cell>)];

impl Machine {
    pub(crate) fn compile_predicate(&mut self, pred: PredId) -> Address {
        let predicate = &self.database[pred];
        if predicate.definition() == Definition::Static && predicate.clause_count() <= MAX_CLAUSES {
            let clauses = self.database.clauses_of(pred);
            if clauses.len() <= MAX_FACTS
                || !clauses.iter().all(|&clause| self.database.clauses[clause].is_fact())
            {
                return self.select_among(Selection {
                    pred,
                    clauses,
                    known: Vec::new(),
                    switch: Address::FAIL,
                });
            }
        }
        self.code.add([Instr::Clauses { pred }])
    }

    /// Compiles the clauses that a stub stands for, and points its switch at them.
    pub(crate) fn compile_selection(&mut self, stub: Address) -> Address {
        let Instr::Compile { selection } = std::mem::replace(self.code.patch(stub), Instr::Fail)
        else {
            unreachable!("the emulator stopped at a stub")
        };
        let switch = selection.switch;
        let to = self.select_among(*selection);
        *self.code.patch(stub) = Instr::Jump { to };
        let first = to.fetch(&self.code.instrs).clone();
        if let Instr::Switch { src, head, tail, list, cases } = self.code.patch(switch) {
            if let Instr::MatchList { src: matched, head: first, tail: rest, .. } = first
                && (matched, *list) == (*src, stub)
                && cases.get(Functor::LIST.key()) != stub
            {
                (*head, *tail, *list) = (first, rest, to.next());
            }
            let targets = cases.targets().chain([list]);
            targets.filter(|target| **target == stub).for_each(|target| *target = to);
        }
        to
    }

    fn select_among(&mut self, selection: Selection) -> Address {
        if selection.clauses.is_empty() {
            return Address::FAIL;
        }
        if self.optimizations.switching
            && let Some((position, keys)) = self.telling_argument(&selection)
        {
            return self.compile_switch(selection, position, keys);
        }
        let Selection { pred, clauses, known, .. } = selection;
        self.compile_clauses(pred, &clauses, &known)
            .unwrap_or_else(|TooLarge| self.code.add([Instr::Clauses { pred }]))
    }

    /// An argument worth switching on, and the keys that the clauses have for it.
    fn telling_argument(&self, selection: &Selection) -> Option<(usize, Vec<Cell>)> {
        let arity = self.database[selection.pred].functor.arity().min(SWITCHED_ARGS);
        let untried = (0..arity)
            .filter(|position| selection.known.iter().all(|(known, _)| known != position));
        untried.into_iter().find_map(|position| {
            let (mut keys, mut has_variable) = (Vec::new(), false);
            for &clause in &selection.clauses {
                match self.database.clauses[clause].key(position) {
                    Some(key) if !keys.contains(&key) => keys.push(key),
                    key => has_variable |= key.is_none(),
                }
            }
            // One key against variables pays for a switch only once. Later it is mostly an output.
            let tells =
                keys.len() > 1 || keys.len() == 1 && has_variable && selection.known.is_empty();
            tells.then_some((position, keys))
        })
    }

    fn compile_switch(
        &mut self,
        selection: Selection,
        position: usize,
        keys: Vec<Cell>,
    ) -> Address {
        let switch = self.code.add([Instr::Fail]);
        let mut case = |known: Option<Cell>, fits: &dyn Fn(Cell) -> bool| {
            let may_fit =
                |clause: &ClauseId| self.database.clauses[*clause].key(position).is_none_or(fits);
            let clauses: Vec<ClauseId> =
                selection.clauses.iter().copied().filter(may_fit).collect();
            if clauses.is_empty() {
                return Address::FAIL;
            }
            // The key of a boxed number says too little about it to save unifying with it.
            let known =
                [&selection.known[..], &[(position, known.filter(|&key| !header::is_raw(key)))]]
                    .concat();
            let selection = Box::new(Selection { pred: selection.pred, clauses, known, switch });
            self.code.add([Instr::Compile { selection }])
        };
        let (var, other) = (case(None, &|_| true), case(None, &|_| false));
        let mut cases: Vec<_> =
            keys.into_iter().map(|key| (key, case(Some(key), &|other| other == key))).collect();
        let list = cases
            .iter()
            .position(|&(key, _)| key == Functor::LIST.key())
            .map_or(other, |at| cases.remove(at).1);
        cases.push((Cases::<Address>::VARIABLE, var));
        let (src, cases) = (Reg::new(position), Cases::new(&cases, other));
        *self.code.patch(switch) =
            Instr::Switch { src, head: Reg::SPARE, tail: Reg::SPARE, list, cases };
        switch
    }

    fn compile_clauses(
        &mut self,
        pred: PredId,
        clauses: &[ClauseId],
        known: &Known,
    ) -> Result<Address, TooLarge> {
        let patterns = clauses
            .iter()
            .map(|&clause| self.clause_patterns(clause))
            .collect::<Result<Vec<_>, _>>()?;
        let Predicate { module, functor, trusted, .. } = self.database[pred];
        let continuation = self.continuation_in(pred);
        let (mut builder, args) = Builder::new(self, functor.arity(), 0);
        (builder.trusted, builder.continuation) = (trusted, continuation);
        for (number, (clause, variables)) in patterns.iter().enumerate() {
            (builder.values, builder.has_called) = (vec![None; *variables], false);
            builder.clause(clause, module, &args, known, number + 1 == patterns.len());
        }
        builder.link()
    }

    /// The system's own clauses pass cut levels around as plain integers.
    fn continuation_in(&self, pred: PredId) -> Continuation {
        match self.database[pred].module {
            _ if pred == self.hooks.solve_tabled => Continuation::Delimiter,
            Atom::SYSTEM => Continuation::Fixed,
            _ => Continuation::Resumable,
        }
    }

    /// Compiles one clause of a predicate that runs from its stored clauses.
    pub(crate) fn compile_stored_clause(&mut self, clause: ClauseId) {
        let Predicate { module, functor, .. } = self.database[self.database.owner(clause)];
        let continuation = self.continuation_in(self.database.owner(clause));
        let code = self.clause_patterns(clause).and_then(|([head, body], variables)| {
            let (mut builder, args) = Builder::new(self, functor.arity() + 1, variables);
            (builder.continuation, builder.levels) = (continuation, vec![args[functor.arity()]]);
            for (&reg, pattern) in
                args.iter().zip(head.callable().map_or(&[][..], |(_, args)| args))
            {
                builder.get(reg, pattern);
            }
            builder.goal(&body, Scope { module, cut: args[functor.arity()] }, Then::Return);
            builder.link_range()
        });
        self.database.clauses[clause].code =
            code.map_or(ClauseCode::TooLarge, ClauseCode::Compiled);
    }
}

impl Builder<'_> {
    /// One clause, after which comes the code for the next unless it `is_last`.
    fn clause(
        &mut self,
        [head, body]: &[Pattern; 2],
        module: Atom,
        args: &[Reg],
        known: &Known,
        is_last: bool,
    ) {
        let unifications = self.bind_head(head, args, known);
        let mut goals = &body.conjuncts()[..];
        let next = if is_last { Address::FAIL } else { self.label() };
        let looks_ahead = self.machine.optimizations.early_tests;
        if looks_ahead && unifications.is_empty() {
            // Nothing is bound yet, so a test that fails can go straight to the next clause.
            while let Some((test, rest)) =
                goals.split_first().filter(|(goal, _)| self.is_test(goal) && !has_choice(goal))
            {
                self.test(test, module, next);
                goals = rest;
            }
        } else if let Some(first) = goals.first().filter(|_| looks_ahead && !is_last) {
            self.compare_early(first, next);
            self.check_type_early(first, next);
        }
        let is_committed = unifications.is_empty()
            && goals.first().is_some_and(|goal| goal.unpack::<0>(Atom::CUT).is_some());
        let (alternative, cut) = if is_last || is_committed {
            (None, self.compute(|dst| Instr::GetLevel { dst }))
        } else {
            // An argument that a switch has found to be a variable is taken for an output.
            let is_tried = |reg: &Reg| known.iter().all(|&(position, _)| args[position] != *reg);
            let keys = unifications
                .iter()
                .filter(|(reg, _)| is_tried(reg))
                .filter_map(|&(reg, pattern)| Some((reg, pattern.key()?)));
            let mut keys: Vec<_> = keys.take(MAX_TRIED_KEYS).collect();
            if unifications.is_empty() {
                keys.extend(goals.first().into_iter().flat_map(|goal| self.needed_keys(goal)));
            }
            let (alternative, level) = self.try_else(keys);
            (Some(alternative), level)
        };
        for (reg, pattern) in unifications {
            self.get(reg, pattern);
        }
        self.goals(&goals[usize::from(is_committed)..], Scope { module, cut }, Then::Return);
        if let Some(alternative) = alternative {
            self.trust(alternative);
        }
        if !is_last {
            self.place(next);
        }
    }

    /// Code for goals in sequence.
    pub fn goals(&mut self, goals: &[&Pattern], scope: Scope, then: Then) {
        let Some((last, others)) = goals.split_last() else { return self.finish(then) };
        others.iter().for_each(|goal| self.goal(goal, scope, Then::Continue));
        self.goal(last, scope, then);
    }

    /// Does the part of head unification that can neither fail nor bind, and gives the rest.
    fn bind_head<'p>(
        &mut self,
        head: &'p Pattern,
        args: &[Reg],
        known: &Known,
    ) -> Vec<(Reg, &'p Pattern)> {
        let mut rest = Vec::new();
        for (position, (&reg, pattern)) in
            args.iter().zip(head.callable().map_or(&[][..], |(_, args)| args)).enumerate()
        {
            let parts = match pattern {
                _ if pattern.key().is_none() || !known.contains(&(position, pattern.key())) => {
                    vec![(reg, pattern)]
                }
                Pattern::Compound(functor, inner) => {
                    self.open(reg, *functor, Address::FAIL).into_iter().zip(inner).collect()
                }
                _ => Vec::new(),
            };
            for (reg, pattern) in parts {
                if self.is_fresh(pattern) {
                    self.get(reg, pattern)
                } else {
                    rest.push((reg, pattern))
                }
            }
        }
        rest
    }
}

/// Whether a test, as a goal, could succeed twice. As a condition it cannot.
fn has_choice(test: &Pattern) -> bool {
    test.unpack::<2>(Atom::SEMICOLON).is_some()
}
