//! Constrained variables: how a domain lies in an attribute, and what a change to it sets off.
//!
//! The attribute is `fd(Min, Max, Holes, Changes, OnFixed, OnBounds, OnDomain)`, and is changed in
//! place. `Holes` has as its arguments the first and last integer of each gap, in ascending order.
//! Gaps that the bounds have passed stay, so moving a bound copies nothing. The last three are the
//! propagators that each event wakes. A variable without the attribute may be any integer.
//!
//! Invariant: `Min` and `Max` are in the domain, and differ. A variable with one value is bound.

use super::{Outcome, Solver};
use chrg_fd::{Domain, Event, Int, Interval, Result, Store, require};
use chrg_wam::{Cell, Functor, Number, View};

const MIN: usize = 0;
const MAX: usize = 1;
const HOLES: usize = 2;
const CHANGES: usize = 3;
const WATCHERS: usize = 4;
const ARITY: usize = 7;

pub(super) const EVENTS: [Event; 3] = [Event::Fixed, Event::Bounds, Event::Domain];

/// A domain that stays infinite could narrow for ever, as under `X #> Y, Y #> X, X #> 0`, and a
/// recursion that counts would push each new bound through all the variables before. So such a
/// change wakes propagators this many times for each variable, and this many more for each run.
const MAX_INFINITE_CHANGES: usize = 16;

/// An attribute that has the right functor.
#[derive(Clone, Copy)]
pub(super) struct Attribute(Cell);

