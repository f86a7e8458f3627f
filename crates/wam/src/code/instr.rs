//! The instruction set.
//!
//! Every operand is a register. A call pushes the registers that are live after it, and the return
//! pops them, so a frame is never changed and holds exactly what the collector must keep.
//! A test names the address to go to when it does not hold. [`Address::FAIL`] backtracks.

use super::{Address, Cases, Moves, Reg, Saves, Screen};
use crate::arith::{Binary, Unary};
use crate::cell::{Cell, Functor, tag};
use crate::database::{BuiltinId, ClauseId, PredId};
use crate::heap::Stored;
use crate::run::FailureSet;
use crate::store::{Filter, IndexId, KindId};
use chrg_syntax::Atom;
use std::cmp::Ordering;
use std::sync::Arc;

/// An argument of a compound term that is built or taken apart.
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    /// The term in a register.
    Value(Reg),
    /// A variable's first occurrence, which the register receives.
    Fresh(Reg),
    /// An atom or a small integer.
    Const(Cell),
}

/// A set of kinds of term, for type tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Types(pub(crate) u16);

#[allow(missing_docs, reason = "each is the type test of the same name")]
impl Types {
    /// Floats, strings and big integers share a tag. The tag's bit stands for big integers.
    pub(crate) const FLOAT_BIT: u64 = 8;
    pub(crate) const STRING_BIT: u64 = 9;
    pub const VAR: Types = Types(1 << tag::VAR | 1 << tag::ATTVAR);
    /// A variable whose binding wakes nothing.
    pub(crate) const PLAIN_VAR: Types = Types(1 << tag::VAR);
    pub const NONVAR: Types = Types(!Self::VAR.0);
    pub const ATOM: Types = Types(1 << tag::ATOM);
    pub const INTEGER: Types = Types(1 << tag::INT | 1 << tag::BOXED);
    pub const FLOAT: Types = Types(1 << Self::FLOAT_BIT);
    pub const NUMBER: Types = Types(Self::INTEGER.0 | Self::FLOAT.0);
    pub const ATOMIC: Types = Types(Self::NUMBER.0 | Self::ATOM.0 | 1 << Self::STRING_BIT);
    pub const COMPOUND: Types = Types(1 << tag::STRUCT | 1 << tag::LIST);
    pub const CALLABLE: Types = Types(Self::COMPOUND.0 | Self::ATOM.0);
}

impl Types {
    pub(crate) fn allows_unbound(self) -> bool {
        self.0 & Types::VAR.0 != 0
    }

    /// Whether they include an atom or small integer, or the terms with the functor whose key this is.
    pub(crate) fn allows_key(self, key: Cell) -> bool {
        self.0 & if key.is_immediate() { 1 << key.tag() } else { Types::COMPOUND.0 } != 0
    }

    /// These, and any variable, which may yet become one of them.
    pub(crate) fn or_unbound(self) -> Types {
        Types(self.0 | Types::VAR.0)
    }
}

/// The outcomes of a comparison under which it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orders(u8);

#[allow(missing_docs, reason = "the names say it")]
impl Orders {
    pub const LESS: Orders = Orders(1);
    pub const EQUAL: Orders = Orders(2);
    pub const AT_MOST: Orders = Orders(3);
    pub const GREATER: Orders = Orders(4);
    pub const UNEQUAL: Orders = Orders(5);
    pub const AT_LEAST: Orders = Orders(6);

    #[inline(always)]
    pub fn allow(self, order: Ordering) -> bool {
        self.0 >> (order as i8 + 1) & 1 != 0
    }

    /// The same relation, read from right to left.
    pub fn mirrored(self) -> Orders {
        Orders(self.0 & 2 | (self.0 & 1) << 2 | self.0 >> 2)
    }
}

/// A run of small integers, which may wrap around. One subtraction and one test tell any relation.
#[derive(Clone, Copy, Debug)]
pub struct IntRange {
    first: u64,
    span: u64,
}

