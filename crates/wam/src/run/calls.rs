//! Handlers for calls, returns, choice points and the ways into a predicate.

use super::Host;
use crate::cell::{Cell, Functor};
use crate::code::{Address, Cases, Instr, Reg};
use crate::database::{BuiltinId, MAX_PREDICATE_ARITY, PredId, is_connective};
use crate::exception::{Exception, Result};
use crate::machine::Machine;
use crate::unchecked::{Listing, Pc};
use crate::unrolled::each_below;
use chrg_syntax::Atom;

impl Machine {
    /// Makes moves that are given as pairs of destination and source.
    #[inline(always)]
    pub(super) fn shuffle(&mut self, moves: &[Reg]) {
        let (moves, _) = moves.as_chunks();
        each_below(moves.len(), |number| {
            let [dst, src] = moves[number];
            self.x[dst] = self.x[src];
        });
    }

    #[inline(always)]
    pub(super) fn entry(&self, pred: PredId) -> Address {
        self.database.entries[pred.number()]
    }

    /// Goes to a predicate whose arguments are in the first registers.
    #[inline(always)]
    pub(super) fn enter(&mut self, pred: PredId) -> Result<Address> {
        self.called = pred;
        self.heap.fuel -= 1;
        if self.heap.fuel <= 0 {
            let arity = self.database[pred].functor.arity() as u16;
            return self.interrupt_at(Address::REENTER, (0..arity).map(Reg::new));
        }
        Ok(self.entry(pred))
    }

    #[inline(always)]
    pub(super) fn call(
        &mut self,
        pc: Address,
        pred: PredId,
        saved: usize,
        regs: &[Reg],
    ) -> Result<Address> {
        let (saves, moves) = regs.split_at(saved);
        self.stacks.push_frame(pc, saves.len(), |number| self.x[saves[number]]);
        self.shuffle(moves);
        self.enter(pred)
    }

