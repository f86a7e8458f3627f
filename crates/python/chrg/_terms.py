"""Prolog terms that have no type in Python. Atoms are `str`, and numbers and lists are Python's."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, SupportsIndex, TypeAlias, Union

from chrg import _native

Term: TypeAlias = Union[int, float, str, "Compound", "Variable", list["Term"]]
"""A term as an engine gives it."""

TermLike: TypeAlias = Union[SupportsIndex, float, str, "Compound", "Variable", Sequence["TermLike"]]
"""What an engine takes for a term. A tuple is a list, and a bool the atom `true` or `false`."""

_HASHED_PARTS = 64


class String(str):
    """A Prolog string, which programs in SWI-Prolog's dialect have. A plain `str` is an atom."""

    __slots__ = ()

    def __repr__(self) -> str:
        return f"String({super().__repr__()})"


@dataclass(frozen=True, slots=True)
class Variable:
    """An unbound variable. In a goal or an answer, those of one name are the same, but for `_`."""

    name: str = "_"

    def __repr__(self) -> str:
        return f"Variable({self.name!r})"

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, slots=True, init=False, eq=False)
class Compound:
    """The term `name(args...)`. `str()` gives it in Prolog's notation.

    >>> match Compound("likes", ["peter", "mary"]):
    ...     case Compound("likes", [who, "mary"]):
    ...         print(who)
    peter
    """

    name: str
    args: tuple[Term, ...]

    def __init__(self, name: str, args: Iterable[TermLike]) -> None:
        if isinstance(args, str):
            raise TypeError(f"the arguments go in a list, as in Compound({name!r}, [{args!r}])")
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "args", tuple(args))

    def __repr__(self) -> str:
        try:
            return f"Compound({self.name!r}, {list(self.args)!r})"
        except RecursionError:
            return f"Compound({self.name!r}, ...)"

    def __str__(self) -> str:
        return format_term(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return Compound, (self.name, self.args)

    # Terms may be nested deeper than Python can recurse, and may share parts many times over.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Compound):
            return NotImplemented
        waiting: list[tuple[object, object]] = [(self, other)]
        seen = set()
        while waiting:
            left, right = waiting.pop()
            if left is right or (id(left), id(right)) in seen:
                continue
            (name, parts), (other_name, other_parts) = _split(left), _split(right)
            if name != other_name or len(parts) != len(other_parts):
                return False
            seen.add((id(left), id(right)))
            waiting.extend(zip(parts, other_parts, strict=True))
        return True

    def __hash__(self) -> int:
        met: list[object] = [self]
        names = []
        for term in islice(met, _HASHED_PARTS):
            name, parts = _split(term)
            names.append(name)
            met.extend(parts[:_HASHED_PARTS])
        return hash(tuple(names))


def _split(term: object) -> tuple[object, Sequence[object]]:
    """What a term is at its top, and its parts."""
    if isinstance(term, Compound):
        return (Compound, term.name), term.args
    return (list, term) if isinstance(term, list | tuple) else (term, ())


def symbol_term(symbol: str, attributes: Sequence[Term]) -> Term:
    return Compound(symbol, attributes) if attributes else symbol


def read_term(text: str) -> Term:
    """The term that `text` spells, with the standard operators.

    >>> read_term("pay(900, [today])")
    Compound('pay', [900, ['today']])
    """
    return _native.read_term(text)


def format_term(term: TermLike) -> str:
    """A term as `writeq/1` writes it, with the standard operators."""
    return _native.format_term(term)
