"""What can go wrong. The native module makes these, and each can be pickled."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from types import FrameType

    from chrg._terms import Term


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """An error or a warning about a program. `str()` gives it with its source underlined."""

    severity: Literal["error", "warning"]
    message: str
    help: str | None = None
    file: str | None = None
    line: int | None = None
    column: int | None = None
    report: str = field(default="", repr=False)

    def __str__(self) -> str:
        return self.report or f"{self.severity}: {self.message}"


class Error(Exception):
    """The base of this package's errors. An engine or a grammar still works after any of them."""


class SourceError(Error):
    """A program has errors, or a query or a term cannot be read."""

    def __init__(self, diagnostics: Sequence[Diagnostic]) -> None:
        super().__init__(list(diagnostics))
        self.diagnostics = list(diagnostics)
        """The errors and the warnings, in the order in which they were found."""

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics)).removeprefix("error: ")


class FileError(SourceError, OSError):
    """A program's file is missing or cannot be read."""


class PrologError(Error):
    """A goal threw `term`, and nothing caught it. A Python predicate raises one to throw a term."""

    def __init__(self, message: str, term: Term | None = None) -> None:
        super().__init__(message)
        self.term = term


class LimitError(PrologError):
    """A goal or a text passed the limit that `limit` names."""

    def __init__(
        self,
        message: str,
        term: Term | None = None,
        limit: Literal["memory", "time", "steps"] | None = None,
    ) -> None:
        super().__init__(message, term)
        self.limit = limit


class Halted(Error):
    """The program called `halt/1` with `status`. That ends the goal, and never Python."""

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


class Interrupted(Error):
    """`Engine.interrupt` or `abort/0` stopped the goal. Ctrl-C raises `KeyboardInterrupt`."""


class UsageError(Error, RuntimeError):
    """An engine, an iterator or a checkpoint cannot be used at this point."""


class PrologWarning(UserWarning):
    """A warning about a program, or a message that it has printed with `print_message/2`."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic)
        self.diagnostic = diagnostic

    def __str__(self) -> str:
        return str(self.diagnostic).removeprefix("warning: ")


def warn(diagnostic: Diagnostic) -> None:
    """Issues a warning at the line that called this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(PrologWarning(diagnostic), stacklevel=level)
