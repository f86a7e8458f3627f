//! The atoms and functors that the solver reads and writes, as one engine numbers them.

use super::constants::Comparison;
use super::expressions::Operator;
use super::labeling::Selection;
use super::propagators::Kind;
use chrg_fd::{Connective, Function, Relation};
use chrg_syntax::Atom;
use chrg_wam::{Functor, Machine};

const KINDS: &[(&str, usize, Kind)] = &[
    ("differs", 3, Kind::Differs),
    ("linear", 3, Kind::Linear),
    ("distance", 3, Kind::Distance),
    ("reified", 2, Kind::Reified),
    ("function", 2, Kind::Function),
    ("all_different", 2, Kind::AllDifferent),
    ("connective", 2, Kind::Connective),
    ("all_distinct", 2, Kind::AllDistinct),
    ("membership", 3, Kind::Membership),
    ("element", 3, Kind::Element),
    ("tuple", 2, Kind::Table),
    ("circuit", 1, Kind::Circuit),
    ("cardinality", 2, Kind::Cardinality),
    ("lex", 2, Kind::Lex),
];

const OPERATORS: &[(&str, usize, Operator)] = &[
    ("+", 2, Operator::Add),
    ("-", 2, Operator::Subtract),
    ("*", 2, Operator::Function(Function::Times)),
    ("-", 1, Operator::Negate),
    ("//", 2, Operator::Function(Function::Quotient)),
    ("mod", 2, Operator::Function(Function::Modulo)),
    ("abs", 1, Operator::Function(Function::Abs)),
    ("^", 2, Operator::Function(Function::Power)),
    ("div", 2, Operator::Function(Function::FloorQuotient)),
    ("rem", 2, Operator::Function(Function::Remainder)),
    ("min", 2, Operator::Function(Function::Min)),
    ("max", 2, Operator::Function(Function::Max)),
    ("rdiv", 2, Operator::Function(Function::ExactQuotient)),
    ("/\\", 2, Operator::Function(Function::And)),
    ("\\/", 2, Operator::Function(Function::Or)),
    ("xor", 2, Operator::Function(Function::Xor)),
    ("<<", 2, Operator::Function(Function::ShiftLeft)),
    (">>", 2, Operator::Function(Function::ShiftRight)),
    ("msb", 1, Operator::Function(Function::HighestBit)),
    ("lsb", 1, Operator::Function(Function::LowestBit)),
    ("popcount", 1, Operator::Function(Function::BitCount)),
    ("\\", 1, Operator::Complement),
    ("#", 1, Operator::Variable),
    ("?", 1, Operator::Variable),
];

const COMPARISONS: &[(&str, usize, Comparison)] = &[
    ("#=", 0, Comparison::Equal),
    ("#\\=", 0, Comparison::Unequal),
    ("#=<", 0, Comparison::AtMost),
    ("#<", 0, Comparison::Less),
    ("#>=", 0, Comparison::AtLeast),
    ("#>", 0, Comparison::Greater),
];

const RELATIONS: &[(&str, usize, Relation)] =
    &[("#\\=", 0, Relation::Unequal), ("#=", 0, Relation::Equal), ("#=<", 0, Relation::AtMost)];

const CONNECTIVES: &[(&str, usize, Connective)] = &[
    ("#/\\", 2, Connective::And),
    ("#\\/", 2, Connective::Or),
    ("#\\", 2, Connective::Xor),
    ("#==>", 2, Connective::Implies),
    ("#<==>", 2, Connective::Equivalent),
];

const SELECTIONS: &[(&str, usize, Selection)] = &[
    ("leftmost", 0, Selection::Leftmost),
    ("ff", 0, Selection::FirstFail),
    ("ffc", 0, Selection::MostConstrained),
    ("min", 0, Selection::LeastMin),
    ("max", 0, Selection::GreatestMax),
];

/// Functors with what each means. They are few, and the commonest come first.
#[derive(Clone)]
pub(super) struct Table<T>(Vec<(Functor, T)>);

impl<T: Copy + PartialEq> Table<T> {
    fn new(machine: &mut Machine, rows: &[(&str, usize, T)]) -> Table<T> {
        let row = |&(name, arity, meaning): &(&str, usize, T)| {
            (Functor::new(machine.atoms.intern(name), arity), meaning)
        };
        Table(rows.iter().map(row).collect())
    }

    #[inline]
    pub fn get(&self, functor: Option<Functor>) -> Option<T> {
        self.0.iter().find(|row| Some(row.0) == functor).map(|row| row.1)
    }

    pub fn functor(&self, meaning: T) -> Functor {
        self.0.iter().find(|row| row.1 == meaning).expect("each meaning has a row").0
    }
}

#[derive(Clone)]
pub(super) struct Names {
    pub module: Atom,
    pub attribute: Atom,
    pub holes: Atom,
    pub propagator: Atom,
    pub entailed: Atom,
    pub terms: Atom,
    pub inf: Atom,
    pub sup: Atom,
    pub range: Atom,
    pub union: Atom,
    pub complement: Atom,
    pub kinds: Table<Kind>,
    pub operators: Table<Operator>,
    pub comparisons: Table<Comparison>,
    pub relations: Table<Relation>,
    pub connectives: Table<Connective>,
    pub selections: Table<Selection>,
}

impl Names {
    pub fn new(machine: &mut Machine) -> Names {
        Names {
            module: machine.atoms.intern("clpfd"),
            attribute: machine.atoms.intern("fd"),
            holes: machine.atoms.intern("holes"),
            propagator: machine.atoms.intern("propagator"),
            entailed: machine.atoms.intern("entailed"),
            terms: machine.atoms.intern("terms"),
            inf: machine.atoms.intern("inf"),
            sup: machine.atoms.intern("sup"),
            range: machine.atoms.intern(".."),
            union: machine.atoms.intern("\\/"),
            complement: machine.atoms.intern("\\"),
            kinds: Table::new(machine, KINDS),
            operators: Table::new(machine, OPERATORS),
            comparisons: Table::new(machine, COMPARISONS),
            relations: Table::new(machine, RELATIONS),
            connectives: Table::new(machine, CONNECTIVES),
            selections: Table::new(machine, SELECTIONS),
        }
    }
}
