"""The answers to a query."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, TypeAlias, cast

from chrg import _native
from chrg._terms import Compound, Term, TermLike

if TYPE_CHECKING:
    from chrg._engine import Engine
    from chrg._session import Session

Goal: TypeAlias = str | Compound
"""A goal is Prolog text or a term."""

COST = "Cost of the answer"
"""The variable for the cost under `cheapest/2`. No query's text can name it."""


def native_goal(goal: Goal, parameters: Mapping[str, TermLike] | None = None) -> _native.Goal:
    if not isinstance(goal, Goal):
        raise TypeError(f"a goal is a str or a Compound, not {type(goal).__name__}")
    return _native.Goal(goal, dict(parameters or {}))


class Answer(dict[str, Term]):
    """The value of each variable of a query, but for parameters and names that begin with `_`.

    It is true even if the query has no variables.
    """

    store: list[Term]
    """The constraints in the store, oldest first."""
    residual_goals: list[Term]
    """The other goals that wait on its variables, such as `dif/2`."""
    cost: float | None
    """What it costs, if it comes from `Engine.cheapest`."""

    @classmethod
    def _of_row(cls, row: _native._Answer) -> Answer:
        answer = cls(row[0])
        answer.store, answer.residual_goals = row[1:]
        answer.cost = cast("float | None", answer.pop(COST, None))
        return answer

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        extras = [
            f", {name}={value!r}" for name, value in vars(self).items() if value or value == 0
        ]
        return f"Answer({super().__repr__()}{''.join(extras)})"


class Answers(Iterator[Answer]):
    """The answers to a query, each found when it is asked for.

    One that is abandoned is closed by the next call to its engine or session. `close`, or the end
    of a `with` block, closes it at once and runs its cleanup handlers.
    """

    def __init__(self, owner: Engine | Session, goal: _native.Goal) -> None:
        self._owner = owner
        self._cursor = owner._native.open(goal)

    def __next__(self) -> Answer:
        row = self._owner._native.advance(self._cursor)
        if row is None:
            raise StopIteration
        return Answer._of_row(row)

    def close(self) -> None:
        """Ends the query."""
        self._owner._native.close(self._cursor)

    def __enter__(self) -> Answers:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
