import io
import itertools
import pickle

import pytest

import chrg
from chrg import Compound, Variable


def test_a_query_with_a_parameter(engine):
    engine.consult_string("p(1). p(2). p(5).")
    assert [answer["X"] for answer in engine.query("p(X), X < Most", Most=3)] == [1, 2]


def test_a_parameter_is_never_read_as_prolog(engine):
    word = "a'), halt. %"
    assert engine.once("atom_length(Word, N)", Word=word) == {"N": len(word)}
    with pytest.raises(chrg.SourceError, match="no variable Wrod"):
        engine.once("atom(Word)", Wrod=word)


def test_a_goal_may_be_a_term(engine):
    assert engine.once(Compound("succ", [Variable("N"), 4])) == {"N": 3}


def test_answers_are_lazy(engine, capsys):
    answers = engine.query("between(1, inf, N), write(N)")
    assert capsys.readouterr().out == ""
    assert [answer["N"] for answer in itertools.islice(answers, 3)] == [1, 2, 3]
    assert capsys.readouterr().out == "123"


def test_an_answer_is_true_without_variables(engine):
    assert engine.once("true")
    assert engine.once("fail") is None


def test_an_answer_has_unbound_variables_the_store_and_waiting_goals(engine):
    engine.consult_string(":- chr_constraint seen/1.", "seen.chr")
    answer = engine.once("seen(X), dif(X, 1), _Hidden = 2")
    assert answer == {"X": Variable("X")}
    assert list(map(str, answer.store + answer.residual_goals)) == ["seen(X)", "dif(X,1)"]
    assert pickle.loads(pickle.dumps(answer)).store == answer.store


def test_queries_nest_like_loops(engine):
    pairs = [
        (outer["X"], inner["Y"])
        for outer in engine.query("between(1, 2, X)")
        for inner in engine.query("between(X, 2, Y)", X=outer["X"])
    ]
    assert pairs == [(1, 1), (1, 2), (2, 2)]


def test_queries_that_cross_are_an_error_and_a_copy_mends_it(engine):
    goal = "between(1, 3, X)"
    with pytest.raises(chrg.UsageError, match="copy"):
        list(zip(engine.query(goal), engine.query(goal), strict=True))
    assert len(list(zip(engine.query(goal), engine.copy().query(goal), strict=True))) == 3


def test_closing_and_abandoning_run_the_cleanup(engine, capsys):
    goal = "setup_call_cleanup(true, between(1, 9, _), write(closed))"
    with engine.query(goal) as answers:
        next(answers)
    assert capsys.readouterr().out == "closed"
    assert list(answers) == []
    next(engine.query(goal))
    engine.run("true")
    assert capsys.readouterr().out == "closed"


def test_strings_add_up_unless_they_have_one_name(engine):
    engine.consult_string("a(1).")
    engine.consult_string("b(1).", "cell")
    engine.consult_string("b(2).", "cell")
    assert list(engine.query("a(X), b(Y)")) == [{"X": 1, "Y": 2}]


def test_a_copy_has_its_own_database(engine):
    engine.run("assertz(n(1))")
    engine.copy().run("retract(n(1))")
    assert engine.run("n(1)")


def test_standard_streams_are_those_of_sys(engine, capsys, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("f(\n'é').\n"))
    engine.run("read(T), print(T), nl, write(user_error, oh), read(end_of_file)")
    assert capsys.readouterr() == ("f(é)\n", "oh")


def test_the_programs_operators(engine):
    engine.run("op(700, xfx, likes)")
    assert engine.format_term(engine.read_term("a likes b")) == "a likes b"


def test_cheapest_answers_come_first(engine):
    answers = engine.cheapest(
        "member(X-_C, Costs), add_cost(_C)", Costs=chrg.read_term("[a-3,b-1]")
    )
    assert [(answer, answer.cost) for answer in answers] == [({"X": "b"}, 1), ({"X": "a"}, 3)]


def test_a_session_keeps_its_store_and_goes_back(engine):
    engine.consult_string(":- chr_constraint sum/1.  sum(A), sum(B) <=> C is A+B, C < 10, sum(C).")
    session = engine.session()
    assert session.add("sum(N)", N=2)
    early = session.checkpoint()
    assert session.add("sum(3)") and not session.add("sum(7)")
    late = session.checkpoint()
    assert session.store == [Compound("sum", [5])]
    assert session.once("find_chr_constraint(sum(N))") == {"N": 5}
    assert session.answers("between(1, inf, N)", 2) == [{"N": 1}, {"N": 2}]
    session.go_back(early)
    assert session.store == [Compound("sum", [2])]
    with pytest.raises(chrg.UsageError):
        session.go_back(late)


SUMS = ":- chr_constraint sum/1.  sum(A), sum(B) <=> C is A + B, sum(C)."


def test_the_answers_of_a_session_are_lazy_and_leave_its_store(engine, capsys):
    engine.consult_string(SUMS)
    session = engine.session()
    session.add("sum(10)")
    answers = session.query("between(Least, inf, _N), write(_N), sum(_N)", Least=1)
    assert capsys.readouterr().out == ""
    assert [str(*next(answers).store) for _ in range(2)] == ["sum(11)", "sum(12)"]
    assert capsys.readouterr().out == "12"
    assert session.store == [Compound("sum", [10])]


def test_using_a_session_closes_its_query(engine, capsys):
    engine.consult_string(SUMS)
    session = engine.session()
    goal = "setup_call_cleanup(true, (between(1, 9, N), sum(N)), write(closed))"
    answers = session.query(goal)
    next(answers)
    session.add("sum(5)")
    assert capsys.readouterr().out == "closed"
    with pytest.raises(chrg.UsageError, match=r"answers\(\)"):
        next(answers)
    with session.query(goal) as answers:
        assert next(answers).store == [Compound("sum", [6])]
    assert capsys.readouterr().out == "closed"
    assert list(answers) == [] and session.store == [Compound("sum", [5])]


def test_an_error_ends_the_query_of_a_session_and_not_the_session(engine):
    engine.consult_string(SUMS)
    session = engine.session()
    session.add("sum(1)")
    answers = session.query("member(N, [2, two, 3]), sum(N)")
    assert next(answers) == {"N": 2}
    with pytest.raises(chrg.PrologError):
        next(answers)
    assert list(answers) == [] and session.store == [Compound("sum", [1])]