impl IntRange {
    /// The integers that stand in one of these orders to `other`.
    pub(crate) fn new(holds: Orders, Cell(other): Cell) -> IntRange {
        let (least, greatest) = (i64::MIN as u64, i64::MAX as u64);
        let (first, last) = match holds {
            // Nothing is below the least integer. No cell lies between two integers either.
            Orders::LESS if other == least => (1, 1),
            Orders::LESS => (least, other.wrapping_sub(1)),
            Orders::AT_MOST => (least, other),
            Orders::EQUAL => (other, other),
            Orders::AT_LEAST => (other, greatest),
            Orders::GREATER => (other.wrapping_add(1), greatest),
            _ => (other.wrapping_add(1), other.wrapping_sub(1)),
        };
        IntRange { first, span: last.wrapping_sub(first) }
    }

    #[inline(always)]
    pub(crate) fn contains(self, int: Cell) -> bool {
        int.0.wrapping_sub(self.first) <= self.span
    }
}

/// Clauses that are compiled when a call first selects them.
#[derive(Clone, Debug)]
pub struct Selection {
    pub(crate) pred: PredId,
    pub(crate) clauses: Vec<ClauseId>,
    /// The arguments that were switched on, with the key that each had if it was one of the cases.
    pub(crate) known: Vec<(usize, Option<Cell>)>,
    pub(crate) switch: Address,
}

/// What a partner constraint must be like, and what is wanted from it.
#[derive(Clone, Debug)]
pub struct Partner {
    /// The register that keeps the search's place.
    pub cursor: Reg,
    /// The register that gets the partner.
    pub id: Reg,
    /// Arguments, by position, that must be these constants.
    pub constants: Vec<(u16, Cell)>,
    /// Arguments that must be identical to the terms in these registers.
    pub values: Vec<(u16, Reg)>,
    /// The constraints that it must not be.
    pub others: Vec<Reg>,
    /// Arguments to put in registers.
    pub loads: Vec<(u16, Reg)>,
    /// Arithmetic that it must pass.
    pub screen: Option<Box<Screen>>,
    /// An index on all of `values` and then `constants`, for when the one looked in gives many.
    pub narrower: Option<IndexId>,
    /// Where it must lie, in an ordered index.
    pub bounds: Option<Box<Bounds>>,
}

/// Limits on an integer argument of a partner: each is a register's value, or 0, plus an offset.
#[derive(Clone, Debug, Default)]
pub struct Bounds {
    /// The argument's position.
    pub arg: u16,
    /// It is at least each of these.
    pub lower: Vec<(Option<Reg>, i64)>,
    /// It is at most each of these.
    pub upper: Vec<(Option<Reg>, i64)>,
}

/// The number by which the propagation history knows a rule.
#[derive(Clone, Copy, Debug)]
pub enum RuleNumber {
    /// This one.
    Fixed(u32),
    /// The one in this register.
    In(Reg),
}

/// Whether tabling may copy the frame that a call pushes, and return to it later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Continuation {
    /// It may.
    Resumable,
    /// It may, and needs no older frame, since what follows this call adds an answer and fails.
    Delimiter,
    /// It may not, since it holds the level of a cut that is still to come.
    Cuts,
    /// It may not: what follows depends on the choice points, the store or a bag as they are now.
    Fixed,
}

/// How a guard that calls goals is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GuardKind {
    /// Whether an instantiation error makes it fail.
    pub waits: bool,
    /// Whether all its heads are in the store, so that only variables of the store are theirs.
    pub is_stored: bool,
}

/// Code that another compiler makes only when the machine comes to need it.
pub trait Generator: std::fmt::Debug + Send + Sync {
    /// Links the code, and gives its address.
    fn generate(&self, machine: &mut crate::Machine) -> Address;
}

/// One instruction.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "each variant's comment covers its fields")]
#[rustfmt::skip]
pub enum Instr {
    // Control.
    /// Backtracks.
    Fail,
    Jump { to: Address },
    /// Pushes a frame of `regs[..saved]`, makes the moves in the rest, and enters `pred`.
    Call { pred: PredId, saved: u16, continuation: Continuation, regs: Box<[Reg]> },
    /// The last call: moves, as pairs of destination and source, and then `pred`.
    Execute { pred: PredId, moves: Box<[Reg]> },
    /// Moves, and then other code that takes its arguments as a predicate would.
    Goto { to: Address, moves: Box<[Reg]> },
    /// Pops the frame and goes on after the call that pushed it.
    Proceed,
    /// Notes the cut level, and pushes a choice point that saves `saves`.
    Try { alternative: Address, level: Reg, saves: Box<[Reg]> },
    /// Stands at an alternative: takes back the saved registers and pops the choice point.
    Trust { saves: Box<[Reg]> },
    GetLevel { dst: Reg },
    /// Wakes what waits, and then removes the choice points above `level`.
    Cut { level: Reg, live: Box<[Reg]> },
    /// Disables the one choice point at `level`.
    SoftCut { level: Reg },
    /// Runs the goals that bindings have woken, if there are any.
    Wake { live: Box<[Reg]> },
    /// Calls a built-in in the name of `pred`, which gives it a module.
    Builtin { id: BuiltinId, pred: PredId, args: Box<[Reg]>, or: Address },
    /// Goes by the key of one argument. For a list it also does what `MatchList` would.
    Switch { src: Reg, head: Reg, tail: Reg, list: Address, cases: Cases<Address> },

