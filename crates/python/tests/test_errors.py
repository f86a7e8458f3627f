import pickle

import pytest

import chrg


def test_an_error_in_a_program_shows_its_source(engine):
    with pytest.raises(chrg.SourceError) as caught:
        engine.consult_string("ok.\nbad :- a b.\n", "bad.pl")
    [diagnostic] = caught.value.diagnostics
    assert (diagnostic.file, diagnostic.line, diagnostic.column) == ("bad.pl", 2, 10)
    lines = str(caught.value).splitlines()
    assert lines[0].startswith("bad.pl:2:10: syntax error")
    [quoted] = [number for number, line in enumerate(lines) if line.endswith("bad :- a b.")]
    assert lines[quoted + 1][len(lines[quoted]) - 2] in "┬▲─"
    assert engine.run("ok")


def test_a_warning_points_at_the_callers_line(engine):
    with pytest.warns(chrg.PrologWarning, match="Lonely") as caught:
        engine.consult_string("p(Lonely).")
    assert caught[0].filename == __file__
    assert caught[0].message.diagnostic.line == 1


def test_a_thrown_term(engine):
    with pytest.raises(chrg.PrologError) as caught:
        engine.run("throw(ball([1]))")
    assert caught.value.term == chrg.Compound("ball", [[1]])


@pytest.mark.parametrize(
    ("limit", "settings", "goal"),
    [
        ("time", {"time_limit": 0.05}, "repeat, fail"),
        ("steps", {"step_limit": 10_000}, "repeat, fail"),
        ("memory", {"memory_limit": 8 << 20}, "numlist(1, 10000000, L), msort(L, _)"),
    ],
)
def test_limits(limit, settings, goal):
    engine = chrg.Engine(**settings)
    with pytest.raises(chrg.LimitError) as caught:
        engine.run(goal)
    assert caught.value.limit == limit
    assert engine.run("true")


def test_a_sandbox_reaches_no_file(tmp_path):
    with pytest.raises(chrg.PrologError, match="sandbox"):
        chrg.Engine(sandbox=True).run("open(File, write, _)", File=str(tmp_path / "made"))
    assert list(tmp_path.iterdir()) == []


def test_halt_ends_only_the_goal(engine):
    with pytest.raises(chrg.Halted) as caught:
        engine.run("halt(3)")
    assert caught.value.status == 3


def test_a_grammar_that_cannot_be_loaded(tmp_path):
    with pytest.raises(chrg.FileError, match="no such file") as caught:
        chrg.Grammar(tmp_path / "missing.chrg")
    assert isinstance(caught.value, OSError)
    with pytest.raises(ValueError, match="from_string"):
        chrg.Grammar("grammar_symbols s/0.\n[a] ::> s.")
    with pytest.raises(chrg.SourceError, match="no grammar"):
        chrg.Grammar.from_string("p(1).")
    with pytest.raises(chrg.SourceError, match="time limit"):
        chrg.Grammar.from_string(":- repeat, fail.", load_time_limit=0.05)


@pytest.mark.parametrize(
    "options",
    [
        {"tokens": "word"},
        {"numbers": "danish"},
        {"dialect": "iso"},
        {"time_limit": 0},
        {"memory_limit": 64},
    ],
)
def test_bad_options(options):
    with pytest.raises(ValueError):
        chrg.Grammar.from_string("grammar_symbols s/0.  [a] ::> s.", **options)


@pytest.mark.parametrize("goal", ["f(", "throw(a(1))", "halt(3)", "abort", "repeat, fail"])
def test_errors_can_be_pickled(goal):
    with pytest.raises(chrg.Error) as caught:
        chrg.Engine(step_limit=100_000).run(goal)
    error, copy = caught.value, pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), vars(copy)) == (type(error), str(error), vars(error))
