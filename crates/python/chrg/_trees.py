"""Nodes and syntax trees. A tree may be deeper than Python can recurse, so nothing here does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from chrg import _native
from chrg._matches import require
from chrg._terms import Term, symbol_term
from chrg._texts import Token, offsets


@dataclass(frozen=True, slots=True)
class Node:
    """A grammar symbol over a stretch of a text, which `start` and `end` slice."""

    symbol: str
    attributes: list[Term] = field(hash=False)
    start: int
    end: int
    tokens: range
    """The positions of its tokens in `Parse.tokens`."""
    _source: str = field(repr=False)

    @property
    def text(self) -> str:
        """What it covers, as that is written."""
        return self._source[self.start : self.end]

    @property
    def term(self) -> Term:
        """The symbol with its attributes, as a grammar rule writes it."""
        return symbol_term(self.symbol, self.attributes)


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Tree(Node):
    """A syntax tree. `str()` gives it in brackets, as `chrg parse --format brackets` does."""

    label: str
    """The symbol with its attributes, as text."""
    children: list[Tree | Token]
    cost: float | None = None
    """What the whole tree costs, at the root of one from `best_trees`."""

    def walk(self) -> Iterator[tuple[int, Tree | Token]]:
        """Itself and all that is under it, parents first, each with its depth."""
        waiting: list[tuple[int, Tree | Token]] = [(0, self)]
        while waiting:
            depth, part = waiting.pop()
            yield depth, part
            if isinstance(part, Tree):
                waiting += [(depth + 1, child) for child in reversed(part.children)]

    def leaves(self) -> list[Token]:
        """Its tokens, from left to right."""
        return [part for _, part in self.walk() if isinstance(part, Token)]

    def to_nltk(self) -> Any:
        """The same as an `nltk.Tree`, whose labels and leaves are strings."""
        require("nltk")
        import nltk

        path: list[Any] = [[]]
        for depth, part in self.walk():
            converted = nltk.Tree(part.label, []) if isinstance(part, Tree) else part.text
            path[depth].append(converted)
            path[depth + 1 :] = [converted]
        return path[1]

    def _outline(self) -> list[tuple[int, str, bool]]:
        """The depth and label of each part, and whether it is a word."""
        return [
            (depth, part.label, False) if isinstance(part, Tree) else (depth, part.text, True)
            for depth, part in self.walk()
        ]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree):
            return NotImplemented
        return (self.tokens, self._outline()) == (other.tokens, other._outline())

    def __hash__(self) -> int:
        return hash(tuple(self._outline()))

    def __str__(self) -> str:
        pieces: list[str] = []
        unclosed = 0
        for depth, label, is_word in [*self._outline(), (0, "", True)]:
            # NLTK takes a bracket after a backslash for a part of the word.
            if unclosed > depth and pieces[-1].endswith("\\"):
                pieces.append(" ")
            left, right = ("-LRB-", "-RRB-") if is_word else ("[", "]")
            label = "".join("_" if each.isspace() else each for each in label)
            pieces += ")" * (unclosed - depth), " " * (depth > 0), "(" * (not is_word)
            pieces.append(label.replace("(", left).replace(")", right))
            unclosed = depth + (not is_word)
        return "".join(pieces)

    def __repr__(self) -> str:
        return f"<Tree {self}>"

    def _repr_html_(self) -> str:
        from chrg import _drawing

        return _drawing.tree(self._outline(), self.cost)


def node_of(row: _native._Node, tokens: Sequence[Token], source: str) -> Node:
    symbol, attributes, first, last = row
    return Node(symbol, attributes, *offsets(tokens, first, last), range(first, last), source)


def tree_of(row: _native._Tree, tokens: Sequence[Token], source: str) -> Tree | Token:
    lines, cost = row
    siblings: list[list[Tree | Token]] = [[]]
    for depth, label, symbol, attributes, first, last in lines:
        start, end = offsets(tokens, first, last)
        if symbol is None:
            siblings[depth].append(Token(label, attributes[0], start, end))
            continue
        children: list[Tree | Token] = []
        fields = symbol, attributes, start, end, range(first, last), source
        siblings[depth].append(Tree(*fields, label, children, None if depth else cost))
        siblings[depth + 1 :] = [children]
    return siblings[0][0]
