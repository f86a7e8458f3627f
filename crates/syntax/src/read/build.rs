//! Lays a clause out as a [`Tree`]. A stack of tasks takes the place of recursion, and holds one
//! task for all the remaining arguments of a compound term or elements of a list.

use super::ReadFlags;
use super::precedence::{Resolver, Step};
use super::tokens::{Clause, Index, Kind};
use crate::operators::{ARGUMENT_PRIORITY, MAX_PRIORITY};
use crate::{Atom, Atoms, Node, OpScope, Span, SyntaxError, Tree};

const CONS: Node = Node::Compound { name: Atom::DOT, arity: 2 };

enum Task {
    Step(Step),
    /// Go on after `count` arguments or elements of the group that `open` opens. The token
    /// `separator` ends the latest of them.
    Sequence {
        open: Index,
        separator: Index,
        count: u32,
    },
    /// The `[]` that a closing bracket implies.
    Nil(Index),
}

struct Builder<'a> {
    clause: &'a Clause<'a>,
    atoms: &'a mut Atoms,
    resolver: Resolver<'a>,
    argument_limit: u16,
    tasks: Vec<Task>,
    /// Where the cells of the unfinished lists start.
    cells: Vec<Index>,
    nodes: Vec<Node>,
    spans: Vec<Span>,
}

/// The term of a clause whose brackets have been paired.
pub(super) fn tree(
    clause: Clause,
    atoms: &mut Atoms,
    ops: OpScope,
    flags: ReadFlags,
) -> Result<Tree, SyntaxError> {
    let size = clause.end() as usize;
    let mut builder = Builder {
        clause: &clause,
        atoms,
        resolver: Resolver::new(&clause, ops, flags.iso),
        argument_limit: if flags.iso { ARGUMENT_PRIORITY } else { u16::MAX },
        tasks: Vec::with_capacity(size.min(32)),
        cells: Vec::new(),
        nodes: Vec::with_capacity(size + 1),
        spans: Vec::with_capacity(size + 1),
    };
    builder.run(0, clause.end(), MAX_PRIORITY)?;
    while let Some(task) = builder.tasks.pop() {
        match task {
            Task::Step(step) => builder.step(step)?,
            Task::Nil(close) => builder.emit(Node::Atom(Atom::NIL), clause.span(close)),
            Task::Sequence { open, separator, count } => {
                builder.sequence(open, separator, count)?
            }
        }
    }
    let Builder { nodes, spans, .. } = builder;
    Ok(Tree { nodes, spans, variables: clause.variables })
}

/// The node for a token that is a whole term and holds its own value.
#[inline]
fn leaf(kind: Kind) -> Option<Node> {
    match kind {
        Kind::Name(name) | Kind::Constant(name) => Some(Node::Atom(name)),
        Kind::Variable(number) => Some(Node::Var(number)),
        Kind::Integer(value) => Some(Node::Int(value.into())),
        _ => None,
    }
}

