//! Resolves a run of operands and operators against the operator table, in linear time.
//!
//! A name may be an atom and an operator of several classes at once. A backward sweep finds, for
//! each item, whether operands and operators can alternate from there to the end of the run. The
//! forward sweep, a shunting yard, then gives each name a role that leads somewhere, and never
//! has to take one back. Bracketed groups are opaque here, so trying a run again is cheap.

use super::tokens::{Clause, Index, Kind};
use crate::error::Problem;
use crate::operators::Definitions;
use crate::{Atom, Op, OpScope, Span, SyntaxError, chars};

/// Room for the items of most runs.
const USUAL_ITEMS: usize = 32;

/// One step of a resolved run, which is a sequence of them in postfix order.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// The token, or the group that it opens, as a term.
    Operand(Index),
    /// The term in the parentheses that an infix operator's token opens, as in `a*(b+c)`.
    Parenthesized(Index),
    /// A minus sign and the number after it.
    Negative(Index),
    /// An operator, whose term reaches from the token `first` to the token `last`.
    Apply { name: Atom, arity: u8, first: Index, last: Index },
}

/// How to settle what ISO Prolog rejects. They are tried in this order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// A prefix operator applies to what follows, where it can.
    Usual,
    /// A prefix operator is an atom where it can be, as the first of `* * *` if it is `fx`.
    Atoms,
    /// A prefix operator whose priority is too high is lowered to fit, as in `X = \+ a`.
    Lowered,
}

/// A token or bracketed group of the run.
#[derive(Clone, Copy)]
struct Item {
    token: Index,
    kind: Kind,
    name: Atom,
    ops: Definitions,
    /// Whether the run can be completed if an operand is due here.
    fits_as_operand: bool,
    /// Whether the run can be completed if an operand has just ended here.
    fits_after_operand: bool,
}

/// An operator that waits for the end of its right operand.
#[derive(Clone, Copy)]
struct Pending {
    token: Index,
    name: Atom,
    arity: u8,
    priority: u16,
    right_limit: u16,
    first: Index,
}

/// The term that has just been completed.
#[derive(Clone, Copy)]
struct Operand {
    first: Index,
    last: Index,
    priority: u16,
    /// The token of its principal operator, if its priority is above 0.
    principal: Index,
}

pub(super) struct Resolver<'a> {
    clause: &'a Clause<'a>,
    ops: OpScope<'a>,
    iso: bool,
    items: Vec<Item>,
    pending: Vec<Pending>,
    steps: Vec<Step>,
}

impl<'a> Resolver<'a> {
    pub fn new(clause: &'a Clause<'a>, ops: OpScope<'a>, iso: bool) -> Self {
        let items = Vec::with_capacity(USUAL_ITEMS);
        let pending = Vec::with_capacity(USUAL_ITEMS / 2);
        Self { clause, ops, iso, items, pending, steps: Vec::with_capacity(USUAL_ITEMS) }
    }

    /// Resolves the tokens from `start` up to `end`, which are two items or more, as a term whose
    /// priority is at most `limit`.
    pub fn resolve(
        &mut self,
        start: Index,
        end: Index,
        limit: u16,
    ) -> Result<&[Step], SyntaxError> {
        self.collect(start, end);
        self.sweep_backward();
        if let Err(error) = self.sweep_forward(Reading::Usual, limit) {
            let mut others = [Reading::Atoms, Reading::Lowered].into_iter();
            if self.iso || !others.any(|reading| self.sweep_forward(reading, limit).is_ok()) {
                return Err(error);
            }
        }
        Ok(&self.steps)
    }

    /// Fills `items`, and ends them with one that stands for the end of the run.
    fn collect(&mut self, start: Index, end: Index) {
        let item = |token, kind, name, ops| Item {
            token,
            kind,
            name,
            ops,
            fits_as_operand: false,
            fits_after_operand: true,
        };
        let none = Definitions::default();
        self.items.clear();
        let mut token = start;
        while token < end {
            let kind = self.clause.kind(token);
            let infix = |infix| Definitions { infix, ..none };
            let (name, ops) = match kind {
                Kind::Comma => (Atom::COMMA, infix(Some(Op::COMMA))),
                Kind::Bar => (Atom::BAR, infix(self.ops.definitions(Atom::BAR).infix)),
                Kind::Name(Atom::COMMA) | Kind::Functor(Atom::COMMA) if self.iso => {
                    (Atom::COMMA, none)
                }
                Kind::Name(name) => (name, self.ops.definitions(name)),
                // After punctuation an operand is due, which spares most goals the look-up.
                Kind::Functor(name) if self.items.last().is_some_and(|i| i.kind != Kind::Comma) => {
                    (name, infix(self.ops.definitions(name).infix))
                }
                _ => (Atom::EMPTY, none),
            };
            self.items.push(item(token, kind, name, ops));
            token = self.clause.last(token) + 1;
        }
        self.items.push(item(end, Kind::End, Atom::EMPTY, none));
    }

