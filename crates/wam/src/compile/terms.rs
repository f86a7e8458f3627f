//! Code that builds a pattern, unifies with it, or matches it without binding anything.

use super::{Builder, Pattern};
use crate::cell::{Cell, Functor};
use crate::code::{Address, Instr, Operand, Reg};
use crate::heap::Attributes;

/// A ground term of this many compound terms is quicker to copy than to build.
const MANY_COMPOUNDS: usize = 4;

impl Builder<'_> {
    /// Emits what `make` gives for a new register, and gives that register.
    pub fn compute(&mut self, make: impl FnOnce(Reg) -> Instr) -> Reg {
        let dst = self.register();
        self.emit(make(dst));
        dst
    }

    /// Whether `pattern` is a variable that has not had its first occurrence.
    pub fn is_fresh(&self, pattern: &Pattern) -> bool {
        matches!(pattern, Pattern::Var(variable) if self.value(*variable).is_none())
    }

    /// Whether every variable of `pattern` has had its first occurrence.
    pub fn is_known(&self, pattern: &Pattern) -> bool {
        pattern.all_variables(|variable| self.value(variable).is_some())
    }

    /// Builds a term, and gives its register.
    pub fn put(&mut self, pattern: &Pattern) -> Reg {
        match pattern {
            &Pattern::Var(variable) => self.value(variable).unwrap_or_else(|| {
                let reg = self.compute(|dst| Instr::PutVar { dst });
                self.define(variable, reg);
                reg
            }),
            &Pattern::Const(value) => self.compute(|dst| Instr::PutConst { dst, value }),
            Pattern::Ground(term) => self.compute(|dst| match term.as_float() {
                Some(value) => Instr::PutFloat { dst, value },
                None => Instr::PutStored { dst, term: term.clone() },
            }),
            _ if pattern.ground_compounds().is_some_and(|count| count >= MANY_COMPOUNDS) => {
                let term = self.machine.heap.tentatively(|heap| {
                    let term = pattern.build_ground(heap);
                    heap.store(term, Attributes::Drop)
                });
                self.compute(|dst| Instr::PutStored { dst, term })
            }
            &Pattern::Compound(functor, ref args) => {
                // Inner terms come first, so that the variables they define are known to this one.
                let inner: Vec<_> =
                    args.iter().map(|arg| (!Self::is_leaf(arg)).then(|| self.put(arg))).collect();
                let operand = |(arg, inner): (&Pattern, Option<Reg>)| {
                    inner.map_or_else(|| self.operand(arg), Operand::Value)
                };
                let args: Box<[Operand]> = args.iter().zip(inner).map(operand).collect();
                self.compute(|dst| match *args {
                    [Operand::Value(head), Operand::Value(tail)] if functor == Functor::LIST => {
                        Instr::PutList { dst, head, tail }
                    }
                    _ => Instr::PutStruct { dst, functor, args },
                })
            }
        }
    }

    /// Builds several terms.
    pub fn put_all<'p>(&mut self, patterns: impl IntoIterator<Item = &'p Pattern>) -> Box<[Reg]> {
        patterns.into_iter().map(|pattern| self.put(pattern)).collect()
    }

    fn is_leaf(pattern: &Pattern) -> bool {
        matches!(pattern, Pattern::Var(_) | Pattern::Const(_))
    }

    /// The operand for a variable or a constant.
    fn operand(&mut self, leaf: &Pattern) -> Operand {
        match *leaf {
            Pattern::Const(value) => Operand::Const(value),
            Pattern::Var(variable) if self.is_fresh(leaf) => {
                let reg = self.register();
                self.define(variable, reg);
                Operand::Fresh(reg)
            }
            _ => Operand::Value(self.put(leaf)),
        }
    }

    /// Unifies the term in `src` with a pattern.
    pub(super) fn get(&mut self, src: Reg, pattern: &Pattern) {
        match *pattern {
            Pattern::Var(variable) if self.is_fresh(pattern) => return self.define(variable, src),
            Pattern::Const(value) => self.emit(Instr::GetConst { src, value }),
            Pattern::Compound(functor, ref args) => self.get_compound(src, functor, args),
            _ => {
                let right = self.put(pattern);
                self.emit(Instr::GetValue { left: src, right });
            }
        }
        self.may_wake = true;
    }

    fn get_compound(&mut self, src: Reg, functor: Functor, args: &[Pattern]) {
        // With the occurs check, a known variable goes in by a unification of its own, which makes it.
        let (checks, mut later) = (self.machine.heap.checks_occurs, Vec::new());
        let operand = |arg| {
            let is_known = matches!(arg, &Pattern::Var(_)) && !self.is_fresh(arg);
            if Self::is_leaf(arg) && !(checks && is_known) {
                return self.operand(arg);
            }
            let reg = self.register();
            later.push((reg, arg));
            Operand::Fresh(reg)
        };
        let operands: Box<[Operand]> = args.iter().map(operand).collect();
        let fresh =
            |operand: &Operand| if let Operand::Fresh(reg) = *operand { Some(reg) } else { None };
        let all_fresh: Option<Box<[Reg]>> = operands.iter().map(fresh).collect();
        self.emit(match (functor, &*operands) {
            (Functor::LIST, &[Operand::Fresh(head), Operand::Fresh(tail)]) => {
                Instr::GetList { src, head, tail }
            }
            (Functor::LIST, &[Operand::Value(head), Operand::Fresh(tail)]) => {
                Instr::GetListValue { src, head, tail }
            }
            _ => match all_fresh {
                Some(args) => Instr::GetArguments { src, functor, args },
                None => Instr::GetStruct { src, functor, args: operands },
            },
        });
        later.into_iter().for_each(|(reg, arg)| self.get(reg, arg));
    }

    /// `Left = Right`.
    pub(super) fn unify(&mut self, left: &Pattern, right: &Pattern) {
        let (built, matched) = match (left, right) {
            _ if self.is_fresh(left) => (right, left),
            (_, Pattern::Var(_)) if !self.is_fresh(right) => (right, left),
            _ => (left, right),
        };
        if !self.is_fresh(matched) {
            self.settle();
        }
        let src = self.put(built);
        self.get(src, matched);
    }

    /// Goes to `or` unless `src` holds a term with this functor, and gives its arguments.
    pub(super) fn open(&mut self, src: Reg, functor: Functor, or: Address) -> Vec<Reg> {
        let args: Vec<Reg> = (0..functor.arity()).map(|_| self.register()).collect();
        self.emit(match functor {
            Functor::LIST => Instr::MatchList { src, head: args[0], tail: args[1], or },
            _ => Instr::Match { src, functor, args: args[..].into(), or },
        });
        args
    }

    /// Goes to `or` unless `term` is identical to an element of `list`, if that is a proper list of
    /// atoms and small integers. Otherwise it emits nothing, and gives `false`.
    pub fn one_of(&mut self, term: &Pattern, list: &Pattern, or: Address) -> bool {
        self.constants_in(list).is_some_and(|values| {
            let src = self.put(term);
            self.emit(Instr::IsOneOf { src, values, or });
            true
        })
    }

    /// The elements of `list`, if it is a proper list of atoms and small integers.
    pub(super) fn constants_in(&mut self, list: &Pattern) -> Option<Box<[Cell]>> {
        self.machine.heap.tentatively(|heap| {
            let list = list.ground_compounds().map(|_| list.build_ground(heap))?;
            let is_plain =
                heap.skip_list(list).1 == Cell::NIL && heap.items(list).all(Cell::is_immediate);
            is_plain.then(|| heap.items(list).collect())
        })
    }

    /// Goes to `or` unless the term in `src` is an instance of a pattern. It binds nothing.
    pub fn matches(&mut self, src: Reg, pattern: &Pattern, or: Address) {
        match *pattern {
            Pattern::Var(variable) if self.is_fresh(pattern) => self.define(variable, src),
            Pattern::Const(value) => self.emit(Instr::IsConst { src, value, wanted: true, or }),
            Pattern::Compound(functor, ref args) => {
                for (reg, arg) in self.open(src, functor, or).into_iter().zip(args) {
                    self.matches(reg, arg, or);
                }
            }
            _ => {
                let right = self.put(pattern);
                self.emit(Instr::IsSame { left: src, right, wanted: true, or });
            }
        }
    }
}
