"""`Grammar.find_all`: a stream of texts through several threads, with the results in order.

Only the caller's thread reads the texts, and only a few batches ahead of the results.
"""

from __future__ import annotations

import os
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from chrg import _native
from chrg._matches import Matches, matches_of
from chrg._texts import Text, native_text, written

# A batch is to take about so long: enough to pay for handing it over, and little enough to share
# slow texts out evenly.
_BATCH_SECONDS = 0.01
_MOST_CHARACTERS = 1 << 16
# What a text counts for beside its characters.
_TEXT_CHARACTERS = 32
_BATCHES_PER_JOB = 4

_Input: TypeAlias = "_native._Text | Exception"
_Result: TypeAlias = "tuple[_Input, _native._Found | BaseException]"


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def find_all(
    grammar: _native.Grammar,
    texts: Iterator[Text],
    request: _native.Request,
    jobs: int,
    keeps_errors: bool,
) -> Generator[Matches, None, None]:
    inputs = map(_input, texts)
    if jobs == 1:
        results = _in_this_thread(grammar, inputs, request)
    else:
        results = _in_threads(grammar.jobs(request, jobs), inputs, jobs)
    try:
        for position, (text, found) in enumerate(results):
            whole = "" if isinstance(text, Exception) else text
            if not isinstance(found, BaseException):
                yield matches_of(whole, found)
            elif keeps_errors and isinstance(found, Exception):
                yield Matches([], written(whole) or "", False, found)
            else:
                if hasattr(found, "add_note"):
                    found.add_note(f"find_all() was at the text with index {position}")
                raise found
    finally:
        results.close()


def _input(text: Text) -> _Input:
    try:
        return native_text(text)
    except (TypeError, ValueError) as error:
        return error


def _in_this_thread(
    grammar: _native.Grammar, inputs: Iterable[_Input], request: _native.Request
) -> Generator[_Result, None, None]:
    for text in inputs:
        found: _native._Found | Exception
        try:
            found = text if isinstance(text, Exception) else grammar.find(text, request)
        except Exception as error:
            found = error
        yield text, found


@dataclass
class _Reader:
    """Cuts the texts into batches."""

    inputs: Iterator[_Input]
    is_done: bool = False
    is_slow: bool = False
    """Whether the latest batch was cut short because the texts were long in coming."""
    error: Exception | None = None
    """What the source of the texts has raised, which waits for the results before it."""

    def read(self, budget: float) -> tuple[list[_Input], int]:
        """Texts of about `budget` characters, and their size."""
        batch, size, deadline = [], 0, time.monotonic() + _BATCH_SECONDS
        try:
            for text in self.inputs:
                batch.append(text)
                size += _TEXT_CHARACTERS + (len(text) if isinstance(text, str) else 0)
                self.is_slow = time.monotonic() > deadline
                if size >= budget or self.is_slow:
                    return batch, size
        except Exception as error:
            self.error = error
        self.is_done = True
        return batch, size


def _in_threads(
    jobs: _native.Jobs, inputs: Iterator[_Input], count: int
) -> Generator[_Result, None, None]:
    reader, budget = _Reader(inputs), 0.0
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
                budget = min(fitting, 4 * size, _MOST_CHARACTERS)
                yield from zip(batch, results, strict=True)
        if reader.error:
            raise reader.error
    finally:
        jobs.close()
