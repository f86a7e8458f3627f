//! Terms on the heap as text.
//!
//! Invariant: writing ends, within the memory limit, on any term. A cyclic one is written as
//! `@(Skeleton, Equations)`, and one that sharing makes exponentially long raises a resource error.

use super::{Context, HeapTerms};
use chrg_syntax::{Atom, OpScope, Terms, TooLong, View, WriteOptions};
use chrg_wam::{Cell, Heap, Machine, Number, Result};
use dashu_int::IBig;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// A cyclic term is unrolled to `max_depth` up to this. The writer's stack grows with the depth.
const DEEPEST_UNROLLING: usize = 1 << 12;
const SHOWN_DEPTH: usize = 10;
const SHOWN_BYTES: usize = 400;
/// The writer cannot be interrupted, so a long text is tried again with more room, from this on.
const FIRST_BYTE_LIMIT: usize = 1 << 22;

impl Terms for HeapTerms<'_> {
    type Term = Cell;

    fn view(&self, term: Cell) -> View<'_> {
        let heap = &self.0.heap;
        match heap.view(term) {
            chrg_wam::View::Var => View::Var(heap.deref(term).var_number()),
            chrg_wam::View::Atom(atom) => View::Atom(atom),
            chrg_wam::View::Int(value) => View::Int(value),
            chrg_wam::View::Float(value) => View::Float(value),
            chrg_wam::View::String => View::String(heap.string(term).unwrap_or_default()),
            chrg_wam::View::Big => View::Big(Cow::Owned(
                heap.number(term).as_ref().and_then(Number::to_big).unwrap_or_default(),
            )),
            chrg_wam::View::Compound(functor) => {
                View::Compound { name: functor.name(), arity: functor.arity() as u32 }
            }
        }
    }

    fn arg(&self, term: Cell, index: u32) -> Cell {
        self.0.heap.arg(term, index as usize)
    }

    fn digits(&self, value: IBig) -> Option<String> {
        self.0.digits(value)
    }
}

/// What tells one compound term from an equal one, while the heap is borrowed.
type Identity = *const Cell;

/// A cyclic term, with a variable in place of each subterm at which a cycle closes.
struct Factorized<'a> {
    terms: HeapTerms<'a>,
    cycles: Vec<Cell>,
    numbers: FxHashMap<Identity, usize>,
}

impl Factorized<'_> {
    fn new(machine: &Machine, term: Cell) -> Factorized<'_> {
        let heap = &machine.heap;
        let (mut cycles, mut numbers) = (Vec::new(), FxHashMap::default());
        let mut is_finished: FxHashMap<Identity, bool> = FxHashMap::default();
        let mut waiting = vec![(term, false)];
        while let Some((term, is_leaving)) = waiting.pop() {
            let (args, identity) = (heap.args(term), heap.args(term).as_ptr());
            match is_finished.get(&identity) {
                _ if args.is_empty() => {}
                _ if is_leaving => drop(is_finished.insert(identity, true)),
                None => {
                    is_finished.insert(identity, false);
                    waiting.push((term, true));
                    waiting.extend(args.iter().rev().map(|&arg| (arg, false)));
                }
                Some(false) if !numbers.contains_key(&identity) => {
                    numbers.insert(identity, Factorized::variable(cycles.len()));
                    cycles.push(term);
                }
                Some(_) => {}
            }
        }
        Factorized { terms: HeapTerms(machine), cycles, numbers }
    }

    /// A number that no variable of the heap has.
    fn variable(cycle: usize) -> usize {
        usize::MAX - cycle
    }
}

impl Terms for Factorized<'_> {
    /// A term, and whether it is spelled out even if a cycle closes at it.
    type Term = (Cell, bool);

    fn view(&self, (term, is_spelled_out): (Cell, bool)) -> View<'_> {
        match self.numbers.get(&self.terms.0.heap.args(term).as_ptr()) {
            Some(&number) if !is_spelled_out => View::Var(number),
            _ => self.terms.view(term),
        }
    }

    fn arg(&self, (term, _): (Cell, bool), index: u32) -> (Cell, bool) {
        (self.terms.arg(term, index), false)
    }

    fn digits(&self, value: IBig) -> Option<String> {
        self.terms.digits(value)
    }
}

