//! Code for single goals: calls, built-ins, the tests that need neither, and inlined predicates.

use super::{Builder, Pattern, Patterns, Variable};
use crate::cell::{Cell, Functor};
use crate::code::{Address, Continuation, Instr, Orders, Reg, Types};
use crate::database::{Definition, MAX_PREDICATE_ARITY, PredId};
use chrg_syntax::{Atom, Atoms};
use rustc_hash::FxHashMap;

const MAX_INLINE_DEPTH: usize = 8;

/// Where a goal stands.
#[derive(Clone, Copy)]
pub struct Scope {
    /// The module whose predicates it calls.
    pub module: Atom,
    /// The register with the level that its cuts go back to.
    pub cut: Reg,
}

/// What follows a goal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    /// More code of the same procedure.
    Continue,
    /// Nothing: the procedure returns.
    Return,
}

/// An ISO built-in that compiles to instructions. No program can redefine these.
#[derive(Clone, Copy)]
pub(crate) enum Inline {
    Unify,
    Is,
    NotUnifiable,
    Type(Types),
    Ground,
    Identical(bool),
    Order(Orders),
    Compare(Orders),
    /// `compare/3`, with the names of the orders.
    OrderOf([Atom; 3]),
    /// The tests that `arg/3` and `functor/3` begin with. Their results go to new variables.
    Argument,
    NameAndArity,
}

pub(crate) fn inlines(atoms: &mut Atoms) -> FxHashMap<Functor, Inline> {
    use Inline::*;
    let table = [
        ("=", 2, Unify),
        ("is", 2, Is),
        ("compare", 3, OrderOf(["<", "=", ">"].map(|name| atoms.intern(name)))),
        ("\\=", 2, NotUnifiable),
        ("var", 1, Type(Types::VAR)),
        ("nonvar", 1, Type(Types::NONVAR)),
        ("atom", 1, Type(Types::ATOM)),
        ("integer", 1, Type(Types::INTEGER)),
        ("float", 1, Type(Types::FLOAT)),
        ("number", 1, Type(Types::NUMBER)),
        ("atomic", 1, Type(Types::ATOMIC)),
        ("compound", 1, Type(Types::COMPOUND)),
        ("callable", 1, Type(Types::CALLABLE)),
        ("$argument", 3, Argument),
        ("$name_and_arity", 3, NameAndArity),
        ("ground", 1, Ground),
        ("==", 2, Identical(true)),
        ("\\==", 2, Identical(false)),
        ("@<", 2, Order(Orders::LESS)),
        ("@=<", 2, Order(Orders::AT_MOST)),
        ("@>", 2, Order(Orders::GREATER)),
        ("@>=", 2, Order(Orders::AT_LEAST)),
        ("<", 2, Compare(Orders::LESS)),
        ("=<", 2, Compare(Orders::AT_MOST)),
        (">", 2, Compare(Orders::GREATER)),
        (">=", 2, Compare(Orders::AT_LEAST)),
        ("=:=", 2, Compare(Orders::EQUAL)),
        ("=\\=", 2, Compare(Orders::UNEQUAL)),
    ];
    table
        .into_iter()
        .map(|(name, arity, what)| (Functor::new(atoms.intern(name), arity), what))
        .collect()
}

