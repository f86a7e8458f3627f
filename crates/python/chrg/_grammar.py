"""A grammar: loaded once, and then used by any number of threads and processes."""

from __future__ import annotations

import os
from collections.abc import Callable, Generator, Iterable, Sequence
from typing import Any, Literal

from chrg import _corpus, _native, _stored
from chrg._answers import Goal, native_goal
from chrg._engine import Dialect, Engine, Path, SearchPaths, folders, native_engine, set_limits
from chrg._errors import Diagnostic, SourceError, UsageError
from chrg._matches import Matches, matches_of
from chrg._parse import Parse, Parser
from chrg._predicates import Predicate
from chrg._session import Session
from chrg._terms import Compound
from chrg._texts import Text, Token, native_text, written
from chrg._trees import Tree

_NLTK_ENDINGS = ".cfg", ".pcfg", ".fcfg"
# The arguments of `_native.Request` that the chart can answer.
_ABOUT_TREES = {"trees", "best_trees", "count_trees", "inside_probability"}


class Grammar:
    """A CHR Grammar, from a file or by the name of a bundled one, such as "english".

    Each text meets the program as it was loaded. A grammar may be shared between threads, and it
    pickles as its sources and options.

    Args:
        path: The file, or the name. It may also be an NLTK grammar: `.cfg`, `.pcfg` or `.fcfg`.
        source: The grammar's text, which `path` then only names. See `from_string`.
        tokens: What counts as a token, as for `chrg parse --tokens`.
        lowercase: Whether the values of tokens are in lower case.
        numbers: How numbers are written in the texts.
        predicates: Python functions that the rules call.
        beam: Drops each node that costs so much more than the best over the same words.
        top_down: Whether only nodes that can be part of the start symbol are built.
        memory_limit: Bytes for each thread's engine. None is 2 GiB.
        time_limit: Seconds for each text.
        step_limit: As `time_limit`, but it counts calls, so it is the same on every run.
        load_time_limit: Seconds for loading the grammar.
        sandbox: Whether files, the environment and processes are out of the rules' reach.
        dialect: "swi" gives every module strings, as SWI-Prolog has them.
        search_paths: The folders for each alias, as in `{"library": "packs/lexicon"}`.
    """

    def __init__(
        self,
        path: Path,
        *,
        source: str | None = None,
        tokens: Literal["words", "space", "chars", "codes", "terms"] = "words",
        lowercase: bool = False,
        numbers: Literal["english", "european", "swiss", "indian", "none"] = "english",
        predicates: Iterable[Predicate | Callable[..., object]] = (),
        beam: float | None = None,
        top_down: bool = False,
        memory_limit: int | None = None,
        time_limit: float | None = None,
        step_limit: int | None = None,
        load_time_limit: float | None = None,
        sandbox: bool = False,
        dialect: Dialect = "chrg",
        search_paths: SearchPaths | None = None,
    ) -> None:
        if source is None and isinstance(path, str) and "\n" in path:
            raise ValueError("Grammar() takes a path, and Grammar.from_string() a grammar's text")
        given = [each if isinstance(each, Predicate) else Predicate(each) for each in predicates]
        stored = _stored.Stored(
            version=_stored.VERSION,
            name=os.fsdecode(path),
            source=source,
            files={},
            paths={},
            options={
                "tokens": tokens,
                "lowercase": lowercase,
                "numbers": numbers,
                "beam": beam,
                "top_down": top_down,
                "memory_limit": memory_limit,
                "time_limit": time_limit,
                "step_limit": step_limit,
                "load_time_limit": load_time_limit,
                "sandbox": sandbox,
                "dialect": dialect,
                "search_paths": folders(search_paths),
            },
            predicates=[(each.function, each.name, each.inputs, each.outputs) for each in given],
            key="",
        )
        self._load(stored, is_new=True)

    @classmethod
    def from_string(cls, source: str, name: str = "grammar.chrg", **options: Any) -> Grammar:
        """The grammar with this text. Errors call it `name`, whose ending gives its notation."""
        return cls(name, source=source, **options)

    @classmethod
    def _restore(cls, stored: _stored.Stored) -> Grammar:
        grammar = cls.__new__(cls)
        grammar._load(stored, is_new=False)
        return grammar

    def _load(self, stored: _stored.Stored, *, is_new: bool) -> None:
        self._stored = stored
        self._predicates = [
            Predicate(function, called, inputs=inputs, outputs=outputs)
            for function, called, inputs, outputs in stored["predicates"]
        ]
        # One of NLTK's grammars gives its trees without CHR rules, and to compile those is most of
        # the work of loading it. So that waits until something needs the store.
        defers_rules = stored["source"] is None and stored["name"].endswith(_NLTK_ENDINGS)
        self._loaded = self._consult(is_new=is_new, for_trees=defers_rules)
        self._compiled = None if defers_rules else self._loaded

    @property
    def _with_rules(self) -> _native.Grammar:
        """The grammar with its CHR rules."""
        if self._compiled is None:
            with _stored.loading_lock():
                self._compiled = self._compiled or self._consult(is_new=False, for_trees=False)
        return self._compiled

    def _consult(self, *, is_new: bool, for_trees: bool) -> _native.Grammar:
        stored = self._stored
        name, source = stored["name"], stored["source"]
        options = {**(Grammar.__init__.__kwdefaults__ or {}), **stored["options"]}
        engine = native_engine(
            options["memory_limit"],
            options["sandbox"],
            options["dialect"],
            [(alias, folder) for alias, folder in options["search_paths"] or ()],
            reads_stdin=False,
        )
        for predicate in self._predicates:
            predicate._define_in(engine)
        if options["beam"] is not None:
            engine.run(native_goal(Compound("chrg_option", ["beam", options["beam"]])))
        if options["top_down"]:
            engine.run(native_goal(Compound("chrg_option", ["top_down", "on"])))

        set_limits(engine, options["load_time_limit"], None)
        if is_new:
            stored["files"], stored["paths"] = engine.consult_recording(name, source, for_trees)
        else:
            engine.consult_replaying(name, source, for_trees, (stored["files"], stored["paths"]))
        set_limits(engine, options["time_limit"], options["step_limit"])

        settings = [options[each] for each in ("tokens", "lowercase", "numbers", "memory_limit")]
        native = _native.Grammar.of_engine(engine, *settings)
        if native is None:
            message = f"there is no grammar in {name}: a program without one needs an Engine"
            raise SourceError([Diagnostic("error", message, file=name)])
        return native

    @property
    def symbols(self) -> list[tuple[str, int]]:
        """The name of each symbol and the number of its attributes."""
        return self._loaded.symbols()

    @property
    def features(self) -> list[tuple[str, int]]:
        """The name and arity of each feature of tokens that the grammar declares."""
        return self._loaded.features()

    def tokenize(self, text: str) -> list[Token]:
        """The tokens into which the grammar cuts a string."""
        rows = self._loaded.tokens(text)
        return [Token(text[start:end], value, start, end) for value, start, end in rows]

    def find(
        self,
        text: Text,
        *,
        symbols: Sequence[str] | None = None,
        sentences: bool = False,
        before: Goal | None = None,
    ) -> Matches:
        """The stretches of `text` that the grammar recognises. They do not overlap.

        Args:
            text: A string, a list of `Word`, or a list of the tokens' values.
            symbols: What to find. By default those that are exported, or are part of no other.
            sentences: Whether a string is cut into sentences, which are searched one by one.
            before: A goal to run first, such as `Compound("now", ["2031-05-02T09:00:00"])`.
        """
        given = native_text(text)
        return matches_of(given, self._with_rules.find(given, _search(symbols, sentences, before)))

    def find_all(
        self,
        texts: Iterable[Text],
        jobs: int | None = None,
        *,
        symbols: Sequence[str] | None = None,
        sentences: bool = False,
        before: Goal | None = None,
        errors: Literal["raise", "keep"] = "raise",
    ) -> Generator[Matches, None, None]:
        """As `find`, for each of `texts` in order. They are read only a little ahead.

        Args:
            texts: Any iterable, also an endless one.
            jobs: The number of threads. By default there is one for each core.
            errors: With "keep", a text that raises gives no matches and has its `error` set.
        """
        if isinstance(texts, str):
            raise TypeError("find_all() takes several texts, and find() takes one")
        if jobs is not None and jobs < 1:
            raise ValueError("jobs must be at least 1, or None for all cores")
        if errors not in ("raise", "keep"):
            raise ValueError(f"errors must be 'raise' or 'keep', not {errors!r}")
        request, count = _search(symbols, sentences, before), jobs or _corpus.cores()
        return _corpus.find_all(self, iter(texts), request, count, errors == "keep")

    def parse(
        self,
        text: Text,
        *,
        start: str | None = None,
        before: Goal | None = None,
        after: Goal | None = None,
        cheapest: bool = False,
    ) -> Parse:
        """The first answer to `text`. If there is none, the result has a `failure`.

        Args:
            text: A string, a list of `Word`, or a list of the tokens' values.
            start: The symbol that is to span the text. By default one that is part of no other.
            before: A goal to run before the first token.
            after: A goal to run after the last, which shares its variables with `before`.
            cheapest: Whether the answer is the one that costs least.
        """
        parser = self._parser(text, start, before, after, cheapest)
        return Parse(parser.run(), parser, written(parser.text))

    def parses(
        self,
        text: Text,
        *,
        start: str | None = None,
        before: Goal | None = None,
        after: Goal | None = None,
        cheapest: bool = False,
    ) -> Generator[Parse, None, None]:
        """As `parse`, for each answer in turn. There are several where rules leave choices."""
        return self._parser(text, start, before, after, cheapest).each()

    def best_trees(self, text: Text, n: int = 1, *, start: str | None = None) -> list[Tree]:
        """The `n` cheapest trees of `text`, in order. It is quicker than asking a parse."""
        if n < 0:
            raise ValueError("n cannot be negative")
        parser = self._parser(text, start, None, None, False)
        return Parse(parser.run(best_trees=n, store=False), parser, written(parser.text))._trees()

    def _parser(
        self, text: Text, start: str | None, before: Goal | None, after: Goal | None, cheapest: bool
    ) -> _TextParser:
        request = {"start": start, "before": _goal(before), "after": _goal(after)}
        return _TextParser(self, native_text(text), {**request, "cheapest": cheapest})

    def session(self) -> Session:
        """A parse that takes its tokens one by one, and can go back."""
        return self.engine().session()

    def engine(self) -> Engine:
        """A new engine with the grammar's program, for queries."""
        return Engine._around(self._with_rules.engine(), self._predicates)

    def _to_stored(self) -> _stored.Stored:
        """The stored form. Its key takes time to compute, and only those who store it need one."""
        self._stored["key"] = self._stored["key"] or _stored.key_of(self._stored)
        return self._stored

    def __reduce__(self) -> tuple[Any, ...]:
        return _stored.restore, (self._to_stored(),)

    def __copy__(self) -> Grammar:
        return self

    def __deepcopy__(self, memo: object) -> Grammar:
        return self

    def __dask_tokenize__(self) -> tuple[str, str]:
        return "chrg.Grammar", self._to_stored()["key"]

    def __repr__(self) -> str:
        return f"<Grammar {self._stored['name']!r}>"


