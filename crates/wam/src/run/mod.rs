//! The emulator: one loop, with a small handler for each instruction.
//!
//! The loop only reads the code area. To compile something it returns to `query`, which starts it again.

mod arithmetic;
mod calls;
mod clauses;
mod constraints;
mod cuts;
mod guards;
mod interruption;
mod partners;
mod query;
mod resolve;
mod terms;

pub use query::{Outcome, Query};

use crate::cell::Cell;
use crate::code::{Address, Instr, Orders, Reg};
use crate::database::BuiltinId;
use crate::exception::{Exception, Result};
use crate::machine::Machine;
use crate::store::Record;

/// The most arguments that a built-in may have.
pub const MAX_BUILTIN_ARITY: usize = 8;

/// Whoever runs a machine, and supplies its built-ins.
pub trait Host {
    /// Runs a built-in, whose arguments are dereferenced, and tells whether it succeeded.
    fn builtin(&mut self, machine: &mut Machine, id: BuiltinId, args: &[Cell]) -> Result<bool>;
}

/// Why the loop returned.
enum Stop {
    Succeeded,
    Exhausted,
    /// The predicate just called has no entry yet.
    Resolve,
    /// The instruction at this address stands for code that is yet to be compiled.
    Compile(Address),
    /// This clause has been selected often enough to be compiled, and is then to run.
    CompileClause(crate::database::ClauseId),
    Raised(Exception),
}

impl From<Exception> for Stop {
    fn from(exception: Exception) -> Stop {
        Stop::Raised(exception)
    }
}

impl Machine {
    /// Where to go after a step that may fail.
    #[inline(always)]
    fn or_fail(&mut self, succeeded: bool, pc: Address) -> Address {
        if succeeded { pc.next() } else { self.backtrack() }
    }

    /// Where to go after a test.
    #[inline(always)]
    fn branch(&mut self, holds: bool, pc: Address, or: Address) -> Address {
        if holds {
            pc.next()
        } else if or == Address::FAIL {
            self.backtrack()
        } else {
            or
        }
    }

    #[inline(always)]
    fn value(&self, reg: Reg) -> Cell {
        self.heap.deref(self.x[reg])
    }

    #[inline(always)]
    fn put(&mut self, dst: Reg, value: Cell, pc: Address) -> Address {
        self.x[dst] = value;
        pc.next()
    }

