"""A Prolog with Constraint Handling Rules and CHR Grammars.

A `Grammar` finds facts in text and parses sentences. An `Engine` answers queries.

>>> import chrg
>>> chrg.Grammar("english").find("Pay 900 euros")
[Match(symbol='money', attributes=[900, 'EUR'], start=4, end=13, text='900 euros')]
>>> [answer["X"] for answer in chrg.Engine().query("between(1, Most, X)", Most=3)]
[1, 2, 3]
"""

from chrg._answers import Answer, Answers
from chrg._engine import Engine
from chrg._errors import (
    Diagnostic,
    Error,
    FileError,
    Halted,
    Interrupted,
    LimitError,
    PrologError,
    PrologWarning,
    SourceError,
    UsageError,
)
from chrg._grammar import Grammar
from chrg._matches import Match, Matches, to_pandas
from chrg._native import VERSION as _VERSION
from chrg._parse import Parse, Reading
from chrg._predicates import Predicate
from chrg._reasons import Failure, NearMiss, Reason
from chrg._session import Checkpoint, Session
from chrg._terms import Compound, String, Term, Variable, format_term, read_term
from chrg._texts import Token, Word
from chrg._trees import Node, Tree

__version__ = _VERSION

__all__ = [
    "Answer",
    "Answers",
    "Checkpoint",
    "Compound",
    "Diagnostic",
    "Engine",
    "Error",
    "Failure",
    "FileError",
    "Grammar",
    "Halted",
    "Interrupted",
    "LimitError",
    "Match",
    "Matches",
    "NearMiss",
    "Node",
    "Parse",
    "Predicate",
    "PrologError",
    "PrologWarning",
    "Reading",
    "Reason",
    "Session",
    "SourceError",
    "String",
    "Term",
    "Token",
    "Tree",
    "UsageError",
    "Variable",
    "Word",
    "format_term",
    "read_term",
    "to_pandas",
]

# Tracebacks and pickles then name each class by its public path.
for _name in __all__:
    if _name != "Term":
        globals()[_name].__module__ = __name__
