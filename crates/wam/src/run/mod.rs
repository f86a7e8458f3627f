//! The emulator: one loop, with a small handler for each instruction.
//!
//! The loop only reads the code area. To compile something it returns to `query`, which starts it again.

mod agenda;
mod arithmetic;
mod calls;
mod clauses;
mod constraints;
mod cuts;
mod failures;
mod guards;
mod interruption;
mod partners;
mod query;
mod resolve;
mod screens;
mod terms;

pub use failures::FailureSet;
pub(crate) use failures::Failures;
pub use query::{Outcome, Query};

use crate::cell::Cell;
use crate::code::{Address, Instr, Orders, Reg};
use crate::database::BuiltinId;
use crate::exception::{Exception, Result};
use crate::machine::Machine;
use crate::store::Record;
use crate::unchecked::Listing;

/// Whoever runs a machine, and supplies its built-ins.
pub trait Host {
    /// Runs a built-in, and tells whether it succeeded. [`Machine::argument`] reads its arguments.
    fn builtin(&mut self, machine: &mut Machine, id: BuiltinId, args: &[Reg]) -> Result<bool>;
}

/// Why the loop returned.
enum Stop {
    Succeeded,
    Exhausted,
    /// The predicate just called has no entry yet.
    Resolve,
    /// The instruction at this address stands for code that is yet to be compiled.
    Compile(Address),
    /// Likewise, for code that another compiler makes.
    Generate(Address),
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
    #[inline(always)]
    fn value(&self, reg: Reg) -> Cell {
        self.heap.deref(self.x[reg])
    }

    #[inline(always)]
    fn order(&self, left: Reg, right: Reg) -> std::cmp::Ordering {
        self.heap.compare(&self.atoms, self.value(left), self.value(right))
    }

