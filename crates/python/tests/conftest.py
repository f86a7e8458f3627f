"""Grammars that several files of tests use, and a way to run a script in its own interpreter."""

import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import chrg

WEIGHTS = """
grammar_symbols weight/2.
[N, Unit] ::> number(N), memberchk(Unit, [kg, g]) | weight(N, Unit).
"""

PETS = """abducibles kind/2.
grammar_symbols claim/1, story/0.
kind(Pet, A), kind(Pet, B) ==> A = B.
[Pet, is, a, Kind] ::> {kind(Pet, Kind)}, claim(Pet).
claim(_), [and], claim(_) ::> story.
"""


@pytest.fixture(scope="session")
def repository():
    return Path(__file__).parents[3]


@pytest.fixture(scope="session")
def weights():
    return chrg.Grammar.from_string(WEIGHTS)


@pytest.fixture(scope="session")
def pets():
    return chrg.Grammar.from_string(PETS, "pets.chrg")


@pytest.fixture(scope="session")
def english():
    return chrg.Grammar("english")


@pytest.fixture
def engine():
    return chrg.Engine()


@pytest.fixture
def script(tmp_path):
    """Runs Python source in a new process, and gives what it prints. A crash or a hang fails."""

    def run(source, *arguments):
        path = tmp_path / "script.py"
        path.write_text(f"import chrg\nWEIGHTS = {WEIGHTS!r}\n{textwrap.dedent(source)}")
        done = subprocess.run(
            [sys.executable, path, *arguments], capture_output=True, text=True, timeout=300
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
