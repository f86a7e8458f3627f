"""Why something is in the store, and why a text has no answer."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from chrg import _native
from chrg._terms import Term


@dataclass(frozen=True, slots=True)
class Failure:
    """Why a text has no answer. `str()` gives the rule and the text, with the words underlined."""

    kind: Literal["rule", "expectation", "goal"]
    message: str
    rule: str | None
    """The place of the rule, as `file:line`."""
    constraints: list[Term] = field(hash=False)
    """The constraints that met in the rule, or the expectation that nothing met."""
    tokens: list[int] = field(hash=False)
    """The positions in `Parse.tokens` of the words that these came from."""
    report: str = field(repr=False)

    def __str__(self) -> str:
        return self.report


@dataclass(frozen=True, slots=True)
class NearMiss:
    """A rule that came close to firing, and what it lacked."""

    rule: str | None
    """The place of the rule, as `file:line`."""
    symbol: str
    tokens: range
    """The positions in `Parse.tokens` of what it did match."""
    message: str

    def __str__(self) -> str:
        return f"{self.rule}: {self.message}" if self.rule else self.message


@dataclass(frozen=True, slots=True, eq=False)
class Reason:
    """One step of an explanation. `str()` gives it with all that it rests on, as `why/1` does."""

    kind: Literal["word", "added", "bound", "called"]
    term: Term
    """The token or the constraint, the binding `Variable = Value`, or the head of the clause."""
    rule: str | None
    """The place of the rule or the clause, as `file:line`."""
    parts: list[Reason] = field(repr=False)
    """What the rule matched, and then what bound the term's variables."""
    _parse: _native.Parse = field(repr=False)
    _position: int = field(repr=False)

    def __str__(self) -> str:
        return self._parse.explanation(self._position).rstrip("\n")


def reasons_of(parse: _native.Parse) -> list[Reason]:
    reasons: list[Reason] = []
    for position, (kind, term, rule, parts) in enumerate(parse.reasons()):
        reasons.append(Reason(kind, term, rule, [reasons[part] for part in parts], parse, position))
    return reasons
