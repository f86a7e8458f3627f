"""What `Grammar.find` gives."""

from __future__ import annotations

import importlib
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from chrg import _native
from chrg._terms import Term, symbol_term
from chrg._texts import written

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, slots=True)
class Match:
    """A stretch of a text that the grammar has recognised. `start` and `end` slice that text."""

    symbol: str
    attributes: list[Term] = field(hash=False)
    start: int
    end: int
    text: str
    cost: float | None = field(default=None, repr=False)
    """What its cheapest tree costs, if any rule of the grammar has a cost."""

    @property
    def term(self) -> Term:
        """The symbol with its attributes, as a grammar rule writes it."""
        return symbol_term(self.symbol, self.attributes)


class Matches(list[Match]):
    """The matches in one text, in its order. In a notebook it shows the text with them marked."""

    __slots__ = ("error", "has_answer", "text")

    def __init__(
        self,
        matches: Iterable[Match] = (),
        text: str = "",
        has_answer: bool = True,
        error: Exception | None = None,
    ) -> None:
        super().__init__(matches)
        self.text = text
        """The text that was searched."""
        self.has_answer = has_answer
        """False if a rule failed on the text. `Grammar.parse` then says why."""
        self.error = error
        """What the text raised, in `find_all` with `errors="keep"`."""

    def __reduce__(self) -> tuple[object, ...]:
        return Matches, (list(self), self.text, self.has_answer, self.error)

    def to_pandas(self) -> pandas.DataFrame:
        """A DataFrame with a row for each match."""
        return to_pandas([self]).drop(columns="document")

    def _repr_html_(self) -> str:
        from chrg import _drawing

        return _drawing.marked_text(self)


def matches_of(text: _native._Text, found: _native._Found) -> Matches:
    """It runs for each text of a corpus, so it spares the calls of `Matches.__init__`."""
    joined, rows, has_answer = found
    whole = text if isinstance(text, str) else written(text) or joined or ""
    matches = list.__new__(Matches)
    matches.text, matches.has_answer, matches.error = whole, has_answer, None
    for symbol, attributes, start, end, cost in rows:
        matches.append(Match(symbol, attributes, start, end, whole[start:end], cost))
    return matches


def to_pandas(
    results: Iterable[Iterable[Match]], ids: Iterable[Hashable] | None = None
) -> pandas.DataFrame:
    """A DataFrame with a row for each match in each of `results`, as `find_all` gives them.

    The column `document` has the text's position, or its item of `ids`. The others are `symbol`,
    `attributes`, `start`, `end` and `text`.
    """
    require("pandas")
    import pandas

    if isinstance(results, Matches):
        results = [results]
    pairs = enumerate(results) if ids is None else zip(ids, results, strict=True)
    rows = [
        (document, match.symbol, match.attributes, match.start, match.end, match.text)
        for document, matches in pairs
        for match in matches
    ]
    columns = ["document", "symbol", "attributes", "start", "end", "text"]
    types = {"symbol": "str", "start": "int64", "end": "int64", "text": "str"}
    if ids is None:
        types["document"] = "int64"
    return pandas.DataFrame(rows, columns=columns).astype(types)


def require(package: str) -> None:
    """Says how to get an optional package if it is missing."""
    try:
        importlib.import_module(package)
    except ModuleNotFoundError as error:
        if error.name != package:
            raise
        message = f"this needs {package}: pip install 'chrg[{package}]'"
        raise ModuleNotFoundError(message, name=package) from None
