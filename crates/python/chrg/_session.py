"""Sessions: a store that lasts from one call to the next, with checkpoints to go back to."""

from __future__ import annotations

import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from chrg import _native
from chrg._answers import Answer, Answers, Goal, native_goal
from chrg._errors import UsageError
from chrg._parse import Parse, Parser
from chrg._predicates import Predicate
from chrg._terms import Term, TermLike


@dataclass(frozen=True, eq=False)
class Checkpoint:
    """A state of a `Session` that it can go back to."""

    _native: _native.Checkpoint


class Session:
    """An engine whose store is kept between calls, from `Engine.session` or `Grammar.session`.

    A step that fails or raises leaves the store as it was. Each step has its own variables and
    its own limits. Nothing undoes changes to the database.
    """

    def __init__(self, native: _native.Session, predicates: Iterable[Predicate]) -> None:
        self._native = native
        self._predicates = list(predicates)
        self._changes = 0

    def add(self, goal: Goal, /, **parameters: TermLike) -> bool:
        """Adds a constraint, or runs any other goal to its first answer, and tells if that held."""
        self._changes += 1
        return self._native.add(native_goal(goal, parameters))

    def add_token(self, token: TermLike) -> bool:
        """Enters the next token of a text, and tells whether the grammar's rules held on it."""
        self._changes += 1
        return self._native.add_token(token)

    @property
    def store(self) -> list[Term]:
        """The constraints in the store, oldest first."""
        return self._native.store()

    def query(self, goal: Goal, /, **parameters: TermLike) -> Answers:
        """The answers to a goal that sees the store, each found when it is asked for.

        What the goal does to the store is undone. Any other use of the session closes the query,
        so a loop that uses the session in its body takes `answers` instead.
        """
        return Answers(self, native_goal(goal, parameters))

    def once(self, goal: Goal, /, **parameters: TermLike) -> Answer | None:
        """The first answer of `query`, if it has one."""
        return next(iter(self.answers(goal, 1, **parameters)), None)

    def answers(self, goal: Goal, n: int | None = None, /, **parameters: TermLike) -> list[Answer]:
        """The first `n` answers of `query`, or all of them, as a list."""
        if n is not None and n < 0:
            raise ValueError("n cannot be negative")
        rows = self._native.answers(native_goal(goal, parameters), sys.maxsize if n is None else n)
        return [Answer._of_row(row) for row in rows]

    def parse(self, *, start: str | None = None) -> Parse:
        """The parse that the text has if it ends here. Take its trees before the next step."""
        parser = _SessionParser(self, start)
        return Parse(self._native.parse(_native.Request(start=start)), parser)

    def checkpoint(self) -> Checkpoint:
        """Marks the present state."""
        return Checkpoint(self._native.checkpoint())

    def go_back(self, checkpoint: Checkpoint) -> None:
        """Restores the store and the place in the text. Checkpoints after this one are lost."""
        self._changes += 1
        if not self._native.go_back(checkpoint._native):
            raise UsageError("the session has gone back past this checkpoint, or it is another's")


class _SessionParser(Parser):
    def __init__(self, session: Session, start: str | None) -> None:
        self._session, self._start, self._changes = session, start, session._changes

    def again(self, **wanted: Any) -> _native.Parse:
        if self._changes != self._session._changes:
            raise UsageError("the session has gone on since this parse: call parse() again")
        if wanted.get("reasons"):
            raise UsageError("a session keeps no reasons: Grammar.parse() does")
        return self._session._native.parse(
            _native.Request(start=self._start, repeat=True, store=False, **wanted)
        )

    def near_misses(self) -> list[_native._NearMiss]:
        raise UsageError("a session has no near misses: Grammar.parse() does")
