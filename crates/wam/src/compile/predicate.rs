//! Code for whole predicates.
//!
//! A predicate switches on an argument that tells its clauses apart, and then perhaps on another.
//! The clauses that a call is left with are compiled together, when a call first selects them, so
//! that code knows what the switch found and which clause comes next.

use super::clause::Known;
use super::{Builder, Scope, Then, TooLarge};
use crate::cell::{Cell, Functor, header};
use crate::code::{Address, Cases, Continuation, Instr, Reg, Selection};
use crate::database::{ClauseCode, ClauseId, Definition, PredId, Predicate};
use crate::machine::Machine;
use chrg_syntax::Atom;

/// Larger predicates, and tables of more facts, run from their stored clauses, whose indexes are
/// built on any argument as calls need them.
const MAX_CLAUSES: usize = 128;
const MAX_FACTS: usize = 40;
/// How many leading arguments may be switched on.
const SWITCHED_ARGS: usize = 6;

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
            && let Some((position, keys)) = self.switch_argument(&selection)
        {
            return self.compile_switch(selection, position, keys);
        }
        let Selection { pred, clauses, known, .. } = selection;
        self.compile_clauses(pred, &clauses, &known)
            .unwrap_or_else(|TooLarge| self.code.add([Instr::Clauses { pred }]))
    }

    /// An argument worth switching on, and the keys that the clauses have for it.
    fn switch_argument(&self, selection: &Selection) -> Option<(usize, Vec<Cell>)> {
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
            let discriminates =
                keys.len() > 1 || keys.len() == 1 && has_variable && selection.known.is_empty();
            discriminates.then_some((position, keys))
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
        let mut patterns = clauses
            .iter()
            .map(|&clause| self.clause_patterns(clause))
            .collect::<Result<Vec<_>, _>>()?;
        let Predicate { module, functor, trusted, .. } = self.database[pred];
        let continuation = self.continuation_in(pred);
        let (mut builder, args) = Builder::new(self, functor.arity(), 0);
        (builder.trusted, builder.continuation) = (trusted, continuation);
        patterns.retain(|(clause, _)| !builder.has_wrong_type(clause, known));
        if patterns.is_empty() {
            return Ok(Address::FAIL);
        }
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
