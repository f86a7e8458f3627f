//! The compiler: from clauses, and from the CHR compiler's joins, to linked code.
//!
//! A [`Builder`] takes one procedure, with as many registers and labels as it likes. `link` then
//! finds what is live where, assigns the machine's registers and places the code.

mod arithmetic;
mod clause;
mod conditions;
mod control;
mod goals;
mod link;
mod pattern;
mod predicate;
mod screen;
mod terms;
mod values;

pub(crate) use goals::{Inline, inlines};
pub use goals::{Scope, Then};
pub use pattern::{Pattern, Patterns, Variable};

use crate::code::{Address, Continuation, Instr, Reg};
use crate::machine::Machine;

/// Room for the instructions of most procedures. A builder that is only asked questions needs none.
const USUAL_OPS: usize = 30;

/// A clause or rule is too deep, or has too many variables, to be compiled.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge;

enum Op {
    Instr(Instr),
    Label(Address),
}

/// One procedure being compiled.
pub struct Builder<'m> {
    /// The machine that the code is for.
    pub machine: &'m mut Machine,
    ops: Vec<Op>,
    parameters: usize,
    registers: usize,
    labels: u32,
    /// The register of each variable that has had its first occurrence.
    values: Vec<Option<Reg>>,
    /// Whether a variable may have been bound since woken goals last had their turn.
    may_wake: bool,
    /// Whether a predicate may have been called, which may have left a cleanup for a cut to set off.
    has_called: bool,
    /// How many inlined predicates are being expanded.
    inline_depth: usize,
    /// Whether its goals may be sealed predicates.
    trusted: bool,
    /// Whether the test being compiled is part of a guard that may bind nothing.
    is_asking: bool,
    /// What tabling may do with its frames, but for those that hold one of the `levels`.
    continuation: Continuation,
    /// The registers that hold cut levels.
    levels: Vec<Reg>,
}

/// Which variables have had their first occurrence, at one point of a procedure.
#[derive(Clone)]
pub struct Snapshot(Vec<Option<Reg>>);

impl Machine {
    /// Places one instruction that needs no linking, since it ends in a jump, and gives its address.
    pub fn add_instruction(&mut self, instr: Instr) -> Address {
        self.code.add([instr])
    }

    /// Makes the code that a stub stands for, and has the stub lead there, as well as the entry of a
    /// constraint that stands after it.
    pub(crate) fn generate(&mut self, stub: Address) -> Address {
        let Instr::Generate { generator } = std::mem::replace(self.code.patch(stub), Instr::Fail)
        else {
            unreachable!("the emulator stopped at a stub")
        };
        let to = generator.generate(self);
        *self.code.patch(stub) = Instr::Jump { to };
        if let Instr::Activate { to: entry, .. } = self.code.patch(stub.next())
            && *entry == stub
        {
            *entry = to;
        }
        to
    }
}

impl<'m> Builder<'m> {
    /// Begins a procedure, whose patterns have this many `variables`, and gives its parameters.
    pub fn new(machine: &'m mut Machine, parameters: usize, variables: usize) -> (Self, Vec<Reg>) {
        let builder = Builder {
            machine,
            ops: Vec::new(),
            parameters,
            registers: parameters,
            labels: 0,
            values: vec![None; variables],
            may_wake: false,
            has_called: false,
            inline_depth: 0,
            trusted: false,
            is_asking: false,
            continuation: Continuation::Fixed,
            levels: Vec::new(),
        };
        (builder, (0..parameters as u16).map(Reg::new).collect())
    }

    /// A new register. If there are too many, linking fails.
    pub fn register(&mut self) -> Reg {
        self.registers += 1;
        Reg::new(self.registers - 1)
    }

    /// A new label, which is placed later.
    pub fn label(&mut self) -> Address {
        self.labels += 1;
        Address::of(self.labels as usize)
    }

    /// Puts a label here. No woken goal may be waiting on any way to it.
    pub fn place(&mut self, label: Address) {
        self.may_wake = false;
        self.ops.push(Op::Label(label));
    }

    /// Appends an instruction. Calls and their like list their arguments, and leave the moves to linking.
    pub fn emit(&mut self, instr: Instr) {
        if let Instr::GetLevel { dst: level } | Instr::Try { level, .. } = instr {
            self.levels.push(level);
        }
        if self.ops.capacity() == 0 {
            self.ops.reserve(USUAL_OPS);
        }
        self.ops.push(Op::Instr(instr));
    }

    /// Goes to a label, or backtracks if that is [`Address::FAIL`].
    pub fn jump(&mut self, to: Address) {
        self.emit(if to == Address::FAIL { Instr::Fail } else { Instr::Jump { to } });
    }

    /// Gives woken goals their turn, before something that would notice if they had not had it.
    pub fn settle(&mut self) {
        if std::mem::take(&mut self.may_wake) {
            self.emit(Instr::Wake { live: Box::default() });
        }
    }

    /// The register of a variable, if it has had its first occurrence.
    pub fn value(&self, variable: Variable) -> Option<Reg> {
        self.values[variable.0]
    }

    /// Makes this the first occurrence of a variable, whose value is in `reg`.
    pub fn define(&mut self, variable: Variable, reg: Reg) {
        self.values[variable.0] = Some(reg);
    }

    /// A new variable whose value is in `reg`, for passing that to a goal.
    pub fn name(&mut self, reg: Option<Reg>) -> Pattern {
        self.values.push(reg);
        Pattern::Var(Variable(self.values.len() - 1))
    }

    /// Notes which variables are defined here.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot(self.values.clone())
    }

    /// Goes back to the variables that were defined at a point from which this one is reached.
    pub fn restore(&mut self, Snapshot(values): &Snapshot) {
        self.values.fill(None);
        self.values[..values.len()].copy_from_slice(values);
    }
}
