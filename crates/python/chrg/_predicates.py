"""Python functions as predicates."""

from __future__ import annotations

import inspect
import weakref
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from chrg import _native
from chrg._errors import PrologError
from chrg._terms import Compound, Term, TermLike, Variable


@dataclass(frozen=True, init=False)
class Predicate:
    """A function as the predicate `name`, whose first `inputs` arguments are the function's.

    Its result fills the remaining `outputs`. With none, the predicate holds if the result is true.
    With one, the result is that argument, and with more it is a tuple of them. `None` fails. A
    generator, or any other iterator, gives an answer for each item, as Prolog backtracks.

    By default the name is the function's, and the inputs are its parameters without a default.
    """

    function: Callable[..., object]
    name: str
    inputs: int
    outputs: int

    def __init__(
        self,
        function: Callable[..., object],
        name: str | None = None,
        *,
        inputs: int | None = None,
        outputs: int = 0,
    ) -> None:
        if not callable(function):
            raise TypeError(f"a predicate is made of a function, not of {function!r}")
        if inspect.iscoroutinefunction(function) or inspect.isasyncgenfunction(function):
            raise TypeError("an async function cannot be a predicate")
        if name is None:
            name = getattr(function, "__name__", "")
            if not name or not name.isidentifier():
                raise TypeError(f"{function!r} has no name for its predicate: give it one")
        inputs = _count_parameters(function) if inputs is None else inputs
        if inputs < 0 or outputs < 0:
            raise ValueError("inputs and outputs cannot be negative")
        vars(self).update(function=function, name=name, inputs=inputs, outputs=outputs)

    def _define_in(self, engine: _native.Engine) -> None:
        """The engine holds it weakly, and whoever has the engine must keep it. Otherwise Python
        could never collect an engine to which one of its own predicates refers."""
        reference = weakref.ref(self)

        def call(args: list[Term]) -> list[object] | Iterator[list[object]] | None:
            predicate = reference()
            return predicate._call(args) if predicate else None

        engine.define(self.name, self.inputs, self.outputs, call)

    def _call(self, args: list[Term]) -> list[object] | Iterator[list[object]] | None:
        result = self.function(*args)
        if not isinstance(result, Iterator):
            return self._outputs(result)
        return (outputs for outputs in map(self._outputs, result) if outputs is not None)

    def _outputs(self, result: Any) -> list[object] | None:
        if self.outputs == 0:
            return [] if result else None
        if result is None:
            return None
        if self.outputs == 1:
            return [result]
        if not isinstance(result, tuple | list) or len(result) != self.outputs:
            raise TypeError(f"{self.name} must give a tuple of {self.outputs}, not {result!r}")
        return list(result)


def _count_parameters(function: Callable[..., object]) -> int:
    problem = f"the number of arguments of {function!r} is unknown: give it as inputs="
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:
        raise TypeError(problem) from None
    if any(each.kind == each.VAR_POSITIONAL for each in parameters):
        raise TypeError(problem)
    return sum(
        each.kind < each.VAR_POSITIONAL and each.default is each.empty for each in parameters
    )


def ball(error: Exception) -> TermLike:
    """The term that is thrown for an exception."""
    if isinstance(error, PrologError) and error.term is not None:
        return error.term
    try:
        message = str(error).encode(errors="replace").decode()
    except Exception:
        message = ""
    return Compound(
        "error", [Compound("python_error", [type(error).__name__, message]), Variable()]
    )
