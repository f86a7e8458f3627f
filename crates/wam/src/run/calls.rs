//! Handlers for calls, returns, choice points and the ways into a predicate.

use super::Host;
use crate::cell::{Cell, Functor};
use crate::code::{Address, Cases, Instr, Moves, Reg, Saves};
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
    pub(super) fn make_moves(&mut self, moves: &Moves) {
        moves.each(|dst, src| self.x.0[dst] = self.x.0[src]);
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
        if self.heap.fuel <= 0 { self.interrupt_call() } else { Ok(self.entry(pred)) }
    }

    #[cold]
    fn interrupt_call(&mut self) -> Result<Address> {
        let arity = self.database[self.called].functor.arity() as u16;
        self.interrupt_at(Address::REENTER, (0..arity).map(Reg::new))
    }

    #[inline(never)]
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
    pub(super) fn proceed<'c>(&mut self, code: &Listing<'c>) -> Result<Pc<'c>> {
        if self.heap.fuel <= 0 {
            return Ok(code.at(self.interrupt_at(Address::PROCEED, std::iter::empty())?));
        }
        let (resume, before) = self.stacks.link(self.stacks.frame);
        let resume = code.at(resume);
        match *resume.instr() {
            Instr::ShortCall { ref saves, .. } => {
                self.stacks.restore(saves, self.stacks.frame - 1 - saves.count(), &mut self.x);
                self.stacks.frame = before;
            }
            Instr::Call { ref regs, saved, .. } => self.pop_frame(&regs[..saved.into()], before),
            _ => return Ok(resume),
        }
        Ok(resume.next())
    }

    #[inline(never)]
    fn pop_frame(&mut self, regs: &[Reg], before: usize) {
        self.restore(regs, self.stacks.frame - 1 - regs.len());
        self.stacks.frame = before;
    }

    #[inline(always)]
    fn restore(&mut self, regs: &[Reg], start: usize) {
        let start = start as u32 as usize;
        let (x, saved) = (&mut self.x, &self.stacks.cells[start..start + regs.len()]);
        each_below(regs.len(), |number| x[regs[number]] = saved[number]);
    }

    #[inline(never)]
    pub(super) fn try_alternative(&mut self, alternative: Address, level: Reg, saves: &[Reg]) {
        let (below, mark) = (Cell::count(self.stacks.choices.len()), self.heap.mark());
        self.stacks.push_choice(alternative, mark, saves.len(), |number| self.x[saves[number]]);
        self.x[level] = below;
    }

    /// Tells whether there was room for the choice point.
    #[inline(always)]
    pub(super) fn try_short(&mut self, alternative: Address, level: Reg, saves: &Saves) -> bool {
        let (below, mark) = (Cell::count(self.stacks.choices.len()), self.heap.mark());
        let is_pushed = self.stacks.push_short_choice(alternative, mark, saves, &self.x);
        if is_pushed {
            self.x[level] = below;
        }
        is_pushed
    }

    #[inline(never)]
    pub(super) fn trust(&mut self, saves: &[Reg]) {
        self.restore(saves, self.stacks.newest().start as usize);
        self.pop_choice();
    }

    #[inline(always)]
    pub(super) fn trust_short(&mut self, saves: &Saves) {
        self.stacks.restore(saves, self.stacks.newest().start as usize, &mut self.x);
        self.pop_choice();
    }

    /// Where a switch goes for a dereferenced term that is no list.
    #[inline(always)]
    pub(super) fn case_of(&self, term: Cell, cases: &Cases<Address>) -> Address {
        cases.get(self.heap.key_of(term).unwrap_or(Cases::<Address>::VARIABLE))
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