    // The short forms that linking gives to some of the above.
    ShortCall { pred: PredId, continuation: Continuation, saves: Saves, moves: Moves },
    ShortExecute { pred: PredId, moves: Moves },
    ShortGoto { to: Address, moves: Moves },
    ShortTry { alternative: Address, level: Reg, saves: Saves },
    ShortTrust { saves: Saves },

    // Building terms.
    Move { dst: Reg, src: Reg },
    PutConst { dst: Reg, value: Cell },
    PutFloat { dst: Reg, value: f64 },
    PutVar { dst: Reg },
    PutList { dst: Reg, head: Reg, tail: Reg },
    PutStruct { dst: Reg, functor: Functor, args: Box<[Operand]> },
    PutStored { dst: Reg, term: Stored },

    // Unification.
    GetConst { src: Reg, value: Cell },
    GetValue { left: Reg, right: Reg },
    /// `[Head|Tail]` where both are fresh.
    GetList { src: Reg, head: Reg, tail: Reg },
    /// `[Head|Tail]` where only the tail is fresh: the step that builds a list.
    GetListValue { src: Reg, head: Reg, tail: Reg },
    GetStruct { src: Reg, functor: Functor, args: Box<[Operand]> },
    /// A structure, not a list, whose arguments are all fresh.
    GetArguments { src: Reg, functor: Functor, args: Box<[Reg]> },

    // Tests, which bind nothing.
    /// Holds for a compound term with this functor, whose arguments it puts in `args`.
    Match { src: Reg, functor: Functor, args: Box<[Reg]>, or: Address },
    MatchList { src: Reg, head: Reg, tail: Reg, or: Address },
    /// Holds if `term` has an argument at `position`, from 1, which it puts in `dst`.
    Argument { position: Reg, term: Reg, dst: Reg, or: Address },
    /// Holds unless `src` is a variable, and gives its name and arity.
    NameAndArity { src: Reg, name: Reg, arity: Reg, or: Address },
    /// Holds for a variable, and for a term with this key.
    MayHaveKey { src: Reg, key: Cell, or: Address },
    IsType { src: Reg, types: Types, or: Address },
    IsGround { src: Reg, or: Address },
    IsConst { src: Reg, value: Cell, wanted: bool, or: Address },
    /// Holds for one of some atoms and small integers.
    IsOneOf { src: Reg, values: Box<[Cell]>, or: Address },
    IsSame { left: Reg, right: Reg, wanted: bool, or: Address },
    /// Compares in the standard order of terms.
    Order { left: Reg, right: Reg, holds: Orders, or: Address },

    /// `compare/3` with a fresh variable: `dst` gets one of the three `names`.
    PutOrder { dst: Reg, left: Reg, right: Reg, names: [Atom; 3] },

    // Arithmetic. Operands are evaluated if they are not numbers.
    Add { dst: Reg, left: Reg, right: Reg },
    AddInt { dst: Reg, left: Reg, right: Cell },
    Subtract { dst: Reg, left: Reg, right: Reg },
    Binary { op: Binary, dst: Reg, left: Reg, right: Reg },
    BinaryInt { op: Binary, dst: Reg, left: Reg, right: Cell },
    Unary { op: Unary, dst: Reg, src: Reg },
    Less { left: Reg, right: Reg, or: Address },
    AtMost { left: Reg, right: Reg, or: Address },
    Equal { left: Reg, right: Reg, wanted: bool, or: Address },
    /// A comparison with an integer, which holds for the small integers in `range`.
    CompareInt { left: Reg, holds: Orders, or: Address, right: Cell, range: IntRange },
    /// A comparison ahead of its time: it holds unless both are small integers and it is false.
    CompareEarly { left: Reg, right: Reg, holds: Orders, or: Address },