impl Builder<'_> {
    pub(super) fn inline<'p>(&self, goal: &'p Pattern) -> Option<(Inline, &'p [Pattern])> {
        let (functor, args) = goal.callable()?;
        let what = *self.machine.inlines.get(&functor)?;
        let results = match what {
            // Any other order needs the built-in's checks.
            Inline::OrderOf(_) => &args[..1],
            Inline::Argument => &args[2..],
            Inline::NameAndArity => &args[1..],
            _ => &[],
        };
        results.iter().all(|result| self.is_fresh(result)).then_some((what, args))
    }

    /// Code for a goal that is no control construct.
    pub(super) fn simple_goal(&mut self, goal: &Pattern, scope: Scope, then: Then) {
        match (self.inline(goal), goal.callable()) {
            (Some((Inline::Unify, [left, right])), _) => self.unify(left, right),
            (Some((Inline::Is, [result, expression])), _) => {
                self.settle();
                let value = self.evaluate(expression);
                self.get(value, result);
            }
            (Some((Inline::OrderOf(names), [order, left, right])), _) => {
                self.settle();
                let (left, right) = (self.put(left), self.put(right));
                let value = self.compute(|dst| Instr::PutOrder { dst, left, right, names });
                self.get(value, order);
            }
            (Some(_), _) => self.test(goal, scope.module, Address::FAIL),
            (_, Some((functor, args))) if self.may_call(scope.module, functor) => {
                return self.predicate_goal(functor, args, scope, then);
            }
            _ => {
                return self.call(
                    scope.module,
                    Functor::new(Atom::CALL, 1),
                    std::slice::from_ref(goal),
                    then,
                );
            }
        }
        self.finish(then);
    }

    /// A goal that may not be called is left to `call/1`, which raises the error.
    fn may_call(&mut self, module: Atom, functor: Functor) -> bool {
        let database = &mut self.machine.database;
        let pred = database.predicate(module, functor);
        functor.arity() <= MAX_PREDICATE_ARITY && (self.trusted || !database[pred].sealed)
    }

    pub(super) fn finish(&mut self, then: Then) {
        if then == Then::Return {
            self.emit(Instr::Proceed);
        }
    }

    fn predicate_goal(&mut self, functor: Functor, args: &[Pattern], scope: Scope, then: Then) {
        let target = self.machine.resolve(scope.module, functor);
        if let Some(Definition::Builtin(id)) =
            target.map(|target| self.machine.database[target].definition())
        {
            self.settle();
            let (pred, args) =
                (self.machine.database.predicate(scope.module, functor), self.put_all(args));
            self.emit(Instr::Builtin { id, pred, args, or: Address::FAIL });
            self.may_wake = true;
            self.finish(then);
        } else if let Some((module, body)) =
            target.and_then(|target| self.expand(target, args, scope.module))
        {
            let found = self.look_among_constants(functor, args, then);
            self.inline_depth += 1;
            self.opaque(&body, module, then);
            self.inline_depth -= 1;
            found.into_iter().for_each(|label| self.meet(label));
        } else {
            self.call(scope.module, functor, args, then);
        }
    }

    /// `memberchk/2` needs no list to find a bound term among constants. The code for a variable
    /// follows this, and then the label that this gives.
    fn look_among_constants(
        &mut self,
        functor: Functor,
        args: &[Pattern],
        then: Then,
    ) -> Option<Address> {
        let [item @ Pattern::Var(_), list] = args else { return None };
        (self.machine.atoms.text(functor.name()) == "memberchk" && self.is_known(item))
            .then_some(())?;
        let values = self.constants_in(list)?;
        self.settle();
        let (src, unbound, found) = (self.put(item), self.label(), self.label());
        self.emit(Instr::IsType { src, types: Types::NONVAR, or: unbound });
        self.emit(Instr::IsOneOf { src, values, or: Address::FAIL });
        self.finish(then);
        self.jump(found);
        self.place(unbound);
        (then == Then::Continue).then_some(found)
    }

    /// Places a label that the code before it also comes to.
    fn meet(&mut self, label: Address) {
        let may_wake = self.may_wake;
        self.place(label);
        self.may_wake = may_wake;
    }

    pub(super) fn call(&mut self, module: Atom, functor: Functor, args: &[Pattern], then: Then) {
        let (pred, regs) = (self.machine.database.predicate(module, functor), self.put_all(args));
        // An inlined predicate such as `findall/3` gathers answers outside its frames.
        let continuation =
            if self.inline_depth > 0 { Continuation::Fixed } else { self.continuation };
        self.emit(match then {
            Then::Continue => Instr::Call { pred, saved: 0, continuation, regs },
            Then::Return => Instr::Execute { pred, moves: regs },
        });
        (self.may_wake, self.has_called) = (false, true);
    }

    /// The body of an inlined predicate for these arguments, and its module. That is the body of
    /// its first clause whose head they are an instance of, if no earlier head could unify with them.
    fn expand(
        &mut self,
        target: PredId,
        args: &[Pattern],
        caller: Atom,
    ) -> Option<(Atom, Pattern)> {
        let predicate = &self.machine.database[target];
        if !predicate.inline
            || !self.machine.optimizations.inlining
            || self.inline_depth >= MAX_INLINE_DEPTH
        {
            return None;
        }
        let (module, mut args) = (predicate.module, args.to_vec());
        for &position in &predicate.goal_args {
            let goal = args[usize::from(position)].clone();
            args[usize::from(position)] =
                Pattern::compound(Atom::COLON, vec![Pattern::Const(Cell::atom(caller)), goal]);
        }
        for clause in self.machine.database.clauses_of(target) {
            let ([head, body], variables) = self.machine.clause_patterns(clause).ok()?;
            let mut values = vec![None; variables];
            if bind_all(head.callable()?.1, &args, &mut values)? {
                let offset = self.values.len();
                self.values.resize(offset + variables, None);
                let renamed = |variable: Variable| Pattern::Var(Variable(offset + variable.0));
                return Some((
                    module,
                    body.substitute(&|v| values[v.0].cloned().unwrap_or_else(|| renamed(v))),
                ));
            }
        }
        None
    }

    /// Whether `goal` only looks at terms: it binds nothing that exists and leaves no choice point.
    pub fn is_test(&self, goal: &Pattern) -> bool {
        self.is_test_after(goal, &mut Vec::new())
    }

    fn is_test_after(&self, goal: &Pattern, defined: &mut Vec<Variable>) -> bool {
        let Some((functor, args)) = goal.callable() else { return false };
        match (functor.name(), args, self.inline(goal)) {
            (Atom::TRUE | Atom::FAIL | Atom::FALSE, [], _) => true,
            (Atom::COMMA, [left, right], _) => {
                self.is_test_after(left, defined) && self.is_test_after(right, defined)
            }
            (Atom::NOT, [inner], _) => self.is_test_after(inner, &mut defined.clone()),
            (Atom::SEMICOLON, [left, right], _) => {
                goal.all_variables(|variable| {
                    self.value(variable).is_some() || defined.contains(&variable)
                }) && self.is_test_after(left, defined)
                    && self.is_test_after(right, defined)
            }
            (_, [result, expression], Some((Inline::Is, _))) => {
                let Pattern::Var(variable) = *result else { return false };
                let is_new = self.is_fresh(result) && !defined.contains(&variable);
                defined.push(variable);
                is_new && expression.all_variables(|other| other != variable)
            }
            (_, _, Some((Inline::Unify | Inline::OrderOf(_), _))) | (_, _, None) => false,
            _ => {
                goal.each_variable(&mut |variable| defined.push(variable));
                true
            }
        }
    }

    /// Goes to `or` unless `goal`, which [`Builder::is_test`] accepts, holds.
    pub fn test(&mut self, goal: &Pattern, module: Atom, or: Address) {
        self.settle();
        let Some((what, args)) = self.inline(goal) else {
            return self.compound_test(goal, module, or);
        };
        let instr = match (what, args) {
            (Inline::Is, [result, expression]) => {
                let value = self.evaluate(expression);
                return self.get(value, result);
            }
            (Inline::NotUnifiable, [left, right]) => {
                return self.not_unifiable([left, right], module, or);
            }
            (Inline::Compare(holds), [left, right]) => return self.compare(left, holds, right, or),
            (Inline::Argument, [position, term, result]) => {
                let (position, term) = (self.put(position), self.put(term));
                let dst = self.compute(|dst| Instr::Argument { position, term, dst, or });
                return self.get(dst, result);
            }
            (Inline::NameAndArity, [term, results @ ..]) => {
                let (src, name, arity) = (self.put(term), self.register(), self.register());
                self.emit(Instr::NameAndArity { src, name, arity, or });
                return [name, arity]
                    .into_iter()
                    .zip(results)
                    .for_each(|(reg, result)| self.get(reg, result));
            }
            (Inline::Type(types), [term]) => Instr::IsType { src: self.put(term), types, or },
            (
                Inline::Identical(wanted),
                [term, Pattern::Const(value)] | [Pattern::Const(value), term],
            ) => Instr::IsConst { src: self.put(term), value: *value, wanted, or },
            (Inline::Identical(wanted), [left, right]) => {
                Instr::IsSame { left: self.put(left), right: self.put(right), wanted, or }
            }
            (Inline::Order(holds), [left, right]) => {
                Instr::Order { left: self.put(left), right: self.put(right), holds, or }
            }
            _ => Instr::IsGround { src: self.put(&args[0]), or },
        };
        self.emit(instr);
    }

    /// Goes to `or` unless a built-in of the system, which binds nothing, succeeds.
    pub fn builtin_test(&mut self, functor: Functor, args: &[Pattern], or: Address) {
        let pred = self.machine.database.predicate(Atom::SYSTEM, functor);
        let Definition::Builtin(id) = self.machine.database[pred].definition() else {
            panic!("the host has the built-ins that the compilers use")
        };
        let args = self.put_all(args);
        self.emit(Instr::Builtin { id, pred, args, or });
    }

    /// Whether `goal` is a single test of types or identity, which cannot raise an error.
    pub fn is_harmless(&self, goal: &Pattern) -> bool {
        let harmless =
            |what| matches!(what, Inline::Type(_) | Inline::Identical(_) | Inline::Order(_));
        self.inline(goal).is_some_and(|(what, _)| harmless(what))
    }

    /// Whether `goal` is a single test or comparison, which binds nothing even for a moment.
    pub(super) fn is_simple_test(&self, goal: &Pattern) -> bool {
        self.is_harmless(goal) || matches!(self.inline(goal), Some((Inline::Compare(_), _)))
    }

    /// Goes to `or` if `goal` is a comparison of variables and integers that can already be seen to fail.
    pub fn compare_early(&mut self, goal: &Pattern, or: Address) {
        let is_plain = |side: &Pattern| {
            matches!(side, Pattern::Var(_) | Pattern::Const(_)) && self.is_known(side)
        };
        if let Some((Inline::Compare(holds), [left, right])) = self.inline(goal)
            && is_plain(left)
            && is_plain(right)
        {
            let (left, right) = (self.put(left), self.put(right));
            self.emit(Instr::CompareEarly { left, right, holds, or });
        }
    }

    /// Goes to `or` if `goal` is a test of a type that no binding could make hold.
    pub(super) fn check_type_early(&mut self, goal: &Pattern, or: Address) {
        if let Some((variable, types)) = self.machine.type_test(goal)
            && let Some(src) = self.value(variable)
            && types != Types::NONVAR
        {
            self.emit(Instr::IsType { src, types: types.or_unbound(), or });
        }
    }
}