impl Builder<'_> {
    /// Schedules the term that the tokens from `start` up to `end` make.
    fn run(&mut self, start: Index, end: Index, limit: u16) -> Result<(), SyntaxError> {
        if self.clause.last(start) + 1 == end {
            self.tasks.push(Task::Step(Step::Operand(start)));
        } else {
            let steps = self.resolver.resolve(start, end, limit)?;
            self.tasks.extend(steps.iter().rev().copied().map(Task::Step));
        }
        Ok(())
    }

    fn step(&mut self, step: Step) -> Result<(), SyntaxError> {
        match step {
            Step::Operand(token) => return self.operand(token),
            Step::Parenthesized(open) => return self.enclosed(open),
            Step::Negative(sign) => {
                self.operand(sign + 1)?;
                if let (Some(number), Some(_)) = (self.nodes.pop(), self.spans.pop()) {
                    self.emit(number.negated(), self.clause.between(sign, sign + 1));
                }
            }
            Step::Apply { name, arity, first, last } => {
                let arity = u32::from(arity);
                self.emit(Node::Compound { name, arity }, self.clause.between(first, last));
            }
        }
        Ok(())
    }

    fn operand(&mut self, token: Index) -> Result<(), SyntaxError> {
        let span = self.clause.span(token);
        match self.clause.kind(token) {
            kind if let Some(node) = leaf(kind) => self.emit(node, span),
            Kind::Number(index) => self.emit(self.clause.numbers[index as usize].clone(), span),
            Kind::Codes(index) => self.text(index, span, |_, c| Node::Int(u32::from(c).into())),
            Kind::Chars(index) => self
                .text(index, span, |atoms, c| Node::Atom(atoms.intern(c.encode_utf8(&mut [0; 4])))),
            Kind::String(index) => {
                self.emit(Node::String((*self.clause.texts[index as usize]).into()), span)
            }
            Kind::Functor(_) | Kind::OpenList => return self.sequence(token, token, 0),
            Kind::OpenCurly => {
                let last = self.clause.last(token);
                let curly = Step::Apply { name: Atom::CURLY, arity: 1, first: token, last };
                self.tasks.push(Task::Step(curly));
                return self.enclosed(token);
            }
            // No other token than `(` begins an item.
            _ => return self.enclosed(token),
        }
        Ok(())
    }

    fn enclosed(&mut self, open: Index) -> Result<(), SyntaxError> {
        self.run(open + 1, self.clause.last(open), MAX_PRIORITY)
    }

    /// Schedules the argument, element or tail after `separator`, or completes the group.
    fn sequence(
        &mut self,
        open: Index,
        mut separator: Index,
        mut count: u32,
    ) -> Result<(), SyntaxError> {
        let clause = self.clause;
        let (close, list) = (clause.last(open), clause.kind(open) == Kind::OpenList);
        // Most arguments are one variable or constant, which needs no task.
        while !list
            && separator < close
            && let Some(node) = leaf(clause.kind(separator + 1))
            && (separator + 2 == close || clause.kind(separator + 2) == Kind::Comma)
        {
            self.emit(node, clause.span(separator + 1));
            (separator, count) = (separator + 2, count + 1);
        }
        if separator == close {
            match clause.kind(open) {
                Kind::Functor(name) => {
                    self.emit(Node::Compound { name, arity: count }, clause.between(open, close));
                }
                _ => self.complete_list(close, count),
            }
            return Ok(());
        }
        let start = separator + 1;
        let mut end = start;
        while end < close && clause.kind(end) != Kind::Comma {
            if list && clause.kind(end) == Kind::Bar {
                break;
            }
            end = clause.last(end) + 1;
        }
        let tail = clause.kind(separator) == Kind::Bar;
        if list && !tail {
            self.cells.push(if separator == open { open } else { start });
        }
        self.tasks.push(Task::Sequence { open, separator: end, count: count + u32::from(!tail) });
        if list && !tail && end == close {
            self.tasks.push(Task::Nil(close));
        }
        self.run(start, end, self.argument_limit)
    }

    fn complete_list(&mut self, close: Index, length: u32) {
        let cells = self.cells.drain(self.cells.len() - length as usize..).rev();
        self.spans.extend(cells.map(|start| self.clause.between(start, close)));
        self.nodes.resize(self.spans.len(), CONS);
    }

    /// The list that quoted text stands for. All its parts have the span of the text.
    fn text(&mut self, index: u32, span: Span, element: impl Fn(&mut Atoms, char) -> Node) {
        let before = self.nodes.len();
        self.nodes
            .extend(self.clause.texts[index as usize].chars().map(|c| element(self.atoms, c)));
        let length = self.nodes.len() - before;
        self.nodes.push(Node::Atom(Atom::NIL));
        self.nodes.extend(std::iter::repeat_n(CONS, length));
        self.spans.resize(self.nodes.len(), span);
    }

    #[inline]
    fn emit(&mut self, node: Node, span: Span) {
        self.nodes.push(node);
        self.spans.push(span);
    }
}