impl Solver<'_> {
    /// The integer, `inf` or `sup` in a cell.
    #[inline]
    pub(super) fn int(&self, cell: Cell) -> Int {
        cell.as_int().map_or_else(|| self.large_int(cell), Int::Small)
    }

    fn large_int(&self, cell: Cell) -> Int {
        match self.machine.heap.number(cell) {
            Some(Number::Int(value)) => Int::Small(value),
            Some(Number::Big(value)) => value.into(),
            _ if cell == Cell::atom(self.state.names.inf) => Int::NegInf,
            _ => Int::PosInf,
        }
    }

    #[inline]
    pub(super) fn put_int(&mut self, int: &Int) -> Cell {
        match int {
            Int::Small(value) => self.machine.heap.int(*value),
            Int::Big(value) => self.machine.heap.put_number(Number::Big((**value).clone())),
            Int::NegInf => Cell::atom(self.state.names.inf),
            Int::PosInf => Cell::atom(self.state.names.sup),
        }
    }

    /// Unifies an argument of a built-in with an integer, `inf` or `sup`.
    pub(super) fn answer(&mut self, argument: Cell, int: &Int) -> bool {
        let int = self.put_int(int);
        self.machine.heap.unify(argument, int)
    }

    #[inline]
    pub(super) fn is_integer(&self, term: Cell) -> bool {
        term.as_int().is_some() || matches!(self.machine.heap.view(term), View::Int(_) | View::Big)
    }

    /// `term`, dereferenced, which must be a variable or an integer. The methods of `Store` are
    /// given only such cells.
    #[inline]
    pub(super) fn operand(&mut self, term: Cell) -> Outcome<Cell> {
        let term = self.machine.heap.deref(term);
        if term.is_var() || self.is_integer(term) {
            Ok(term)
        } else {
            Err(self.machine.type_error("integer", term).into())
        }
    }

    #[inline]
    fn as_attribute(&self, term: Cell) -> Option<Attribute> {
        let functor = Functor::new(self.state.names.attribute, ARITY);
        (self.machine.heap.functor(term) == Some(functor)).then_some(Attribute(term))
    }

    #[inline]
    pub(super) fn attribute(&self, var: Cell) -> Option<Attribute> {
        let (heap, module) = (&self.machine.heap, self.state.names.module);
        let &[first, _] = heap.args(heap.attributes(var)) else { return None };
        match *heap.args(first) {
            [name, value] if name == Cell::atom(module) => self.as_attribute(value),
            _ => self.as_attribute(heap.attribute(var, module)?),
        }
    }

    /// Constrains a variable to the integers, and gives its attribute. An integer has none.
    pub(super) fn declare(&mut self, var: Cell) -> Option<Attribute> {
        if !self.machine.heap.deref(var).is_var() {
            return None;
        }
        self.attribute(var).or_else(|| {
            let (heap, names) = (&mut self.machine.heap, &self.state.names);
            let (inf, sup, none) = (Cell::atom(names.inf), Cell::atom(names.sup), Cell::NIL);
            let fields: [Cell; ARITY] = [inf, sup, none, Cell::ZERO, none, none, none];
            let attribute = heap.compound(names.attribute, &fields);
            heap.set_attribute(var, names.module, Some(attribute));
            self.state.declared.push(var);
            Some(Attribute(attribute))
        })
    }

    #[inline]
    fn field(&self, Attribute(term): Attribute, position: usize) -> Cell {
        self.machine.heap.arg(term, position)
    }

    /// The list of the propagators that wait for `event`.
    #[inline]
    pub(super) fn watchers(&self, attribute: Attribute, event: Event) -> Cell {
        self.field(attribute, WATCHERS + event as usize)
    }

    /// Has `propagator` wait for `event`. The entailed ones at the front of that list leave it.
    pub(super) fn watch(&mut self, attribute: Attribute, event: Event, propagator: Cell) {
        let mut others = self.watchers(attribute, event);
        while let &[first, rest] = self.machine.heap.args(others)
            && !self.is_active(first)
        {
            others = rest;
        }
        let watchers = self.machine.heap.cons(propagator, others);
        self.machine.heap.set_arg(attribute.0, WATCHERS + event as usize, watchers);
    }

    #[inline]
    fn bounds_in(&self, attribute: Attribute) -> Interval {
        let fields = self.machine.heap.args(attribute.0);
        Interval::new(self.int(fields[MIN]), self.int(fields[MAX]))
    }

    /// The gaps, among them some that are beyond the bounds.
    #[inline]
    fn holes(&self, attribute: Attribute) -> &[[Cell; 2]] {
        self.machine.heap.args(self.field(attribute, HOLES)).as_chunks().0
    }

    #[inline]
    fn holes_below(&self, holes: &[[Cell; 2]], value: &Int) -> usize {
        holes.partition_point(|&[_, last]| match (last.as_int(), value) {
            (Some(last), Int::Small(value)) => last < *value,
            _ => self.int(last) < *value,
        })
    }

    fn holes_within(&self, attribute: Attribute, bounds: &Interval) -> &[[Cell; 2]] {
        let holes = self.holes(attribute);
        let holes = &holes[self.holes_below(holes, &bounds.min)..];
        &holes[..self.holes_below(holes, &bounds.max)]
    }

    #[inline]
    fn hole_at(&self, attribute: Attribute, value: &Int) -> Option<[Cell; 2]> {
        let holes = self.holes(attribute);
        let hole = holes.get(self.holes_below(holes, value)).copied();
        hole.filter(|&[first, _]| self.int(first) <= *value)
    }

    fn set_holes(&mut self, attribute: Attribute, ends: &[Cell]) -> Result<()> {
        let holes = self.flat_term(self.state.names.holes, ends)?;
        self.machine.heap.set_arg(attribute.0, HOLES, holes);
        Ok(())
    }

    #[inline]
    fn allows(&self, attribute: Attribute, value: &Int) -> bool {
        self.bounds_in(attribute).contains(value) && self.hole_at(attribute, value).is_none()
    }

    fn domain_in(&self, attribute: Attribute) -> Domain {
        let bounds = self.bounds_in(attribute);
        let holes = self.holes_within(attribute, &bounds);
        let starts = holes.iter().map(|&[_, last]| self.int(last).next());
        let ends = holes.iter().map(|&[first, _]| self.int(first).previous());
        let ends = [bounds.min].into_iter().chain(starts).zip(ends.chain([bounds.max]));
        ends.map(|(min, max)| Interval::new(min, max)).collect()
    }

    /// How many values a variable has.
    pub(super) fn size(&self, var: Cell) -> Int {
        let bounds = self.bounds(var);
        let holes = self.attribute(var).map_or(&[][..], |it| self.holes_within(it, &bounds));
        holes.iter().fold((&bounds.max - &bounds.min).next(), |size, &[first, last]| {
            &size - &(&self.int(last) - &self.int(first)).next()
        })
    }

    /// Keeps the values within `new`, which is part of `old`.
    fn move_bounds(
        &mut self,
        var: Cell,
        attribute: Attribute,
        old: &Interval,
        mut new: Interval,
    ) -> Result<()> {
        if let Some([_, last]) = self.hole_at(attribute, &new.min) {
            new.min = self.int(last).next();
        }
        if let Some([first, _]) = self.hole_at(attribute, &new.max) {
            new.max = self.int(first).previous();
        }
        self.changed(var, attribute, old, &new)
    }

    /// Records that the domain has lost values, and has the bounds `new` in place of `old`.
    fn changed(
        &mut self,
        var: Cell,
        attribute: Attribute,
        old: &Interval,
        new: &Interval,
    ) -> Result<()> {
        require(!new.is_empty())?;
        if let Some(value) = new.value() {
            self.wake(attribute, Event::Fixed);
            // The hook of the attribute would only do all this again.
            let heap = &mut self.machine.heap;
            match *heap.args(heap.attributes(var)) {
                [_, Cell::NIL] => heap.set_attributes(var, Cell::NIL),
                _ => heap.set_attribute(var, self.state.names.module, None),
            }
            return require(self.answer(var, value));
        }
        for (position, old, new) in [(MIN, &old.min, &new.min), (MAX, &old.max, &new.max)] {
            if old != new {
                let bound = self.put_int(new);
                self.machine.heap.set_arg(attribute.0, position, bound);
            }
        }
        if new.is_finite() || self.count_change(attribute) {
            self.wake(attribute, if old == new { Event::Domain } else { Event::Bounds });
        }
        Ok(())
    }

    /// Counts a change to an infinite domain, and tells whether it may wake propagators.
    fn count_change(&mut self, attribute: Attribute) -> bool {
        let count = self.field(attribute, CHANGES).as_int().unwrap_or(0) as usize;
        if count < MAX_INFINITE_CHANGES {
            self.machine.heap.set_arg(attribute.0, CHANGES, Cell::count(count + 1));
            return true;
        }
        self.state.infinite_changes += 1;
        self.state.infinite_changes <= MAX_INFINITE_CHANGES
    }

    /// A variable that had this attribute has been unified with `value`.
    pub(super) fn unified(&mut self, attribute: Cell, value: Cell) -> Outcome<()> {
        let value = self.operand(value)?;
        let Some(old) = self.as_attribute(attribute) else {
            return Err(self.machine.type_error("clpfd_attribute", attribute).into());
        };
        if let Some(heir) = self.declare(value) {
            for event in EVENTS {
                let watchers = self.machine.heap.items(self.watchers(old, event));
                let active: Vec<Cell> = watchers.filter(|&it| self.is_active(it)).collect();
                active.into_iter().rev().for_each(|propagator| self.watch(heir, event, propagator));
            }
            self.intersect(value, &self.domain_in(old))?;
        } else {
            require(self.allows(old, &self.int(value)))?;
        }
        self.wake(old, Event::Fixed);
        Ok(())
    }
}

