//! Operator tables. A table holds at most one definition for each name and class, and one of
//! priority 0 hides those of the tables behind it.

use rustc_hash::FxHashMap;

use crate::{Atom, Atoms};

/// The highest priority that a term can have.
pub(crate) const MAX_PRIORITY: u16 = 1200;
/// The highest priority of an argument or list element: just below that of the comma.
pub(crate) const ARGUMENT_PRIORITY: u16 = 999;

/// Where an operator stands (`f`), and whether an operand may have the operator's own priority
/// (`y`) or must have a lower one (`x`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OpType {
    /// Infix, not associative.
    Xfx,
    /// Infix, grouping to the right.
    Xfy,
    /// Infix, grouping to the left.
    Yfx,
    /// Prefix, and may be repeated.
    Fy,
    /// Prefix.
    Fx,
    /// Postfix.
    Xf,
    /// Postfix, and may be repeated.
    Yf,
}

impl OpType {
    /// Every type.
    pub const ALL: [Self; 7] =
        [Self::Xfx, Self::Xfy, Self::Yfx, Self::Fy, Self::Fx, Self::Xf, Self::Yf];

    /// The type that `op/3` knows by this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    /// The name by which `op/3` knows this type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Xfx => "xfx",
            Self::Xfy => "xfy",
            Self::Yfx => "yfx",
            Self::Fy => "fy",
            Self::Fx => "fx",
            Self::Xf => "xf",
            Self::Yf => "yf",
        }
    }

    /// Where an operator of this type stands.
    pub fn class(self) -> OpClass {
        match self {
            Self::Xfx | Self::Xfy | Self::Yfx => OpClass::Infix,
            Self::Fy | Self::Fx => OpClass::Prefix,
            Self::Xf | Self::Yf => OpClass::Postfix,
        }
    }
}

/// Where an operator stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OpClass {
    /// Before its operand.
    Prefix,
    /// Between its operands.
    Infix,
    /// After its operand.
    Postfix,
}

/// The definition of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Op {
    /// From 1, which binds tightest, to 1200.
    pub priority: u16,
    /// Position and associativity.
    pub kind: OpType,
}

impl Op {
    /// The comma, which no table can change.
    pub(crate) const COMMA: Self = Self { priority: 1000, kind: OpType::Xfy };

    /// The highest priority that the operand on the left may have.
    pub(crate) fn left_limit(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, OpType::Yfx | OpType::Yf))
    }

    /// The highest priority that the operand on the right may have.
    pub(crate) fn right_limit(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, OpType::Xfy | OpType::Fy))
    }
}

/// All that one name is defined as.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Definitions {
    pub prefix: Option<Op>,
    pub infix: Option<Op>,
    pub postfix: Option<Op>,
}

impl Definitions {
    pub fn any(self) -> bool {
        self.prefix.is_some() || self.infix.is_some() || self.postfix.is_some()
    }

    fn get(self, class: OpClass) -> Option<Op> {
        match class {
            OpClass::Prefix => self.prefix,
            OpClass::Infix => self.infix,
            OpClass::Postfix => self.postfix,
        }
    }
}

const STANDARD: &[(u16, OpType, &str)] = &[
    (1200, OpType::Xfx, ":- --> =>"),
    (1200, OpType::Fx, ":- ?-"),
    (1150, OpType::Fx, "discontiguous dynamic initialization meta_predicate module_transparent"),
    (1150, OpType::Fx, "multifile public table thread_initialization thread_local volatile"),
    (1105, OpType::Xfy, "|"),
    (1100, OpType::Xfy, ";"),
    (1050, OpType::Xfy, "-> *->"),
    (1000, OpType::Xfy, ","),
    (900, OpType::Fy, r"\+"),
    (700, OpType::Xfx, r"= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >= =@= \=@= as"),
    (600, OpType::Xfy, ":"),
    (500, OpType::Yfx, r"+ - /\ \/"),
    (400, OpType::Yfx, "* / // << >> div mod rdiv rem xor"),
    (200, OpType::Xfx, "**"),
    (200, OpType::Xfy, "^"),
    (200, OpType::Fy, r"+ - \"),
    (1, OpType::Fx, "$"),
];

/// One table of operators, such as a module's.
#[derive(Clone, Debug, Default)]
pub struct Operators {
    names: FxHashMap<Atom, Definitions>,
}

impl Operators {
    /// The operators of ISO Prolog, and those that programs for SWI-Prolog take for granted.
    pub fn standard(atoms: &mut Atoms) -> Self {
        let mut table = Self::default();
        for &(priority, kind, names) in STANDARD {
            for name in names.split(' ') {
                table.define(atoms.intern(name), priority, kind);
            }
        }
        table
    }

    /// Replaces the definition of `name` in the class of `kind`. Priority 0 means that it is no
    /// such operator, whatever the tables behind this one say. The checks of `op/3` are the caller's.
    pub fn define(&mut self, name: Atom, priority: u16, kind: OpType) {
        let definitions = self.names.entry(name).or_default();
        let slot = match kind.class() {
            OpClass::Prefix => &mut definitions.prefix,
            OpClass::Infix => &mut definitions.infix,
            OpClass::Postfix => &mut definitions.postfix,
        };
        *slot = Some(Op { priority, kind });
    }

    /// Every entry, including those of priority 0.
    pub fn iter(&self) -> impl Iterator<Item = (Atom, Op)> + '_ {
        self.names.iter().flat_map(|(&name, definitions)| {
            let Definitions { prefix, infix, postfix } = *definitions;
            [prefix, infix, postfix].into_iter().flatten().map(move |op| (name, op))
        })
    }

    fn has(&self, name: Atom, class: OpClass) -> bool {
        self.names.get(&name).is_some_and(|definitions| definitions.get(class).is_some())
    }
}

/// The tables in force at some place, searched from first to last.
#[derive(Clone, Copy, Debug)]
pub struct OpScope<'a>(pub &'a [&'a Operators]);

impl<'a> OpScope<'a> {
    /// The definition of `name` in this class. Its priority is never 0.
    pub fn get(self, name: Atom, class: OpClass) -> Option<Op> {
        self.definitions(name).get(class)
    }

    /// Whether `name` is an operator of any class.
    pub fn is_operator(self, name: Atom) -> bool {
        self.definitions(name).any()
    }

    /// Each operator in force, once, as `current_op/3` gives them.
    pub fn iter(self) -> impl Iterator<Item = (Atom, Op)> + 'a {
        self.0.iter().enumerate().flat_map(move |(depth, table)| {
            table.iter().filter(move |&(name, op)| {
                op.priority > 0 && !self.0[..depth].iter().any(|t| t.has(name, op.kind.class()))
            })
        })
    }

    pub(crate) fn definitions(self, name: Atom) -> Definitions {
        let mut found = Definitions::default();
        for entry in self.0.iter().filter_map(|table| table.names.get(&name)) {
            found.prefix = found.prefix.or(entry.prefix);
            found.infix = found.infix.or(entry.infix);
            found.postfix = found.postfix.or(entry.postfix);
        }
        for slot in [&mut found.prefix, &mut found.infix, &mut found.postfix] {
            slot.take_if(|op| op.priority == 0);
        }
        found
    }
}
