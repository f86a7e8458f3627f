"""A grammar as plain data: its sources and its options. This is a stored format.

Invariant: every later release reads each version that a release has written. A pickle calls
`chrg._stored.restore` with one dict, so that name stays too. Version 1 has these keys:

    version     1
    name        the path or the name that the grammar was loaded by
    source      its text, or None if it came from a file or is bundled
    files       the bytes of each file that was read while it loaded, by canonical path
    paths       the canonical path for each name by which a file or a folder was reached
    options     the keyword arguments of `Grammar`, with `search_paths` as pairs of alias and folder
    predicates  a tuple of function, name, inputs and outputs for each Python predicate
    key         a string that is the same only for grammars that behave the same

An option that is missing has its default. tests/fixtures has a pickle of each version.
"""

from __future__ import annotations

import os
from _thread import RLock
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypedDict

from chrg._errors import Error

if TYPE_CHECKING:
    from chrg._grammar import Grammar

VERSION = 1

# How many unpickled grammars a process keeps. A worker gets the same one with each task.
_MAX_KEPT = 8


class Stored(TypedDict):
    version: int
    name: str
    source: str | None
    files: dict[str, bytes]
    paths: dict[str, str]
    options: dict[str, Any]
    predicates: list[tuple[Callable[..., object], str, int, int]]
    key: str


def key_of(stored: Stored) -> str:
    """A digest of the grammar. Functions cannot be compared, so one with any is unique."""
    import hashlib

    if stored["predicates"]:
        return os.urandom(32).hex()
    return hashlib.sha256(ascii({**stored, "key": ""}).encode()).hexdigest()


_kept: dict[str, Grammar] = {}
_loading = RLock()


def loading_lock() -> RLock:
    """Held while a stored grammar loads, so that threads which need it at once load it once."""
    return _loading


def _renew_lock() -> None:
    global _loading
    _loading = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


def restore(stored: Stored) -> Grammar:
    """The grammar that `stored` describes, which is loaded only if this process has not done so."""
    from chrg._grammar import Grammar

    if stored["version"] > VERSION:
        raise Error(
            f"this grammar was stored in format {stored['version']}, by a later release of chrg: "
            f"this one reads formats up to {VERSION}"
        )
    with _loading:
        grammar = _kept.pop(stored["key"], None) or Grammar._restore(stored)
        _kept[stored["key"]] = grammar
        if len(_kept) > _MAX_KEPT:
            del _kept[next(iter(_kept))]
        return grammar


def to_json(stored: Stored) -> bytes:
    """The same as JSON, with files in Base64, for where a pickle would not be trusted."""
    import base64
    import json

    if stored["predicates"]:
        raise TypeError("a grammar with Python predicates can only be stored by pickle")
    files = {path: base64.b64encode(data).decode() for path, data in stored["files"].items()}
    return json.dumps({**stored, "files": files}).encode()


def from_json(data: bytes) -> Stored:
    import base64
    import json

    stored: Stored = json.loads(data)
    stored["files"] = {path: base64.b64decode(text) for path, text in stored["files"].items()}
    return stored