    /// A frame's return address is the call that pushed it, which says what the frame holds.
    #[inline(always)]
    pub(super) fn proceed<'c>(&mut self, code: Listing<'c>) -> Result<Pc<'c>> {
        if self.heap.fuel <= 0 {
            return Ok(code.at(self.interrupt_at(Address::PROCEED, std::iter::empty())?));
        }
        let (resume, before) = self.stacks.link(self.stacks.frame);
        let resume = code.at(resume);
        let &Instr::Call { ref regs, saved, .. } = resume.instr() else { return Ok(resume) };
        self.restore(&regs[..saved.into()], self.stacks.frame - 1 - usize::from(saved));
        self.stacks.frame = before;
        Ok(resume.next())
    }

    #[inline(always)]
    fn restore(&mut self, regs: &[Reg], start: usize) {
        let start = start as u32 as usize;
        let (x, saved) = (&mut self.x, &self.stacks.cells[start..start + regs.len()]);
        each_below(regs.len(), |number| x[regs[number]] = saved[number]);
    }

    #[inline(always)]
    pub(super) fn try_alternative(&mut self, alternative: Address, level: Reg, saves: &[Reg]) {
        let (below, mark) = (Cell::count(self.stacks.choices.len()), self.heap.mark());
        self.stacks.push_choice(alternative, mark, saves.len(), |number| self.x[saves[number]]);
        self.x[level] = below;
    }

    #[inline(always)]
    pub(super) fn has_other_key(&self, keys: &[(Reg, Cell)]) -> bool {
        keys.iter().any(|&(reg, wanted)| {
            let term = self.value(reg);
            let key = if term.is_compound() { self.heap.functor_of(term).key() } else { term };
            key != wanted && !term.is_var()
        })
    }

    #[inline(always)]
    pub(super) fn trust(&mut self, saves: &[Reg]) {
        self.restore(saves, self.stacks.newest().start as usize);
        self.pop_choice();
    }

    #[inline(always)]
    pub(super) fn switch(
        &mut self,
        [src, head, tail]: [Reg; 3],
        [var, list, other]: [Address; 3],
        cases: &Cases,
    ) -> Address {
        let term = self.value(src);
        if self.match_list(term, head, tail) {
            return list;
        }
        self.x[src] = term;
        let key = if term.is_immediate() {
            term
        } else if term.is_var() {
            return var;
        } else if term.is_compound() {
            self.heap.get(term.index())
        } else {
            self.heap.key(term).unwrap_or(term)
        };
        if let Some(&(_, address)) = cases.few.iter().find(|(case, _)| *case == key) {
            return address;
        }
        if cases.many.is_empty() { other } else { cases.many.get(&key).copied().unwrap_or(other) }
    }

    /// The dereferenced argument that a [`Host`] was given in this register.
    #[inline(always)]
    pub fn argument(&self, reg: Reg) -> Cell {
        self.value(reg)
    }

    #[inline(always)]
    pub(super) fn builtin(
        &mut self,
        host: &mut dyn Host,
        id: BuiltinId,
        pred: PredId,
        args: &[Reg],
    ) -> Result<bool> {
        self.called = pred;
        host.builtin(self, id, args).inspect_err(|&exception| self.blame_builtin(exception, pred))
    }

    #[cold]
    fn blame_builtin(&mut self, exception: Exception, pred: PredId) {
        let functor = self.database[pred].functor;
        if !self.atoms.text(functor.name()).starts_with('$') {
            self.blame(exception, functor);
        }
    }

    pub(super) fn qualify(&mut self, module: Atom, args: &[Reg]) {
        for &reg in args {
            if self.heap.qualified(self.value(reg)).is_none() {
                let parts = [Cell::atom(module), self.x[reg]];
                self.x[reg] = self.heap.build(Functor::QUALIFIED, |position, _| parts[position]);
            }
        }
    }

    /// `call/N`: the first register holds a goal, and the next `extra` hold more arguments for it.
    #[inline(never)]
    pub(super) fn call_goal(&mut self, module: Atom, extra: usize) -> Result<Address> {
        let (module, goal) = self.strip_module(module, self.x.0[0]);
        let Some(partial) = self.heap.functor(goal) else {
            return Err(self.expected("callable", goal));
        };
        let (given, arity) = (partial.arity(), partial.arity() + extra);
        if arity > MAX_PREDICATE_ARITY {
            return Err(self.representation_error("max_procedure_arity"));
        }
        if partial == Functor::QUALIFIED {
            return Err(self.expected("module", self.heap.arg(goal, 0)));
        }
        // The last argument moves first, unless they all move down.
        match given {
            0 => each_below(extra, |position| self.x.0[position] = self.x.0[position + 1]),
            1 => {}
            _ => each_below(extra, |moved| self.x.0[arity - 1 - moved] = self.x.0[extra - moved]),
        }
        each_below(given, |position| self.x.0[position] = self.heap.get(goal.args() + position));
        let functor = Functor::new(partial.name(), arity);
        if let Some(pred) = self.database.recently_called(module, functor) {
            return self.enter(pred);
        }
        if !is_connective(functor) && functor != Functor::QUALIFIED {
            let Some(pred) = self.database.callable(module, functor) else {
                let indicator = self.indicator(functor);
                return Err(self.permission_error("access", "private_procedure", indicator));
            };
            return self.enter(pred);
        }
        let whole =
            if extra == 0 { goal } else { self.heap.compound(functor.name(), &self.x.0[..2]) };
        let body = self.body(whole)?;
        self.interpret(body, module, self.stacks.choices.len())
    }

    pub(super) fn interpret(
        &mut self,
        body: Cell,
        module: Atom,
        cut_level: usize,
    ) -> Result<Address> {
        self.x.0[..3].copy_from_slice(&[body, Cell::atom(module), Cell::count(cut_level)]);
        self.enter(self.hooks.interpret)
    }
}
