"""What `Grammar.parse` gives."""

from __future__ import annotations

import math
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Any, NoReturn

from chrg import _native
from chrg._reasons import Failure, NearMiss, Reason, reasons_of
from chrg._terms import Compound, Term
from chrg._texts import Token
from chrg._trees import Node, Tree, node_of, tree_of


@dataclass(frozen=True, slots=True)
class Reading:
    """The start symbol with its attributes, and what must hold for it."""

    symbol: Term
    abducibles: list[Term]
    cost: float | None = None


class Parser(ABC):
    """What a parse came from, which can run its text again to find out more."""

    @abstractmethod
    def again(self, **wanted: Any) -> _native.Parse:
        """The same answer, with what these arguments of `_native.Request` ask for."""

    @abstractmethod
    def near_misses(self) -> list[_native._NearMiss]: ...


def _most(n: int | None) -> int:
    if n is not None and n < 0:
        raise ValueError("n cannot be negative")
    return sys.maxsize if n is None else min(n, sys.maxsize)


def _constraint_of(node: Node, reasons: list[Reason]) -> Term | None:
    """The constraint that a node is. Its boundaries are fractions where a rule has split a token,
    and its name ends in a space where a predicate has the symbol's."""
    for reason in reasons:
        match reason.term:
            case Compound(name, [int() | float() as first, int() | float() as last, *attributes]):
                found = name.removesuffix(" "), math.floor(first), math.ceil(last), attributes
                if found == (node.symbol, node.tokens.start, node.tokens.stop, node.attributes):
                    return reason.term
    return None


class Parse:
    """One answer of a grammar to a text, or the lack of one. In a notebook it draws its chart.

    A text that the grammar does not cover still has an answer, with the phrases that were found.
    There is none only if a rule fails. The methods parse the text again, without its output, to
    record what the first run did not.
    """

    def __init__(self, native: _native.Parse, parser: Parser, text: str | None = None) -> None:
        self._native, self._parser = native, parser
        self._nodes: list[Node] | None = None
        self._reasons: tuple[_native.Parse, list[Reason]] | None = None
        self.text: str = native.text() if text is None else text
        """The text that offsets index."""
        self.tokens: list[Token] = [
            Token(self.text[start:end], value, start, end) for value, start, end in native.tokens()
        ]
        """Its tokens, in order."""

    @property
    def has_answer(self) -> bool:
        """False if a rule failed, and `failure` then says which."""
        return self._native.has_answer()

    @property
    def accepted(self) -> bool:
        """Whether a node of the start symbol spans the whole text."""
        return self._native.is_accepted()

    @property
    def nodes(self) -> list[Node]:
        """The nodes in the store, oldest first."""
        if self._nodes is None:
            self._nodes = self._nodes_of(self._native.nodes())
        return self._nodes

    @property
    def roots(self) -> list[Node]:
        """The nodes by which the text is accepted, newest first."""
        return self._nodes_of(self._native.roots())

    @property
    def cover(self) -> list[Node]:
        """The nodes that do not overlap and leave the fewest tokens out, from left to right."""
        return self._nodes_of(self._native.cover())

    @property
    def abducibles(self) -> list[Term]:
        """The abducibles in the store, oldest first."""
        return self._native.abducibles()

    @property
    def constraints(self) -> list[Term]:
        """The other constraints in the store, and the goals that wait on its variables."""
        return self._native.constraints()

    @property
    def bindings(self) -> dict[str, Term]:
        """The variables that have been bound in the goals before and after the text."""
        return dict(self._native.bindings())

    @property
    def readings(self) -> list[Reading]:
        """In a grammar with the option `readings`, each reading of the whole text."""
        return [Reading(*row) for row in self._native.readings()]

    @property
    def cost(self) -> float | None:
        """What the answer costs, if it was asked for with `cheapest=True`."""
        return self._native.cost()

    @property
    def failure(self) -> Failure | None:
        """Why the text has no answer, if it has none."""
        row = self._native.failure()
        return None if row is None else Failure(*row)

    def trees(self, n: int | None = None) -> list[Tree]:
        """The first `n` trees of the start symbol, or all of them."""
        return self._again(trees=_most(n))._trees()

    def best_trees(self, n: int = 1) -> list[Tree]:
        """The `n` cheapest trees of the start symbol, in order. Each has its `cost`."""
        return self._again(best_trees=_most(n))._trees()

    def best_readings(self, n: int = 1) -> list[Reading]:
        """The `n` cheapest readings, in order. Each has its `cost`."""
        return [
            Reading(*row) for row in self._again(best_readings=_most(n))._native.best_readings()
        ]

    def tree_count(self) -> int | float:
        """How many trees the start symbol has, without listing them. It may be `math.inf`."""
        count = self._again(count_trees=True)._native.tree_count() or 0
        return count if isinstance(count, int) else math.inf

    def inside_probability(self) -> float:
        """The sum of the probabilities of all trees of the start symbol."""
        return self._again(inside_probability=True)._native.inside_probability() or 0.0

    def unknown_tokens(self) -> list[Token]:
        """The tokens that no rule knows."""
        positions = self._again(unknown_tokens=True)._native.unknown_tokens()
        return [self.tokens[position] for position in positions]

    def near_misses(self) -> list[NearMiss]:
        """If the text is not accepted, the rules that came closest to firing, best first."""
        return [
            NearMiss(rule, symbol, range(first, last), message)
            for rule, symbol, first, last, message in self._parser.near_misses()
        ]

    def why(self, constraint: Node | Term) -> Reason:
        """The rules and the words that put a node, an abducible or a constraint in the store."""
        if self._reasons is None:
            native = self._again(reasons=True)._native
            self._reasons = native, reasons_of(native)
        native, reasons = self._reasons
        term = _constraint_of(constraint, reasons) if isinstance(constraint, Node) else constraint
        position = None if term is None else native.reason_for(term)
        if position is None:
            raise ValueError(f"{constraint!r} is not in the store of this parse")
        return reasons[position]

    def to_json(self) -> str:
        """The object that `chrg parse --format json` prints for this answer."""
        return self._native.to_json()

    def _again(self, **wanted: Any) -> Parse:
        if not self.has_answer or not any(wanted.values()):
            return self
        return Parse(self._parser.again(**wanted), self._parser, self.text)

    def _nodes_of(self, rows: list[_native._Node]) -> list[Node]:
        return [node_of(row, self.tokens, self.text) for row in rows]

    def _trees(self) -> list[Tree]:
        trees = (tree_of(row, self.tokens, self.text) for row in self._native.trees())
        return [tree for tree in trees if isinstance(tree, Tree)]

    def _verdict(self) -> str:
        return "accepted" if self.accepted else "not accepted" if self.has_answer else "no answer"

    def __repr__(self) -> str:
        text = self.text if len(self.text) <= 60 else self.text[:57] + "..."
        return f"<Parse of {text!r}: {self._verdict()}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Parse cannot be pickled, but its nodes, trees and abducibles can")

    def _repr_html_(self) -> str:
        from chrg import _drawing

        return _drawing.chart(self, self._verdict())