    #[inline(never)]
    fn emulate(
        &mut self,
        code: &[Instr],
        host: &mut dyn Host,
        mut pc: Address,
    ) -> std::result::Result<std::convert::Infallible, Stop> {
        use Instr::*;
        loop {
            pc = match *pc.fetch(code) {
                Fail => self.backtrack(),
                Jump { to } => to,
                Call { pred, saved, ref regs, .. } => self.call(pc, pred, saved.into(), regs)?,
                Execute { pred, ref moves } => {
                    self.shuffle(moves);
                    self.enter(pred)?
                }
                Goto { to, ref moves } => {
                    self.shuffle(moves);
                    to
                }
                Proceed => self.proceed(code)?,
                Try { alternative, level, ref saves } => {
                    self.try_alternative(pc, alternative, level, saves)
                }
                TryIfKeys { alternative, ref attempt, .. } if self.has_other_key(&attempt.keys) => {
                    alternative.next()
                }
                TryIfKeys { alternative, level, ref attempt } => {
                    self.try_alternative(pc, alternative, level, &attempt.saves)
                }
                Trust { ref saves } => self.trust(pc, saves),
                GetLevel { dst } => self.put(dst, Cell::count(self.stacks.choices.len()), pc),
                Cut { ref live, .. } | Wake { ref live } if self.heap.fuel <= 0 => {
                    self.interrupt_at(pc, live.iter().copied())?
                }
                Cut { level, .. } => {
                    self.cut(self.x[level].count_value());
                    pc.next()
                }
                Wake { .. } => pc.next(),
                SoftCut { level } => {
                    self.soft_cut(self.x[level].count_value());
                    pc.next()
                }
                Builtin { id, pred, ref args, or } => {
                    let holds = self.builtin(host, id, pred, args)?;
                    self.branch(holds, pc, or)
                }
                Switch { src, head, tail, var, list, other, ref cases } => {
                    self.switch([src, head, tail], [var, list, other], cases)
                }

                Move { dst, src } => self.put(dst, self.x[src], pc),
                PutConst { dst, value } => self.put(dst, value, pc),
                PutVar { dst } => {
                    let var = self.heap.new_var();
                    self.put(dst, var, pc)
                }
                PutList { dst, head, tail } => {
                    let list = self.heap.cons(self.x[head], self.x[tail]);
                    self.put(dst, list, pc)
                }
                PutStruct { dst, functor, ref args } => {
                    let term = self.build(functor, args);
                    self.put(dst, term, pc)
                }
                PutStored { dst, ref term } => {
                    let term = self.heap.load(term);
                    self.put(dst, term, pc)
                }

                GetConst { src, value } => {
                    let unified = self.get_const(self.x[src], value);
                    self.or_fail(unified, pc)
                }
                GetValue { left, right } => {
                    let unified = self.heap.unify(self.x[left], self.x[right]);
                    self.or_fail(unified, pc)
                }
                GetList { src, head, tail } => {
                    let unified = self.get_list(src, head, tail);
                    self.or_fail(unified, pc)
                }
                GetListValue { src, head, tail } => {
                    let unified = self.get_list_value(src, head, tail);
                    self.or_fail(unified, pc)
                }
                GetStruct { src, functor, ref args } => {
                    let unified = self.get_struct(src, functor, args);
                    self.or_fail(unified, pc)
                }

                Match { src, functor, ref args, or } => {
                    let holds = self.match_struct(src, functor, args);
                    self.branch(holds, pc, or)
                }
                MatchList { src, head, tail, or } => {
                    let holds = self.match_list(self.value(src), head, tail);
                    self.branch(holds, pc, or)
                }
                IsType { src, types, or } => self.branch(self.has_type(src, types), pc, or),
                IsGround { src, or } => {
                    let term = self.value(src);
                    self.branch(term.is_atomic() || self.heap.is_ground(term), pc, or)
                }
                IsConst { src, value, wanted, or } => {
                    self.branch((self.value(src) == value) == wanted, pc, or)
                }
                IsSame { left, right, wanted, or } => {
                    self.branch(self.heap.identical(self.x[left], self.x[right]) == wanted, pc, or)
                }
                Order { left, right, holds, or } => {
                    let order = self.heap.compare(&self.atoms, self.value(left), self.value(right));
                    self.branch(holds.allow(order), pc, or)
                }

                PutOrder { dst, left, right, ref names } => {
                    let order = self.heap.compare(&self.atoms, self.value(left), self.value(right));
                    self.put(dst, Cell::atom(names[(order as i8 + 1) as usize]), pc)
                }

                Add { dst, left, right } => {
                    let right = self.operand(right);
                    self.add(pc, dst, left, right)?
                }
                AddInt { dst, left, right } => self.add(pc, dst, left, right)?,
                Subtract { dst, left, right } => {
                    let right = self.operand(right);
                    self.subtract(pc, dst, left, right)?
                }
                Binary { op, dst, left, right } => {
                    let right = self.operand(right);
                    self.apply(pc, op, dst, left, right)?
                }
                BinaryInt { op, dst, left, right } => self.apply(pc, op, dst, left, right)?,
                Unary { op, dst, src } => self.apply_unary(pc, op, dst, src)?,
                Less { left, right, or } => {
                    let holds =
                        self.compare_values(left, right, Orders::LESS, |left, right| left < right)?;
                    self.branch(holds, pc, or)
                }
                AtMost { left, right, or } => {
                    let holds =
                        self.compare_values(left, right, Orders::AT_MOST, |left, right| {
                            left <= right
                        })?;
                    self.branch(holds, pc, or)
                }
                Equal { left, right, wanted, or } => {
                    let holds =
                        self.compare_values(left, right, Orders::EQUAL, |left, right| {
                            left == right
                        })?;
                    self.branch(holds == wanted, pc, or)
                }
                CompareInt { left, right, holds, range, or } => {
                    let holds = self.compare_with_int(left, right, holds, range)?;
                    self.branch(holds, pc, or)
                }
                CompareEarly { left, right, holds, or } => {
                    let known = self.value(left).as_int().zip(self.value(right).as_int());
                    self.branch(
                        known.is_none_or(|(left, right)| holds.allow(left.cmp(&right))),
                        pc,
                        or,
                    )
                }

                Activate { id, to } => {
                    self.x[id] = Cell::ZERO;
                    to
                }
                Store { id, kind, ref args } => {
                    if self.x[id] == Cell::ZERO {
                        self.x[id] = self.store_from(kind, args);
                    }
                    pc.next()
                }
                Suspend { kind, arity } => {
                    if self.x[Reg(arity)] == Cell::ZERO {
                        self.store_arguments(kind);
                    }
                    self.proceed(code)?
                }
                Remove { id } => {
                    if self.x[id] != Cell::ZERO {
                        self.store.consume(&mut self.heap, Record(self.x[id]));
                    }
                    pc.next()
                }
                IsAlive { id, or } => self.branch(Record(self.x[id]).is_alive(&self.heap), pc, or),
                EnterGuard { kind } => {
                    self.enter_guard(kind);
                    pc.next()
                }
                CheckGuard { level } => {
                    let holds = self.check_guard(self.x[level].count_value());
                    self.or_fail(holds, pc)
                }
                IsInhabited { kind, or } => {
                    let is_inhabited = self.store.is_inhabited(&mut self.heap, kind);
                    self.branch(is_inhabited, pc, or)
                }
                Lookup { index, ref key, .. } => {
                    let Next { ref partner, or } = *pc.next().fetch(code) else {
                        unreachable!("a search follows")
                    };
                    let found = self.first_partner(index, key, partner);
                    self.searched(found, pc.next(), or)?
                }
                Next { ref partner, or } => {
                    let found = self.next_partner(partner);
                    self.searched(found, pc, or)?
                }
                FirstFiring { rule, active, by_age, ref heads, or } => {
                    let is_first = self.first_firing(rule, by_age, active, heads);
                    self.branch(is_first, pc, or)
                }
                FirstVisit { memo, active, threshold, ref state, or } => {
                    let is_first = self.first_visit(memo, (active, threshold.into()), state);
                    self.branch(is_first, pc, or)
                }
                Select { agenda, ref filter } => self.select(agenda, filter),
                LoadRow { dst, width, row, ref rows, to } => {
                    self.load_row(dst, &rows[row as usize * usize::from(width)..][..width.into()]);
                    to
                }
                NextOccurrence { agenda, ref moves } => {
                    self.shuffle(moves);
                    self.next_occurrence(agenda)
                }

                Resolve => return Err(Stop::Resolve),
                Compile { .. } => return Err(Stop::Compile(pc)),
                Qualify { module, ref args, to } => {
                    self.qualify(module, args);
                    to
                }
                CallGoal { module, extra } => self.call_goal(module, extra.into())?,
                Clauses { pred } => self.call_clauses(pred)?,
                ReadClauses => self.read_clauses()?,
                NextClause => self.next_clause()?,
                CountUp => self.count_up(),
                NextCount => self.next_count(),
                NextStored => self.next_stored(pc),
                Reactivate => self.reactivate(self.value(Reg(0)))?,
                ReactivateRest => self.reactivate_rest()?,
                FirstAnswer => self.first_answer(),
                ResumeConsumer => self.resume_consumer(),
                NextAnswer => self.next_answer(code),
                Reenter => self.entry(self.called),
                Resume => self.resume(),
                Discard => {
                    self.pop_choice();
                    self.backtrack()
                }
                Succeed => return Err(Stop::Succeeded),
                Exhaust => return Err(Stop::Exhausted),
            };
        }
    }
}