/// Matches the arguments of a clause's head with those of a call. `None` if it takes running to tell.
fn bind_all<'p>(
    heads: &[Pattern],
    args: &'p [Pattern],
    values: &mut [Option<&'p Pattern>],
) -> Option<bool> {
    for (head, arg) in heads.iter().zip(args) {
        let matches = match (head, arg) {
            (Pattern::Var(variable), _) => {
                values[variable.0].replace(arg).is_none().then_some(true)?
            }
            (Pattern::Compound(_, heads), Pattern::Compound(_, args))
                if head.key() == arg.key() =>
            {
                bind_all(heads, args, values)?
            }
            _ => head.key()? == arg.key()?,
        };
        if !matches {
            return Some(false);
        }
    }
    Some(true)
}

impl crate::machine::Machine {
    /// The variable and its types, if `goal` is a type test of a variable.
    pub fn type_test(&self, goal: &Pattern) -> Option<(Variable, Types)> {
        let (functor, &[Pattern::Var(variable)]) = goal.callable()? else { return None };
        let &Inline::Type(types) = self.inlines.get(&functor)? else { return None };
        Some((variable, types))
    }

    /// The orders under which `goal` holds, if it is an arithmetic comparison.
    pub fn comparison(&self, goal: &Pattern) -> Option<Orders> {
        match self.inlines.get(&goal.callable()?.0)? {
            Inline::Compare(holds) => Some(*holds),
            _ => None,
        }
    }

    /// The head and body of a stored clause, and how many variables they have.
    pub fn clause_patterns(
        &mut self,
        clause: crate::database::ClauseId,
    ) -> Result<([Pattern; 2], usize), super::TooLarge> {
        let cells = self.database.clauses[clause].term().cells();
        self.heap.tentatively(|heap| {
            let (start, mut patterns) = (heap.copy_in(cells), Patterns::default());
            let [head, body] = [start, start + 1].map(|place| patterns.read(heap, heap.get(place)));
            Ok(([head?, body?], patterns.variable_count()))
        })
    }
}