impl Context<'_> {
    /// The text of `term` under the operators of `module`.
    pub fn term_text(
        &mut self,
        term: Cell,
        module: Atom,
        mut options: WriteOptions,
    ) -> Result<String> {
        let is_cyclic = self.heap.deref(term).is_compound() && self.heap.is_cyclic(term);
        if is_cyclic && options.max_depth > DEEPEST_UNROLLING {
            options.max_depth = 0;
        }
        options.lenient = !self.flags.iso;
        // The text is copied once on its way to a stream or an atom.
        let room = self.memory_left() / 2;
        options.max_bytes = FIRST_BYTE_LIMIT.min(room);
        loop {
            let mut text = String::new();
            let written = match is_cyclic && options.max_depth == 0 {
                true => self.write_cyclic(&mut text, term, module, options.clone()),
                false => self.write_into(&mut text, &HeapTerms(self), term, module, &options),
            };
            self.check_conversions()?;
            match written {
                Ok(()) => return Ok(text),
                Err(TooLong) if options.max_bytes >= room => {
                    return Err(self.resource_error("memory"));
                }
                Err(TooLong)
                    if !is_cyclic
                        && options.max_depth == 0
                        && tree_size(&self.heap, term) > room / 2 =>
                {
                    return Err(self.resource_error("memory"));
                }
                Err(TooLong) => options.max_bytes = room.min(options.max_bytes.saturating_mul(16)),
            }
            self.check_clock()?;
        }
    }

    /// The beginning of `term`, quoted, for a message. Its variables are `_`.
    pub fn show(&self, term: Cell) -> String {
        let variables = self.heap.variables(term).into_iter().take(SHOWN_BYTES);
        let options = WriteOptions {
            max_depth: SHOWN_DEPTH,
            max_bytes: SHOWN_BYTES,
            variable_names: variables
                .map(|variable| (variable.var_number(), "_".to_owned()))
                .collect(),
            ..WriteOptions::writeq()
        };
        let mut text = String::new();
        if self
            .write_into(&mut text, &HeapTerms(self), term, self.system.source_module, &options)
            .is_err()
        {
            text = text.chars().take(SHOWN_BYTES).chain("...".chars()).collect();
        }
        text
    }

    fn write_into<T: Terms>(
        &self,
        text: &mut String,
        terms: &T,
        term: T::Term,
        module: Atom,
        options: &WriteOptions,
    ) -> std::result::Result<(), TooLong> {
        let tables = self.system.operators.visible(module);
        chrg_syntax::write_term(text, terms, term, &self.atoms, OpScope(&tables), options)
    }

    fn write_cyclic(
        &self,
        text: &mut String,
        term: Cell,
        module: Atom,
        mut options: WriteOptions,
    ) -> std::result::Result<(), TooLong> {
        let terms = Factorized::new(self, term);
        let name = |cycle: usize| format!("S_{}", cycle + 1);
        options.variable_names.extend(
            (0..terms.cycles.len()).map(|cycle| (Factorized::variable(cycle), name(cycle))),
        );
        let ending = if std::mem::take(&mut options.fullstop) { "])." } else { "])" };
        options.priority = 999;
        text.push_str("@(");
        self.write_into(text, &terms, (term, false), module, &options)?;
        options.priority = 699;
        let limit = options.max_bytes;
        for (cycle, &value) in terms.cycles.iter().enumerate() {
            text.push_str(&format!("{}{}=", if cycle == 0 { ",[" } else { "," }, name(cycle)));
            let start = text.len();
            options.max_bytes = limit.saturating_sub(start);
            self.write_into(text, &terms, (value, true), module, &options)?;
            if text[start..].starts_with(chrg_syntax::chars::is_symbol) {
                text.insert(start, ' ');
            }
        }
        text.push_str(ending);
        Ok(())
    }
}

/// How many subterms an acyclic term has when it is written out.
fn tree_size(heap: &Heap, term: Cell) -> usize {
    let mut sizes: FxHashMap<Identity, usize> = FxHashMap::default();
    let (mut total, mut waiting) = (0_usize, vec![(term, None)]);
    while let Some((term, total_before)) = waiting.pop().filter(|_| total < usize::MAX) {
        let args = heap.args(term);
        match (total_before, sizes.get(&args.as_ptr())) {
            (Some(before), _) => drop(sizes.insert(args.as_ptr(), total - before)),
            (None, Some(&size)) => total = total.saturating_add(size),
            (None, None) => {
                // Only where two branches meet can the size double, so a flat list costs no table.
                if args.iter().filter(|&&arg| heap.deref(arg).is_compound()).count() > 1 {
                    waiting.push((term, Some(total)));
                }
                total += 1;
                waiting.extend(args.iter().rev().map(|&arg| (arg, None)));
            }
        }
    }
    total
}