    #[inline(never)]
    fn emulate(
        &mut self,
        code: &[Instr],
        host: &mut dyn Host,
        start: Address,
    ) -> std::result::Result<std::convert::Infallible, Stop> {
        use Instr::*;
        let mut code = Listing::new(code);
        // This keeps it in memory, and leaves two more of the processor's registers to the handlers.
        std::hint::black_box(&mut code);
        let mut pc = code.at(start);
        // Each arm ends in one of these, so that only a jump has its address checked.
        macro_rules! step {
            ($($action:expr)?) => {{
                $($action;)?
                pc.next()
            }};
        }
        macro_rules! test {
            ($holds:expr, $or:expr) => {
                if $holds { pc.next() } else { code.at($or) }
            };
        }
        macro_rules! unify {
            ($succeeded:expr) => {
                test!($succeeded, Address::FAIL)
            };
        }
        // An agenda keeps the address of an occurrence's stub, which has become a jump to its code.
        macro_rules! past_stub {
            ($address:expr) => {{
                let first = code.at($address);
                if let Jump { to } = *first.instr() { code.at(to) } else { first }
            }};
        }
        // An instruction that finds a stack full is run again, so no value must outlive the growing.
        macro_rules! again {
            ($action:expr) => {{
                $action;
                pc
            }};
        }
        loop {
            pc = match *pc.instr() {
                Fail => code.at(self.backtrack()),
                Jump { to } => code.at(to),
                Call { pred, saved, ref regs, .. } => {
                    code.at(self.call(code.address(pc), pred, saved.into(), regs)?)
                }
                ShortCall { ref pred, ref saves, ref moves, .. } => {
                    if self.stacks.push_short_frame(code.address(pc), saves, &self.x) {
                        self.make_moves(moves);
                        code.at(self.enter(*pred)?)
                    } else {
                        again!(self.stacks.make_room())
                    }
                }
                Execute { pred, ref moves } => {
                    self.shuffle(moves);
                    code.at(self.enter(pred)?)
                }
                ShortExecute { pred, ref moves } => {
                    self.make_moves(moves);
                    code.at(self.enter(pred)?)
                }
                Goto { to, ref moves } => {
                    self.shuffle(moves);
                    code.at(to)
                }
                ShortGoto { to, ref moves } => {
                    self.make_moves(moves);
                    code.at(to)
                }
                Proceed => self.proceed(&code)?,
                Try { alternative, level, ref saves } => {
                    step!(self.try_alternative(alternative, level, saves))
                }
                ShortTry { alternative, level, ref saves } => {
                    if self.try_short(alternative, level, saves) {
                        step!()
                    } else {
                        again!(self.stacks.make_room())
                    }
                }
                Trust { ref saves } => step!(self.trust(saves)),
                ShortTrust { ref saves } => step!(self.trust_short(saves)),
                GetLevel { dst } => step!(self.x[dst] = Cell::count(self.stacks.choices.len())),
                Cut { ref live, .. } | Wake { ref live } if self.heap.fuel <= 0 => {
                    code.at(self.interrupt_at(code.address(pc), live.iter().copied())?)
                }
                Cut { level, .. } => step!(self.cut(self.x[level].count_value())),
                Wake { .. } => step!(),
                SoftCut { level } => step!(self.soft_cut(self.x[level].count_value())),
                Builtin { id, pred, ref args, or } => {
                    test!(self.builtin(host, id, pred, args)?, or)
                }
                Switch { src, ref head, ref tail, ref list, ref cases } => {
                    let term = self.value(src);
                    if term.is_list() {
                        self.match_list(term, *head, *tail);
                        code.at(*list)
                    } else {
                        self.x[src] = term;
                        code.at(self.case_of(term, cases))
                    }
                }

                Move { dst, src } => step!(self.x[dst] = self.x[src]),
                PutConst { dst, value } => step!(self.x[dst] = value),
                PutFloat { .. }
                | PutVar { .. }
                | PutList { .. }
                | GetList { .. }
                | GetListValue { .. }
                    if !self.heap.has_room(2) =>
                {
                    again!(self.heap.make_room(2))
                }
                PutStruct { ref args, .. } | GetStruct { ref args, .. }
                    if !self.heap.has_room(1 + args.len()) =>
                {
                    again!(self.heap.make_room(1 + args.len()))
                }
                PutFloat { dst, value } => step!(self.x[dst] = self.heap.put_float(value)),
                PutVar { dst } => step!(self.x[dst] = self.heap.new_var()),
                PutList { dst, head, tail } => {
                    step!(self.x[dst] = self.heap.cons(self.x[head], self.x[tail]))
                }
                PutStruct { dst, functor, ref args } => {
                    step!(self.x[dst] = self.build(functor, args))
                }
                PutStored { dst, ref term } => step!(self.x[dst] = self.heap.load(term)),

                GetConst { src, value } => unify!(self.heap.unify_constant(self.x[src], value)),
                GetValue { left, right } => unify!(self.heap.unify(self.x[left], self.x[right])),
                GetList { src, head, tail } => unify!(self.get_list(src, head, tail)),
                GetListValue { src, head, tail } => unify!(self.get_list_value(src, head, tail)),
                GetStruct { src, functor, ref args } => unify!(self.get_struct(src, functor, args)),
                GetArguments { src, functor, ref args } => {
                    unify!(self.get_arguments(src, functor, args))
                }

                Match { src, functor, ref args, or } => {
                    test!(self.match_struct(self.value(src), functor, args), or)
                }
                MatchList { src, head, tail, or } => {
                    test!(self.match_list(self.value(src), head, tail), or)
                }
                Argument { position, term, dst, or } => {
                    test!(self.take_argument(position, term, dst), or)
                }
                NameAndArity { src, name, arity, or } => {
                    test!(self.take_functor(src, name, arity), or)
                }
                MayHaveKey { src, key, or } => {
                    test!(self.heap.key_of(self.value(src)).is_none_or(|found| found == key), or)
                }
                IsType { src, types, or } => test!(self.has_type(self.value(src), types), or),
                IsGround { src, or } => {
                    let term = self.value(src);
                    test!(term.is_atomic() || self.heap.is_ground(term), or)
                }
                IsConst { src, value, wanted, or } => {
                    test!((self.value(src) == value) == wanted, or)
                }
                IsOneOf { src, ref values, or } => test!(values.contains(&self.value(src)), or),
                IsSame { left, right, wanted, or } => {
                    test!(self.heap.identical(self.x[left], self.x[right]) == wanted, or)
                }
                Order { left, right, holds, or } => test!(holds.allow(self.order(left, right)), or),
                PutOrder { dst, left, right, ref names } => {
                    step!(
                        self.x[dst] =
                            Cell::atom(names[(self.order(left, right) as i8 + 1) as usize])
                    )
                }

                Add { dst, left, right } => step!({
                    let operands = self.operands(left, right);
                    self.x[dst] = self.add(operands)?
                }),
                AddInt { dst, left, right } => step!({
                    let left = self.operand(left);
                    self.x[dst] = self.add((left, right))?
                }),
                Subtract { dst, left, right } => step!({
                    let operands = self.operands(left, right);
                    self.x[dst] = self.subtract(operands)?
                }),
                Binary { op, dst, left, right } => step!({
                    let operands = self.operands(left, right);
                    self.x[dst] = self.apply(op, operands)?
                }),
                BinaryInt { op, dst, left, right } => step!({
                    let left = self.operand(left);
                    self.x[dst] = self.apply(op, (left, right))?
                }),
                Unary { op, dst, src } => step!(self.apply_unary(op, dst, src)?),
                Less { left, right, or } => {
                    test!(self.compare_values(left, right, Orders::LESS, |a, b| a < b)?, or)
                }
                AtMost { left, right, or } => {
                    test!(self.compare_values(left, right, Orders::AT_MOST, |a, b| a <= b)?, or)
                }
                Equal { left, right, wanted, or } => {
                    test!(
                        self.compare_values(left, right, Orders::EQUAL, |a, b| a == b)? == wanted,
                        or
                    )
                }
                CompareInt { left, right, holds, range, or } => {
                    test!(self.compare_with_int(left, right, holds, range)?, or)
                }
                CompareEarly { left, right, holds, or } => {
                    let known = self.small_operands(left, right);
                    test!(known.is_none_or(|(left, right)| holds.allow(left.cmp(&right))), or)
                }

                Activate { id, to } => {
                    self.x[id] = Cell::ZERO;
                    code.at(to)
                }
                Store { id, kind, .. } => step!(if self.x[id] == Cell::ZERO {
                    self.x[id] = self.store_active(kind);
                }),
                Suspend { kind, arity } => {
                    if self.x[Reg::new(arity)] == Cell::ZERO {
                        self.store_active(kind);
                    }
                    self.proceed(&code)?
                }
                Remove { id } => step!(if self.x[id] != Cell::ZERO {
                    self.store.consume(&mut self.heap, Record(self.x[id]));
                }),
                IsAlive { id, or } => test!(Record(self.x[id]).is_alive(&self.heap), or),
                EnterGuard { kind } => step!(self.enter_guard(kind)),
                CheckGuard { level } => unify!(self.check_guard(self.x[level].count_value())),
                MayHold { failures, src, or } => {
                    test!(!self.has_failed(failures, self.value(src)), or)
                }
                NoteFailure { failures, src } => {
                    step!(self.note_failure(failures, self.value(src)))
                }
                IsNonempty { kind, or } => {
                    test!(self.store.is_nonempty(&mut self.heap, kind), or)
                }
                Lookup { index, ref key, .. } => {
                    let Next { ref partner, or } = *pc.next().instr() else {
                        unreachable!("a search follows")
                    };
                    if self.first_partner(index, key, partner) {
                        pc.next().next()
                    } else {
                        code.at(self.end_search(or)?)
                    }
                }
                Next { ref partner, .. } if self.next_partner(partner) => step!(),
                Next { or, .. } => code.at(self.end_search(or)?),
                FirstFiring { rule, active, by_age, ref heads, or } => {
                    test!(self.first_firing(rule, by_age, active, heads), or)
                }
                FirstVisit { memo, active, threshold, ref state, or } => {
                    test!(self.first_visit(memo, (active, threshold.into()), state), or)
                }
                Select { agenda, ref filter } => past_stub!(self.select(agenda, filter)),
                LoadRow { dst, width, row, ref rows, to } => {
                    self.load_row(dst, &rows[row as usize * usize::from(width)..][..width.into()]);
                    code.at(to)
                }
                NextOccurrence { agenda, ref moves } => {
                    self.shuffle(moves);
                    past_stub!(self.next_occurrence(agenda))
                }

                Resolve => return Err(Stop::Resolve),
                Compile { .. } => return Err(Stop::Compile(code.address(pc))),
                Generate { .. } => return Err(Stop::Generate(code.address(pc))),
                Qualify { module, ref args, to } => {
                    self.qualify(module, args);
                    code.at(to)
                }
                CallGoal { module, extra } => code.at(self.call_goal(module, extra.into())?),
                Clauses { pred } => code.at(self.call_clauses(pred)?),
                ReadClauses => code.at(self.read_clauses()?),
                NextClause => code.at(self.next_clause()?),
                CountUp => code.at(self.count_up()),
                NextCount => code.at(self.next_count()),
                NextStored => code.at(self.next_stored(code.address(pc))),
                Reactivate => code.at(self.reactivate(self.value(Reg::argument(0)))?),
                ReactivateRest => code.at(self.reactivate_rest()?),
                FirstAnswer => code.at(self.first_answer()),
                ResumeConsumer => code.at(self.resume_consumer()),
                NextAnswer => code.at(self.next_answer(code.instrs())),
                Reenter => code.at(self.entry(self.called)),
                Resume => code.at(self.resume()),
                Discard => {
                    self.pop_choice();
                    code.at(self.backtrack())
                }
                Succeed => return Err(Stop::Succeeded),
                Exhaust => return Err(Stop::Exhausted),
            };
        }
    }
}
