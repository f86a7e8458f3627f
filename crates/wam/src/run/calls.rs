//! Handlers for calls, returns, choice points and the ways into a predicate.

use super::{Host, MAX_BUILTIN_ARITY};
use crate::cell::{Cell, Functor};
use crate::code::{Address, Cases, Instr, Reg};
use crate::database::{BuiltinId, MAX_PREDICATE_ARITY, PredId, is_connective, key_of};
use crate::exception::Result;
use crate::machine::Machine;
use crate::unchecked::{at, each_below};
use chrg_syntax::Atom;

impl Machine {
    /// Makes moves that are given as pairs of destination and source.
    #[inline(always)]
    pub(super) fn shuffle(&mut self, moves: &[Reg]) {
        self.shuffle_from(moves, 0);
    }

    #[inline(always)]
    fn shuffle_from(&mut self, regs: &[Reg], first: usize) {
        each_below((regs.len() - first) / 2, |number| {
            self.x[*at(regs, first + 2 * number)] = self.x[*at(regs, first + 2 * number + 1)];
        });
    }

    #[inline(always)]
    pub(super) fn entry(&self, pred: PredId) -> Address {
        *at(&self.database.entries, pred.number())
    }

    /// Goes to a predicate whose arguments are in the first registers.
    #[inline(always)]
    pub(super) fn enter(&mut self, pred: PredId) -> Result<Address> {
        self.called = pred;
        self.heap.fuel -= 1;
        if self.heap.fuel <= 0 {
            let arity = self.database[pred].functor.arity() as u16;
            return self.interrupt_at(Address::REENTER, (0..arity).map(Reg));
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
        self.stacks.push_frame(pc, saved, |number| self.x[*at(regs, number)]);
        self.shuffle_from(regs, saved);
        self.enter(pred)
    }

    /// A frame's return address is the call that pushed it, which says what the frame holds.
    #[inline(always)]
    pub(super) fn proceed(&mut self, code: &[Instr]) -> Result<Address> {
        if self.heap.fuel <= 0 {
            return self.interrupt_at(Address::PROCEED, std::iter::empty());
        }
        let (resume, before) = self.stacks.link(self.stacks.frame);
        let &Instr::Call { ref regs, saved, .. } = resume.fetch(code) else { return Ok(resume) };
        self.restore(regs, saved.into(), self.stacks.frame - 1 - usize::from(saved));
        self.stacks.frame = before;
        Ok(resume.next())
    }

    #[inline(always)]
    fn restore(&mut self, regs: &[Reg], count: usize, start: usize) {
        let (x, stack) = (&mut self.x, &self.stacks.cells[..]);
        each_below(count, |number| x[*at(regs, number)] = *at(stack, start + number));
    }

    #[inline(always)]
    pub(super) fn try_alternative(
        &mut self,
        pc: Address,
        alternative: Address,
        level: Reg,
        saves: &[Reg],
    ) -> Address {
        let (below, mark) = (Cell::count(self.stacks.choices.len()), self.heap.mark());
        self.stacks
            .push_choice(alternative, mark, saves.len(), |number| self.x[*at(saves, number)]);
        self.put(level, below, pc)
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
    pub(super) fn trust(&mut self, pc: Address, saves: &[Reg]) -> Address {
        self.restore(saves, saves.len(), self.stacks.newest().start as usize);
        self.pop_choice();
        pc.next()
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
        let Some(key) = key_of(term, |index| self.heap.get(index)) else { return var };
        if let Some(&(_, address)) = cases.few.iter().find(|(case, _)| *case == key) {
            return address;
        }
        if cases.many.is_empty() { other } else { cases.many.get(&key).copied().unwrap_or(other) }
    }

    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        host: &mut dyn Host,
        id: BuiltinId,
        pred: PredId,
        regs: &[Reg],
    ) -> Result<bool> {
        let mut args = [Cell::ZERO; MAX_BUILTIN_ARITY];
        each_below(regs.len(), |number| {
            args[number % MAX_BUILTIN_ARITY] = self.value(*at(regs, number))
        });
        self.called = pred;
        host.builtin(self, id, &args[..regs.len()]).inspect_err(|&exception| {
            let functor = self.database[pred].functor;
            if !self.atoms.text(functor.name()).starts_with('$') {
                self.blame(exception, functor);
            }
        })
    }

    pub(super) fn qualify(&mut self, module: Atom, args: &[Reg]) {
        for &reg in args {
            let is_qualified = |[prefix, _]: [Cell; 2]| prefix.as_atom().is_some();
            if !self.heap.unpack(self.x[reg], Atom::COLON).is_some_and(is_qualified) {
                self.x[reg] = self.heap.compound(Atom::COLON, &[Cell::atom(module), self.x[reg]]);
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
        let (own, arity) = (partial.arity(), partial.arity() + extra);
        if arity > MAX_PREDICATE_ARITY {
            return Err(self.representation_error("max_procedure_arity"));
        }
        if partial == Functor::new(Atom::COLON, 2) {
            return Err(self.expected("module", self.heap.arg(goal, 0)));
        }
        if extra > 0 {
            self.x.0.copy_within(1..=extra, own);
        }
        for position in 0..own {
            self.x.0[position] = self.heap.get(goal.args() + position);
        }
        let functor = Functor::new(partial.name(), arity);
        if !is_connective(functor) && functor != Functor::new(Atom::COLON, 2) {
            let pred = self.database.predicate(module, functor);
            if self.database[pred].sealed {
                let indicator = self.indicator(functor);
                return Err(self.permission_error("access", "private_procedure", indicator));
            }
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
