"""The spaCy component "chrg", which sets a span for each match of a grammar.

spaCy finds it by itself: `nlp.add_pipe("chrg", config={"grammar": "english"})`.
"""

from __future__ import annotations

import json
from bisect import bisect_right
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Span, Token
from spacy.util import filter_spans

from chrg import Compound, Grammar, Term, Variable, Word, _stored

__all__ = ["Component", "make_component"]

_TAGS: dict[str, Callable[[Token], Any]] = {
    "lemma": lambda token: token.lemma_,
    "upos": lambda token: token.pos_,
    "xpos": lambda token: token.tag_,
    "feat": lambda token: token.morph.to_dict(),
    "deprel": lambda token: token.dep_,
    "entity": lambda token: token.ent_type_,
}

_FILE = "grammar.json"


class Component:
    """Searches each `Doc`, and puts the matches in `doc.spans[spans_key]`.

    A span's label is the symbol, and `span._.attributes` has the symbol's attributes. The
    arguments are the keys of the component's config.

    Args:
        grammar: A file, or the name of a bundled grammar. A saved pipeline holds its sources.
        options: Keyword arguments for `Grammar`.
        symbols: What to find, as for `Grammar.find`.
        before: A goal to run before each text.
        spans_key: The key in `doc.spans`.
        set_ents: Whether the matches also go into `doc.ents`, where they overlap none of those.
        spacy_tokens: Whether the grammar gets spaCy's tokens, or cuts the text itself. By default
            it gets them, unless it builds on library(english), which needs chrg's tokens.
    """

    def __init__(
        self,
        grammar: str | Grammar,
        options: dict[str, Any] | None = None,
        symbols: list[str] | None = None,
        before: str | None = None,
        spans_key: str = "chrg",
        set_ents: bool = False,
        spacy_tokens: bool | None = None,
    ) -> None:
        self._grammar, self._options = grammar, options or {}
        self.symbols, self.before = symbols, before
        self.spans_key, self.set_ents, self.spacy_tokens = spans_key, set_ents, spacy_tokens
        self._uses_english: bool | None = None
        _add_extension()

    @property
    def grammar(self) -> Grammar:
        """The grammar, which may be replaced. It is loaded on first use, since a pipeline that is
        being read from disk brings its own, and the file in its config may be gone."""
        if not isinstance(self._grammar, Grammar):
            self._grammar = Grammar(self._grammar, **self._options)
        return self._grammar

    @grammar.setter
    def grammar(self, grammar: Grammar) -> None:
        self._grammar, self._uses_english = grammar, None

    def __call__(self, doc: Doc) -> Doc:
        text = self._text(doc)
        spans = []
        for match in self.grammar.find(text, symbols=self.symbols, before=self.before):
            span = doc.char_span(match.start, match.end, match.symbol, alignment_mode="expand")
            if span is not None:
                doc.user_data[_key(span)] = json.dumps(match.attributes, default=_to_json)
                spans.append(span)
        doc.spans[self.spans_key] = spans
        if self.set_ents:
            free = [span for span in spans if not any(token.ent_type for token in span)]
            doc.set_ents(filter_spans(free), default="unmodified")
        return doc

    def _takes_spacy_tokens(self) -> bool:
        if self.spacy_tokens is not None:
            return self.spacy_tokens
        if self._uses_english is None:
            self._uses_english = self.grammar.engine().run("current_module(english)")
        return not self._uses_english

    def _text(self, doc: Doc) -> str | list[Word]:
        """The words of `doc`, each with those of its tags that the grammar declares."""
        readers = {}
        for name, _ in self.grammar.features:
            if name in _TAGS:
                readers[name] = _TAGS[name]
            elif Token.has_extension(name):
                readers[name] = _extension_reader(name)

        def word(text: str, start: int, token: Token) -> Word:
            values = ((name, read(token)) for name, read in readers.items())
            return Word(text, {name: tag for name, tag in values if tag not in (None, "")}, start)

        if self._takes_spacy_tokens():
            return [word(token.text, token.idx, token) for token in doc if not token.is_space]
        if not readers:
            return doc.text
        # A token of the grammar has the tags of spaCy's token in which it begins.
        starts = [token.idx for token in doc]
        return [
            word(cut.text, cut.start, doc[bisect_right(starts, cut.start) - 1])
            for cut in self.grammar.tokenize(doc.text)
        ]

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return _stored.to_json(self.grammar._to_stored())

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Component:
        self.grammar = _stored.restore(_stored.from_json(data))
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        data = self.to_bytes()
        Path(path).mkdir(parents=True, exist_ok=True)
        Path(path, _FILE).write_bytes(data)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Component:
        return self.from_bytes(Path(path, _FILE).read_bytes())


@Language.factory("chrg", assigns=["doc.spans"])
def make_component(
    nlp: Language,
    name: str,
    grammar: str = "english",
    options: dict[str, Any] | None = None,
    symbols: list[str] | None = None,
    before: str | None = None,
    spans_key: str = "chrg",
    set_ents: bool = False,
    spacy_tokens: bool | None = None,
) -> Component:
    """The factory that `nlp.add_pipe("chrg")` calls."""
    return Component(grammar, options, symbols, before, spans_key, set_ents, spacy_tokens)


def _extension_reader(name: str) -> Callable[[Token], Any]:
    return lambda token: token._.get(name)


# Attributes are kept in the Doc as JSON, so that they survive `Doc.to_bytes` and `n_process`.


def _key(span: Span) -> str:
    return f"chrg {span.start_char} {span.end_char} {span.label_}"


def _to_json(term: Compound | Variable) -> dict[str, Any]:
    return {"name": term.name, "args": term.args if isinstance(term, Compound) else None}


def _from_json(fields: dict[str, Any]) -> Compound | Variable:
    name, args = fields["name"], fields["args"]
    return Variable(name) if args is None else Compound(name, args)


def _attributes(span: Span) -> list[Term] | None:
    text = span.doc.user_data.get(_key(span))
    return None if text is None else list(json.loads(text, object_hook=_from_json))


def _add_extension() -> None:
    if not Span.has_extension("attributes"):
        Span.set_extension("attributes", getter=_attributes)