    fn sweep_backward(&mut self) {
        for at in (0..self.items.len() - 1).rev() {
            let (Item { kind, ops, .. }, next) = (self.items[at], self.items[at + 1]);
            let as_operand = match kind {
                Kind::Comma | Kind::Bar => false,
                _ if self.is_sign(at) => next.fits_as_operand,
                _ => next.fits_after_operand || (ops.prefix.is_some() && next.fits_as_operand),
            };
            let after_operand = match kind {
                Kind::Functor(_) => ops.infix.is_some() && next.fits_after_operand,
                _ => {
                    (ops.infix.is_some() && next.fits_as_operand)
                        || (ops.postfix.is_some() && next.fits_after_operand)
                }
            };
            self.items[at].fits_as_operand = as_operand;
            self.items[at].fits_after_operand = after_operand;
        }
    }

    /// Whether the item makes the next one a negative number, if an operand is due.
    fn is_sign(&self, at: usize) -> bool {
        let Item { token, kind, .. } = self.items[at];
        kind == Kind::Name(Atom::MINUS)
            && matches!(self.items[at + 1].kind, Kind::Integer(_) | Kind::Number(_))
            && (self.iso
                || (self.clause.source(token) == "-" && self.clause.gap_after(token).is_empty()))
    }

    fn sweep_forward(&mut self, reading: Reading, limit: u16) -> Result<(), SyntaxError> {
        self.steps.clear();
        self.pending.clear();
        let mut at = 0;
        let mut operand = self.operand(&mut at, reading, limit)?;
        while self.items[at].kind != Kind::End {
            let (item, next) = (self.items[at], self.items[at + 1]);
            let Item { token, name, .. } = item;
            at += 1;
            let (op, infix) = match (item.ops.infix, item.ops.postfix) {
                (Some(_), Some(op)) if !next.fits_as_operand => (op, false),
                (Some(op), _) => (op, true),
                (None, Some(op)) => (op, false),
                (None, None) => return Err(self.operator_expected(item, self.items[at - 2])),
            };
            let priority = op.priority;
            let left = self.reduce(operand, priority);
            if left.priority > op.left_limit() {
                return Err(self.clash(Some(token), left.principal));
            }
            if self.pending.is_empty() && priority > limit {
                return Err(self.clash(None, token));
            }
            let first = left.first;
            if !infix {
                self.steps.push(Step::Apply { name, arity: 1, first, last: token });
                operand = Operand { first, last: token, priority, principal: token };
                continue;
            }
            let right_limit = op.right_limit();
            self.pending.push(Pending { token, name, arity: 2, priority, right_limit, first });
            operand = match item.kind {
                Kind::Functor(_) => self.primary(Step::Parenthesized(token), token, token),
                _ => self.operand(&mut at, reading, limit)?,
            };
        }
        self.reduce(operand, u16::MAX);
        Ok(())
    }

    /// Takes any prefix operators and the primary term after them.
    fn operand(
        &mut self,
        at: &mut usize,
        reading: Reading,
        limit: u16,
    ) -> Result<Operand, SyntaxError> {
        loop {
            let item = self.items[*at];
            let Item { token, name, .. } = item;
            if matches!(item.kind, Kind::Comma | Kind::Bar | Kind::End) {
                let operator = self.items[at.saturating_sub(1)].token;
                let problem = Problem::MissingOperand(self.spelling(operator));
                return Err(problem.at(self.name_span(operator)));
            }
            if self.is_sign(*at) {
                *at += 2;
                return Ok(self.primary(Step::Negative(token), token, token + 1));
            }
            *at += 1;
            let applies = |&op: &Op| self.applies(op, *at - 1, reading);
            let Some(op) = item.ops.prefix.filter(applies) else {
                if self.iso && item.ops.any() && matches!(item.kind, Kind::Name(_)) {
                    let problem = Problem::BareOperator(self.spelling(token));
                    return Err(problem.at(self.name_span(token)));
                }
                return Ok(self.primary(Step::Operand(token), token, token));
            };
            let outer = self.pending.last();
            let room = outer.map_or(limit, |outer| outer.right_limit);
            if op.priority > room && reading != Reading::Lowered {
                return Err(self.clash(outer.map(|outer| outer.token), token));
            }
            let (priority, right_limit) = (op.priority.min(room), op.right_limit().min(room));
            self.pending.push(Pending {
                token,
                name,
                arity: 1,
                priority,
                right_limit,
                first: token,
            });
        }
    }

