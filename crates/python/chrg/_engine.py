"""An engine: a Prolog program, and queries to it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, NoReturn, TypeAlias, TypeVar, overload

from chrg import _native
from chrg._answers import COST, Answer, Answers, Goal, native_goal
from chrg._predicates import Predicate
from chrg._session import Session
from chrg._terms import Compound, Term, TermLike, Variable

Path: TypeAlias = str | os.PathLike[str]
SearchPaths: TypeAlias = Mapping[str, Path | Iterable[Path]]
Dialect: TypeAlias = Literal["chrg", "swi"]

_Function = TypeVar("_Function", bound=Callable[..., object])

_MIN_MEMORY = 4 << 20


def folders(search_paths: SearchPaths | None) -> list[tuple[str, str]]:
    """Each alias with each of its folders, by its canonical path."""
    pairs = []
    for alias, given in (search_paths or {}).items():
        for folder in [given] if isinstance(given, str | os.PathLike) else given:
            if not os.path.isdir(folder):
                raise NotADirectoryError(f"there is no folder {os.fspath(folder)!r} for {alias!r}")
            pairs.append((alias, os.path.realpath(folder)))
    return pairs


def native_engine(
    memory_limit: int | None,
    sandbox: bool,
    dialect: str,
    search_paths: list[tuple[str, str]],
    *,
    reads_stdin: bool,
) -> _native.Engine:
    if dialect not in ("chrg", "swi"):
        raise ValueError(f"dialect must be 'chrg' or 'swi', not {dialect!r}")
    if memory_limit is not None and memory_limit < _MIN_MEMORY:
        raise ValueError("memory_limit counts bytes, and must be at least 4 * 2**20")
    return _native.Engine(memory_limit, sandbox, dialect == "swi", search_paths, reads_stdin)


def set_limits(engine: _native.Engine, time_limit: float | None, step_limit: int | None) -> None:
    if not all(limit is None or limit > 0 for limit in (time_limit, step_limit)):
        raise ValueError("a limit must be above zero, or None")
    engine.set_limits(time_limit, step_limit)


class Engine:
    """A Prolog system with CHR and CHR Grammars. Each query begins with an empty store.

    It serves one call at a time, and other threads wait. `copy` gives each its own.

    Args:
        memory_limit: Bytes for the stacks, the store, the database and the atoms. None is 2 GiB.
        time_limit: Seconds for each load, and for all answers of each query together.
        step_limit: As `time_limit`, but it counts calls, so it is the same on every run.
        sandbox: Whether files, the environment and processes are out of the program's reach.
        dialect: "swi" gives every module strings, as SWI-Prolog has them.
        search_paths: The folders for each alias, as in `{"library": "packs/lexicon"}`.
    """

    def __init__(
        self,
        *,
        memory_limit: int | None = None,
        time_limit: float | None = None,
        step_limit: int | None = None,
        sandbox: bool = False,
        dialect: Dialect = "chrg",
        search_paths: SearchPaths | None = None,
    ) -> None:
        paths = folders(search_paths)
        self._native = native_engine(memory_limit, sandbox, dialect, paths, reads_stdin=not sandbox)
        self._predicates: dict[tuple[str, int], Predicate] = {}
        self._strings = 0
        self.set_limits(time_limit=time_limit, step_limit=step_limit)

    @classmethod
    def _around(
        cls, native: _native.Engine, predicates: Iterable[Predicate], strings: int = 0
    ) -> Engine:
        engine = cls.__new__(cls)
        engine._native, engine._strings = native, strings
        engine._predicates = {(each.name, each.inputs + each.outputs): each for each in predicates}
        return engine

    def set_limits(self, *, time_limit: float | None = None, step_limit: int | None = None) -> None:
        """Replaces both limits, as when loading may take longer than a query."""
        set_limits(self._native, time_limit, step_limit)

    def consult(self, path: Path) -> None:
        """Loads a file or a bundled grammar. After a `SourceError` the rest of it is loaded."""
        self._native.consult(path, None)

    def consult_string(self, source: str, name: str | None = None) -> None:
        """Loads a program from its text.

        Diagnostics call it `name`, and it replaces an earlier text of that name. If the name ends
        in `.chr` or `.chrg`, that notation is on from the start.
        """
        self._strings += 1
        self._native.consult(name or f"<string {self._strings}>", source)

    def query(self, goal: Goal, /, **parameters: TermLike) -> Answers:
        """The answers to `goal`, which runs only as far as they are asked for.

        Each parameter is the value of the goal's variable of that name, and is never read as
        Prolog. Queries may nest like loops: to go on with one closes those begun inside it.
        """
        return Answers(self, native_goal(goal, parameters))

    def once(self, goal: Goal, /, **parameters: TermLike) -> Answer | None:
        """The first answer to `goal`, if it has one."""
        row = self._native.once(native_goal(goal, parameters))
        return None if row is None else Answer._of_row(row)

    def run(self, goal: Goal, /, **parameters: TermLike) -> bool:
        """Runs `goal` to its first answer, and tells whether it has one."""
        return self._native.run(native_goal(goal, parameters))

    def cheapest(self, goal: Goal, /, **parameters: TermLike) -> Answers:
        """As `query`, but cheapest first, as by `cheapest/2`. Each answer has its `cost`."""
        term = self.read_term(goal) if isinstance(goal, str) else goal
        return self.query(Compound("cheapest", [term, Variable(COST)]), **parameters)

    @overload
    def define(
        self,
        function: _Function,
        name: str | None = None,
        *,
        inputs: int | None = None,
        outputs: int = 0,
    ) -> _Function: ...

    @overload
    def define(
        self, *, name: str | None = None, inputs: int | None = None, outputs: int = 0
    ) -> Callable[[_Function], _Function]: ...

    def define(
        self,
        function: Callable[..., object] | None = None,
        name: str | None = None,
        *,
        inputs: int | None = None,
        outputs: int = 0,
    ) -> Callable[..., object]:
        """Makes a function a predicate, as `Predicate` describes. It serves as a decorator too.

        >>> engine = Engine()
        >>> @engine.define(outputs=1)
        ... def letter(word):
        ...     yield from word
        >>> [answer["L"] for answer in engine.query("letter(owl, L)")]
        ['o', 'w', 'l']
        """
        if function is None:
            return lambda function: self.define(function, name, inputs=inputs, outputs=outputs)
        predicate = Predicate(function, name, inputs=inputs, outputs=outputs)
        predicate._define_in(self._native)
        self._predicates[predicate.name, predicate.inputs + predicate.outputs] = predicate
        return function

    def read_term(self, text: str) -> Term:
        """The term that `text` spells, with the program's operators."""
        return self._native.read_term(text)

    def format_term(self, term: TermLike) -> str:
        """A term as `writeq/1` writes it, with the program's operators."""
        return self._native.format_term(term)

    def session(self) -> Session:
        """A store that lasts from one call to the next, in a copy of this engine."""
        return Session(self._native.session(), self._predicates.values())

    def copy(self) -> Engine:
        """An engine with the same program, which is not compiled again."""
        return self._around(self._native.copy(), self._predicates.values(), self._strings)

    def interrupt(self) -> None:
        """Ends the goal that is running, with `Interrupted`. It is for another thread to call."""
        self._native.interrupt()

    def __copy__(self) -> Engine:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Engine:
        return self.copy()

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "an Engine cannot be pickled: a Grammar can, and Grammar.engine() gives one"
        )
