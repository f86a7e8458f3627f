//! Giving a predicate its entry when it is first called, which is also when it is compiled.

use crate::cell::Cell;
use crate::code::{Address, Instr, Reg};
use crate::database::{Definition, PredId, Predicate};
use crate::exception::Result;
use crate::machine::Machine;
use chrg_syntax::Atom;

impl Machine {
    /// Where the call just made leads.
    pub(super) fn resolve_call(&mut self) -> Result<Address> {
        let called = self.called;
        let Predicate { module, functor, .. } = self.database[called];
        let target = self.resolve(module, functor);
        let is_intercepted = |&target: &PredId| {
            self.database[target].is_intercepted && self.database[target].has_clauses()
        };
        if let Some(target) = target.filter(is_intercepted) {
            return self.intercept(module, target);
        }
        let Some((target, mut entry)) =
            target.and_then(|target| Some((target, self.code_for(target, called)?)))
        else {
            let goal = self.heap.compound(functor.name(), &self.x.0[..functor.arity()]);
            if called == self.hooks.undefined {
                return Err(self.existence_error("procedure", goal));
            }
            self.x.0[..2].copy_from_slice(&[Cell::atom(module), goal]);
            return self.enter(self.hooks.undefined);
        };
        if !self.database[target].goal_args.is_empty() {
            let args = self.database[target].goal_args.iter().copied().map(Reg::new).collect();
            entry = self.code.add([Instr::Qualify { module, args, to: entry }]);
        }
        self.database.entries[called.number()] = entry;
        Ok(entry)
    }

    /// Hands a call from `caller` to the system. It gets no entry, so the next comes here too.
    fn intercept(&mut self, caller: Atom, target: PredId) -> Result<Address> {
        let goal_args: Vec<Reg> =
            self.database[target].goal_args.iter().copied().map(Reg::new).collect();
        self.qualify(caller, &goal_args);
        let Predicate { module, functor, .. } = self.database[target];
        let goal = self.heap.compound(functor.name(), &self.x.0[..functor.arity()]);
        self.x.0[..3].copy_from_slice(&[Cell::atom(module), goal, Cell::count(target.number())]);
        self.enter(self.hooks.intercepted)
    }

    /// The code that runs the definition `target` in the name of `called`, if the machine can make it.
    fn code_for(&mut self, target: PredId, called: PredId) -> Option<Address> {
        let Predicate { module, functor, .. } = self.database[called];
        let arity = functor.arity() as u16;
        Some(match self.database[target].definition() {
            Definition::None | Definition::Imported(_) | Definition::Deferred => return None,
            Definition::Code(address) => address,
            Definition::CallGoal => self.code.add([Instr::CallGoal { module, extra: arity - 1 }]),
            Definition::Builtin(id) => {
                let args = (0..arity).map(Reg::new).collect();
                self.code.add([
                    Instr::Builtin { id, pred: called, args, or: Address::FAIL },
                    Instr::Proceed,
                ])
            }
            Definition::Static | Definition::Dynamic => {
                let body =
                    self.database[target].body.unwrap_or_else(|| self.compile_predicate(target));
                *self.database[target].body.insert(body)
            }
        })
    }
}