    // The constraint store. A register holds a stored constraint, or 0 for one not stored yet.
    /// The entry of a constraint: it is not stored yet.
    Activate { id: Reg, to: Address },
    /// Stores the active constraint, unless that has been done. `args` are the first parameters.
    Store { id: Reg, kind: KindId, args: Box<[Reg]> },
    /// Stores the active constraint, whose arguments and id are in the first registers, and proceeds.
    Suspend { kind: KindId, arity: u16 },
    Remove { id: Reg },
    IsAlive { id: Reg, or: Address },
    /// Makes the newest choice point that of a guard.
    EnterGuard { kind: GuardKind },
    /// Backtracks if the guard whose choice point is at `level` has bound a variable of its head.
    CheckGuard { level: Reg },
    /// Holds unless a guard is known to fail for the atom in `src`.
    MayHold { failures: FailureSet, src: Reg, or: Address },
    /// Notes that it has, if `src` holds an atom.
    NoteFailure { failures: FailureSet, src: Reg },
    /// Holds if the store has a constraint of this kind.
    IsNonempty { kind: KindId, or: Address },
    /// Starts a search for the partners that may have `key` in this index, and does the first round
    /// of the `Next` that follows.
    Lookup { cursor: Reg, index: IndexId, key: Box<[Reg]> },
    /// Finds the next partner, newest first.
    Next { partner: Box<Partner>, or: Address },
    /// Holds if this propagation rule has not fired on `heads`, and notes that it now has.
    FirstFiring { rule: RuleNumber, active: Reg, by_age: bool, heads: Box<[Reg]>, or: Address },
    /// Holds unless a join has been in this state before. `memo` indexes the states, which are
    /// noted once the join has come by `threshold` times for each constraint of the `active` kind.
    /// After the terms of the `state` come the matched constraints of the kinds that are still to be matched.
    FirstVisit { memo: IndexId, active: KindId, threshold: u8, state: Box<[Reg]>, or: Address },
    /// Lists the occurrences worth trying in the register `agenda`, and goes to the first.
    Select { agenda: Reg, filter: Arc<Filter> },
    /// Puts one row of constants in the registers from `dst` on, and goes to the code that uses them.
    LoadRow { dst: Reg, width: u16, row: u32, rows: Arc<[Cell]>, to: Address },
    /// Moves, and then the next occurrence in the register `agenda`.
    NextOccurrence { agenda: Reg, moves: Box<[Reg]> },

    // Entries of predicates and fixed routines. Compiled code never contains them.
    /// Finds out what the predicate just called is, and compiles it.
    Resolve,
    Compile { selection: Box<Selection> },
    /// Stands for code that is made when it is first reached.
    Generate { generator: Arc<dyn Generator> },
    /// Wraps the goal arguments of a meta-predicate in `module`.
    Qualify { module: Atom, args: Box<[Reg]>, to: Address },
    /// `call/N`.
    CallGoal { module: Atom, extra: u16 },
    /// Runs a predicate from its stored clauses.
    Clauses { pred: PredId },
    /// `'$clause'(Pred, Head, Body, Reference)`.
    ReadClauses,
    /// The alternative of the two above.
    NextClause,
    /// `'$count_small'(Low, High, N)`, for `between/3` on small integers, and its alternative.
    CountUp,
    NextCount,
    /// `'$stored'(Chain, Pattern, Record)`, and its alternative.
    NextStored,
    /// `'$reactivate'(Constraints)`, and where each of them returns to.
    Reactivate,
    ReactivateRest,
    /// `'$answers'(Table, Answer)`, `'$resume'(Table, Consumer)`, and the alternative of both.
    FirstAnswer,
    ResumeConsumer,
    NextAnswer,
    /// Enters the predicate whose call was interrupted.
    Reenter,
    /// Takes back the registers that an interruption saved.
    Resume,
    /// The alternative of a disabled choice point.
    Discard,
    /// The continuation of a query.
    Succeed,
    /// The alternative of a query.
    Exhaust,
}
