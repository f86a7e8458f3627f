"""Texts on their way in, and their tokens on the way out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from chrg import _native
from chrg._terms import Compound, Term, TermLike


@dataclass(frozen=True, slots=True)
class Word:
    """A token that another tokeniser has cut, with its features.

    A feature has a term, as in `{"upos": "NOUN"}`, or a dict for one of two arguments, as in
    `{"feat": {"Number": "Sing"}}`. Those that the grammar does not declare are ignored. `start` is
    the word's offset in its text. Without it, one space comes before the word.
    """

    text: str
    features: Mapping[str, TermLike | Mapping[str, TermLike]] = field(default_factory=dict)
    start: int | None = None

    def _feature_terms(self) -> list[Compound]:
        terms = []
        for name, value in self.features.items():
            if isinstance(value, Mapping):
                terms += [Compound(name, pair) for pair in value.items()]
            else:
                terms.append(Compound(name, [value]))
        return terms


Text: TypeAlias = str | Sequence[Word] | Sequence[TermLike]
"""A string for the grammar's tokeniser, words with features, or the values of the tokens."""


@dataclass(frozen=True, slots=True)
class Token:
    """A token as it is written, the value that the grammar gets for it, and its offsets."""

    text: str
    value: Term = field(hash=False)
    start: int
    end: int


def native_text(text: Text) -> _native._Text:
    if isinstance(text, str):
        return text
    if not isinstance(text, list | tuple):
        raise TypeError(f"a text is a str or a list of tokens, not {type(text).__name__}")
    if not any(isinstance(token, Word) for token in text):
        return list(text)
    pieces: list[str] = []
    words: list[tuple[int, str, list[Compound]]] = []
    end = 0
    for word in text:
        if not isinstance(word, Word):
            raise TypeError(f"a list of Word cannot also have {word!r}")
        start = end + bool(words) if word.start is None else word.start
        if start < end:
            raise ValueError(f"{word!r} begins before the end of the word that it follows")
        pieces += " " * (start - end), word.text
        words.append((start, word.text, word._feature_terms()))
        end = start + len(word.text)
    return "".join(pieces), words


def written(text: _native._Text) -> str | None:
    """The string that offsets index. For a list of values the native module writes one."""
    return text if isinstance(text, str) else text[0] if isinstance(text, tuple) else None


def offsets(tokens: Sequence[Token], first: int, last: int) -> tuple[int, int]:
    """The offsets of what stands between two boundaries."""
    last = min(last, len(tokens))
    end = tokens[last - 1].end if last else 0
    return tokens[first].start if first < last else end, end