def _goal(goal: Goal | None) -> _native.Goal | None:
    return None if goal is None else native_goal(goal)


def _search(symbols: Sequence[str] | None, sentences: bool, before: Goal | None) -> _native.Request:
    names = [symbols] if isinstance(symbols, str) else list(symbols or ())
    return _native.Request(symbols=names, sentences=sentences, before=_goal(before))


class _TextParser(Parser):
    """One answer to a text, by its position among the answers."""

    def __init__(
        self, grammar: Grammar, text: _native._Text, request: dict[str, Any], position: int = 0
    ) -> None:
        self.grammar, self.text, self.request, self.position = grammar, text, request, position

    def _open(self, **wanted: Any) -> _native.Parses:
        has_goals = any(self.request[key] for key in ("before", "after", "cheapest"))
        needs_rules = has_goals or _ABOUT_TREES.isdisjoint(wanted)
        native = self.grammar._with_rules if needs_rules else self.grammar._loaded
        return native.parses(self.text, _native.Request(**self.request, **wanted))

    def run(self, **wanted: Any) -> _native.Parse:
        parses = self._open(**wanted)
        for _ in range(self.position + 1):
            parse = parses.advance()
        parses.close()
        if parse is None:
            raise UsageError("the grammar did not give this answer again")
        return parse

    def each(self) -> Generator[Parse, None, None]:
        parses = self._open()
        for position, parse in enumerate(iter(parses.advance, None)):
            if parse.has_answer():
                parser = _TextParser(self.grammar, self.text, self.request, position)
                yield Parse(parse, parser, written(self.text))

    def again(self, **wanted: Any) -> _native.Parse:
        return self.run(repeat=True, store="reasons" in wanted, **wanted)

    def near_misses(self) -> list[_native._NearMiss]:
        return self._open(repeat=True, store=False).near_misses()
