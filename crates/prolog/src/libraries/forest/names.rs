//! Prolog terms to the chart's terms and back. The chart knows a functor or a constant by a number.

use crate::runtime::Context;
use chrg_forest::{Functor as ChartFunctor, Label, Shape, Term, Terms};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Pattern, Stored};
use rustc_hash::FxHashMap;
use std::sync::Arc;

enum Name {
    /// An atom or a small integer.
    Immediate(Cell),
    /// Any other atomic term.
    Boxed(Stored),
    Compound(Functor),
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Cell(Cell),
    /// A boxed term, as `writeq/1` shows it.
    Text(String),
}

/// The name and the value in `name=Value`.
fn field(pattern: &Pattern) -> Option<(Cell, &Pattern)> {
    match pattern.unpack(Atom::EQUALS)? {
        [Pattern::Const(name), value] => Some((*name, value)),
        _ => None,
    }
}

/// The names of a grammar, or those that a text adds to them.
#[derive(Default)]
pub(super) struct Names {
    base: Option<Arc<Names>>,
    names: Vec<Name>,
    numbers: FxHashMap<Key, ChartFunctor>,
    /// The functors that the grammar writes only as `f(a=X, b=Y)`, as a `.fcfg` file does, with the names
    /// of their fields. The chart gets `f(X, Y)`, which has a third of the subterms.
    records: Arc<FxHashMap<Functor, Vec<Cell>>>,
}

impl Names {
    pub fn extending(base: Arc<Names>) -> Names {
        Names { records: Arc::clone(&base.records), base: Some(base), ..Names::default() }
    }

    /// For a grammar whose terms are these functors with these arguments, and the terms inside them.
    pub fn for_terms(mut terms: Vec<(Functor, &[Pattern])>) -> Names {
        let mut fields: FxHashMap<Functor, Option<Vec<Cell>>> = FxHashMap::default();
        while let Some((functor, args)) = terms.pop() {
            let names = || args.iter().map(|arg| field(arg).map(|(name, _)| name));
            let known = fields.entry(functor).or_insert_with(|| names().collect());
            known.take_if(|known| !known.iter().copied().map(Some).eq(names()));
            terms.extend(
                args.iter().filter_map(Pattern::callable).filter(|(_, args)| !args.is_empty()),
            );
        }
        let records = fields.into_iter().filter_map(|(functor, names)| Some((functor, names?)));
        Names { records: Arc::new(records.collect()), ..Names::default() }
    }

    /// The grammar's names, if these are a text's.
    fn inherited(&self) -> &[Name] {
        self.base.as_ref().map_or(&[], |base| &base.names)
    }

    fn find(&self, key: &Key) -> Option<ChartFunctor> {
        self.base
            .iter()
            .map(|base| &**base)
            .chain([self])
            .find_map(|names| names.numbers.get(key))
            .copied()
    }

    fn number(&mut self, key: Key, name: Name) -> ChartFunctor {
        self.find(&key).unwrap_or_else(|| {
            let number = ChartFunctor((self.inherited().len() + self.names.len()) as u32);
            self.names.push(name);
            self.numbers.insert(key, number);
            number
        })
    }

    fn name(&self, ChartFunctor(number): ChartFunctor) -> &Name {
        let inherited = self.inherited();
        inherited
            .get(number as usize)
            .unwrap_or_else(|| &self.names[number as usize - inherited.len()])
    }

    fn callable(functor: Functor) -> (Key, Name) {
        let atom = Cell::atom(functor.name());
        match functor.arity() {
            0 => (Key::Cell(atom), Name::Immediate(atom)),
            _ => (Key::Cell(functor.key()), Name::Compound(functor)),
        }
    }

    /// The number of a grammar symbol, if the grammar has it.
    pub fn of_symbol(&self, symbol: Functor) -> Option<ChartFunctor> {
        self.find(&Names::callable(symbol).0)
    }

    /// `functor(args...)`. There is none if it holds a long list, or a record with other fields.
    pub fn compound(
        &mut self,
        cx: &mut Context,
        terms: &mut Terms,
        functor: Functor,
        args: &[Pattern],
    ) -> Option<Term> {
        let mut values = Vec::with_capacity(args.len());
        for (position, arg) in args.iter().enumerate() {
            let value = match self.records.get(&functor) {
                Some(names) => field(arg).filter(|&(name, _)| name == names[position])?.1,
                None => arg,
            };
            values.push(self.term(cx, terms, value)?);
        }
        let (key, name) = Names::callable(functor);
        Some(terms.compound(self.number(key, name), &values))
    }

    pub fn term(&mut self, cx: &mut Context, terms: &mut Terms, pattern: &Pattern) -> Option<Term> {
        let number = match pattern {
            Pattern::Var(variable) => return Some(Term::variable(variable.0 as u32)),
            Pattern::Compound(functor, args) => return self.compound(cx, terms, *functor, args),
            Pattern::Const(cell) => self.number(Key::Cell(*cell), Name::Immediate(*cell)),
            Pattern::Ground(stored) => {
                let boxed = Some(cx.heap.load(stored)).filter(|term| term.is_atomic())?;
                self.number(Key::Text(cx.show(boxed)), Name::Boxed(stored.clone()))
            }
        };
        Some(terms.compound(number, &[]))
    }

    /// A node as the store would have it.
    pub fn put_node(&self, cx: &mut Context, terms: &Terms, label: Label) -> Cell {
        let symbol = self.put(cx, terms, label.term);
        let args =
            [&[Cell::count(label.from), Cell::count(label.to)], cx.heap.args(symbol)].concat();
        cx.heap.functor(symbol).map_or(symbol, |functor| cx.heap.compound(functor.name(), &args))
    }

    /// `term` on the heap, with new variables. What it shares stays shared.
    pub fn put(&self, cx: &mut Context, terms: &Terms, term: Term) -> Cell {
        if let Shape::Compound(number, []) = terms.shape(term)
            && let &Name::Immediate(cell) = self.name(number)
        {
            return cell;
        }
        let (mut built, mut waiting) = (FxHashMap::<Term, Cell>::default(), vec![term]);
        while let Some(&next) = waiting.last() {
            let cell = match terms.shape(next) {
                _ if built.contains_key(&next) => built[&next],
                Shape::Variable(_) => cx.heap.new_var(),
                Shape::Compound(_, args) if args.iter().any(|arg| !built.contains_key(arg)) => {
                    waiting.extend(args.iter().rev());
                    continue;
                }
                Shape::Compound(number, args) => match self.name(number) {
                    Name::Immediate(cell) => *cell,
                    Name::Boxed(stored) => cx.heap.load(stored),
                    Name::Compound(functor) => {
                        let mut args: Vec<Cell> = args.iter().map(|arg| built[arg]).collect();
                        for (arg, &name) in
                            args.iter_mut().zip(self.records.get(functor).into_iter().flatten())
                        {
                            *arg = cx.heap.compound(Atom::EQUALS, &[name, *arg]);
                        }
                        cx.heap.compound(functor.name(), &args)
                    }
                },
            };
            built.insert(next, cell);
            waiting.pop();
        }
        built[&term]
    }
}
