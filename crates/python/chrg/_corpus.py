"""`Grammar.find_all`: a stream of texts through several threads, with the results in order.

Only the caller's thread reads the texts, and only a few batches ahead of the results.
"""

from __future__ import annotations

import os
import sys
from collections import deque
from collections.abc import Generator, Iterator
from time import monotonic
from typing import TYPE_CHECKING, TypeAlias

from chrg import _native
from chrg._matches import Matches, matches_of
from chrg._texts import Text, native_text, written

if TYPE_CHECKING:
    from chrg._grammar import Grammar

# The time that a batch should take: enough to pay for handing it over, and little enough to share
# slow texts out evenly.
_BATCH_SECONDS = 0.01
_MAX_CHARACTERS = 1 << 16
# The fixed cost of a text, in characters.
_TEXT_CHARACTERS = 32
_BATCHES_PER_JOB = 4

_Input: TypeAlias = "_native._Text | Exception"


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def find_all(
    grammar: Grammar, texts: Iterator[Text], request: _native.Request, jobs: int, keeps_errors: bool
) -> Generator[Matches, None, None]:
    """The generator holds `grammar`, and so its predicates, for as long as it runs."""
    # No other thread can run once the interpreter is shutting down.
    if jobs == 1 or sys.is_finalizing():
        return _in_this_thread(grammar, texts, request, keeps_errors)
    return _in_threads(grammar, texts, request, jobs, keeps_errors)


def _failed(text: _Input, error: BaseException, position: int, keeps_errors: bool) -> Matches:
    """The result for a text that has raised `error`, unless that is raised again."""
    if keeps_errors and isinstance(error, Exception):
        return Matches([], "" if isinstance(text, Exception) else written(text) or "", False, error)
    if hasattr(error, "add_note"):
        error.add_note(f"find_all() was at the text with index {position}")
    raise error


def _input(text: Text) -> _Input:
    try:
        return native_text(text)
    except (TypeError, ValueError) as error:
        return error


def _in_this_thread(
    grammar: Grammar, texts: Iterator[Text], request: _native.Request, keeps_errors: bool
) -> Generator[Matches, None, None]:
    find = grammar._with_rules.find
    for position, text in enumerate(texts):
        given: _native._Text = ""
        try:
            given = text if isinstance(text, str) else native_text(text)
            matches = matches_of(given, find(given, request))
        except Exception as error:
            matches = _failed(given, error, position, keeps_errors)
        yield matches


class _Reader:
    """Cuts the texts into batches."""

    def __init__(self, texts: Iterator[Text]) -> None:
        self.texts = texts
        self.is_done = False
        self.is_slow = False
        """Whether the latest batch was cut short because the texts were long in coming."""
        self.error: Exception | None = None
        """What the source of the texts has raised, which waits for the results before it."""

    def read(self, budget: float) -> tuple[list[_Input], int]:
        """Texts of about `budget` characters, and their size."""
        batch: list[_Input] = []
        size, deadline = 0, monotonic() + _BATCH_SECONDS
        try:
            for text in self.texts:
                if isinstance(text, str):
                    batch.append(text)
                    size += _TEXT_CHARACTERS + len(text)
                else:
                    batch.append(_input(text))
                    size += _TEXT_CHARACTERS
                self.is_slow = monotonic() > deadline
                if size >= budget or self.is_slow:
                    return batch, size
        except Exception as error:
            self.error = error
        self.is_done = True
        return batch, size


def _in_threads(
    grammar: Grammar,
    texts: Iterator[Text],
    request: _native.Request,
    count: int,
    keeps_errors: bool,
) -> Generator[Matches, None, None]:
    jobs, reader, budget, position = (
        grammar._with_rules.jobs(request, count),
        _Reader(texts),
        0.0,
        0,
    )
    waiting: deque[tuple[list[_Input], int, _native.Batch]] = deque()
    try:
        while waiting or not reader.is_done:
            has_room = not reader.is_done and len(waiting) < _BATCHES_PER_JOB * count
            if has_room:
                batch, size = reader.read(budget)
                if batch:
                    waiting.append((batch, size, jobs.submit(batch)))
                if not waiting or not reader.is_slow:
                    continue
            batch, size, submitted = waiting[0]
            if done := submitted.take(wait=not has_room):
                waiting.popleft()
                results, seconds = done
                fitting = size * _BATCH_SECONDS / max(seconds, 1e-6)
                budget = min(fitting, 4 * size, _MAX_CHARACTERS)
                for text, found in zip(batch, results, strict=True):
                    if isinstance(found, tuple):
                        yield matches_of(text, found)  # type: ignore[arg-type]
                    else:
                        yield _failed(text, found, position, keeps_errors)
                    position += 1
        if reader.error:
            raise reader.error
    finally:
        jobs.close()