    /// Whether a prefix operator applies to what follows it, and is not just an atom.
    fn applies(&self, op: Op, at: usize, reading: Reading) -> bool {
        let (item, next) = (self.items[at], self.items[at + 1]);
        let before_operator = match next.kind {
            Kind::Comma | Kind::Bar | Kind::End => return false,
            _ if self.iso => return true,
            // `!;(a, b)` is a cut and an alternative, even where `!` is an operator.
            Kind::Functor(Atom::SEMICOLON | Atom::ARROW | Atom::SOFT_ARROW) => {
                item.name == Atom::CUT && self.clause.gap_after(item.token).is_empty()
            }
            Kind::Functor(_) => false,
            // In `! ; -a` the `;` binds too loosely to be meant as an operand.
            _ => {
                next.ops.infix.is_some_and(|infix| infix.priority > op.right_limit())
                    && next.ops.prefix.is_none()
                    && !self.is_sign(at + 1)
            }
        };
        match (next.fits_as_operand, next.fits_after_operand) {
            (true, false) => true,
            (false, true) => false,
            _ => !before_operator && reading != Reading::Atoms,
        }
    }

    fn primary(&mut self, step: Step, first: Index, last: Index) -> Operand {
        self.steps.push(step);
        Operand { first, last: self.clause.last(last), priority: 0, principal: first }
    }

    /// Applies the waiting operators whose right operand cannot hold one of this priority.
    fn reduce(&mut self, mut operand: Operand, priority: u16) -> Operand {
        while let Some(done) = self.pending.pop_if(|pending| pending.right_limit < priority) {
            let Pending { token, name, arity, priority, first, .. } = done;
            self.steps.push(Step::Apply { name, arity, first, last: operand.last });
            operand = Operand { first, last: operand.last, priority, principal: token };
        }
        operand
    }

    /// The error for an operator that cannot stand under `outer`, or at the top of an argument.
    fn clash(&self, outer: Option<Index>, inner: Index) -> SyntaxError {
        let (name, span) = (self.spelling(inner), self.name_span(inner));
        let Some(outer) = outer else { return Problem::ArgumentPriority(name).at(span) };
        let problem = Problem::PriorityClash { outer: self.spelling(outer), inner: name };
        problem.at(self.name_span(outer)).related_to(span)
    }

    /// Guesses why `item` follows an operand, which ends with `previous`.
    fn operator_expected(&self, item: Item, previous: Item) -> SyntaxError {
        let name = self.spelling(item.token);
        let before = self.clause.last(previous.token);
        let gap = self.clause.gap_after(before);
        let problem = match (previous.kind, item.kind) {
            (Kind::Variable(_), Kind::Open) if gap.is_empty() => Problem::VariableFunctor,
            (Kind::Variable(_) | Kind::Name(_), Kind::OpenCurly) if gap.is_empty() => Problem::Dict,
            (Kind::Variable(_), Kind::Name(Atom::DOT))
                if gap.is_empty() && self.is_key(item.token + 1) =>
            {
                Problem::Dict
            }
            // An operator that lacks its left operand was taken for an atom.
            (Kind::Name(_), _) if previous.ops.infix.is_some() && previous.ops.prefix.is_none() => {
                let problem = Problem::MissingLeftOperand(self.spelling(previous.token));
                return problem.at(self.name_span(previous.token));
            }
            (Kind::Name(_), _) if previous.ops.any() => Problem::OperatorExpected,
            _ if name.starts_with(chars::is_symbol) && name != "." && item.ops.prefix.is_none() => {
                Problem::NotAnOperator(name)
            }
            _ if self.clause.begins_line(item.token) => Problem::UnendedLine,
            (Kind::Name(_), Kind::Open) if !gap.contains('\n') => Problem::DetachedArguments,
            _ => Problem::OperatorExpected,
        };
        problem.at(self.name_span(item.token)).related_to(self.clause.span(before))
    }

    /// Whether the token could be the `key` of `Dict.key`.
    fn is_key(&self, token: Index) -> bool {
        matches!(self.clause.kind(token), Kind::Name(_) | Kind::Functor(_) | Kind::Variable(_))
    }

    /// The span of a token, without the parenthesis of a functor.
    fn name_span(&self, token: Index) -> Span {
        let span = self.clause.span(token);
        let parenthesis = matches!(self.clause.kind(token), Kind::Functor(_));
        Span { end: span.end - usize::from(parenthesis), ..span }
    }

    fn spelling(&self, token: Index) -> String {
        let Span { start, end } = self.name_span(token);
        self.clause.source(token)[..end - start].to_owned()
    }
}