impl Store for Solver<'_> {
    type Var = Cell;

    #[inline]
    fn value(&self, var: Cell) -> Option<Int> {
        let var = self.machine.heap.deref(var);
        (!var.is_var()).then(|| self.int(var))
    }

    #[inline]
    fn bounds(&self, var: Cell) -> Interval {
        match self.value(var) {
            Some(value) => Interval::point(value),
            None => self.attribute(var).map_or(Interval::ALL, |it| self.bounds_in(it)),
        }
    }

    #[inline]
    fn contains(&self, var: Cell, value: &Int) -> bool {
        match self.value(var) {
            Some(fixed) => fixed == *value,
            None => self.attribute(var).is_none_or(|attribute| self.allows(attribute, value)),
        }
    }

    fn has_holes(&self, var: Cell) -> bool {
        self.attribute(var).is_some_and(|it| !self.holes_within(it, &self.bounds_in(it)).is_empty())
    }

    fn domain(&self, var: Cell) -> Domain {
        self.attribute(var).map_or_else(|| self.bounds(var).into(), |it| self.domain_in(it))
    }

    #[inline]
    fn same(&self, left: Cell, right: Cell) -> bool {
        self.machine.heap.identical(left, right)
    }

    fn narrow(&mut self, var: Cell, bounds: &Interval) -> Result<()> {
        let attribute = match (self.attribute(var), bounds.value()) {
            (None, Some(value)) => return require(self.answer(var, value)),
            (attribute, _) => attribute.or_else(|| self.declare(var)),
        };
        let Some(attribute) = attribute else {
            return require(bounds.contains(&self.int(self.machine.heap.deref(var))));
        };
        let old = self.bounds_in(attribute);
        if bounds.min <= old.min && old.max <= bounds.max {
            return Ok(());
        }
        self.move_bounds(var, attribute, &old, old.intersection(bounds))
    }

    fn remove(&mut self, var: Cell, value: &Int) -> Result<()> {
        let Some(attribute) = self.declare(var) else {
            return require(!self.contains(var, value));
        };
        let bounds = self.bounds_in(attribute);
        if !bounds.contains(value) || self.hole_at(attribute, value).is_some() {
            return Ok(());
        } else if *value == bounds.min {
            return self.move_bounds(
                var,
                attribute,
                &bounds,
                Interval::new(value.next(), bounds.max.clone()),
            );
        } else if *value == bounds.max {
            return self.move_bounds(
                var,
                attribute,
                &bounds,
                Interval::new(bounds.min.clone(), value.previous()),
            );
        }
        let mut hole = [self.put_int(value); 2];
        let holes = self.holes_within(attribute, &bounds);
        let (mut below, mut above) = holes.split_at(self.holes_below(holes, value));
        if let [rest @ .., [first, last]] = below
            && self.int(*last) == value.previous()
        {
            (hole[0], below) = (*first, rest);
        }
        if let [[first, last], rest @ ..] = above
            && self.int(*first) == value.next()
        {
            (hole[1], above) = (*last, rest);
        }
        self.set_holes(attribute, [below, &[hole], above].concat().as_flattened())?;
        self.changed(var, attribute, &bounds, &bounds)
    }

    fn intersect(&mut self, var: Cell, domain: &Domain) -> Result<()> {
        if let [interval] = domain.intervals() {
            return self.narrow(var, interval);
        }
        let old = self.domain(var);
        let new = old.intersection(domain);
        let Some(bounds) = new.bounds() else { return require(false) };
        let Some(attribute) = self.declare(var).filter(|_| new != old) else { return Ok(()) };
        let gaps = new.intervals().windows(2);
        let ends = gaps.flat_map(|pair| [pair[0].max.next(), pair[1].min.previous()]);
        let ends: Vec<Cell> = ends.map(|end| self.put_int(&end)).collect();
        self.set_holes(attribute, &ends)?;
        self.changed(var, attribute, &self.bounds_in(attribute), &bounds)
    }

    fn unify(&mut self, left: Cell, right: Cell) -> Result<()> {
        match (self.value(left), self.value(right)) {
            (Some(value), _) => self.assign(right, value),
            (_, Some(value)) => self.assign(left, value),
            // The hook of the attribute joins their domains and propagators.
            (None, None) => require(self.machine.heap.unify(left, right)),
        }
    }
}
