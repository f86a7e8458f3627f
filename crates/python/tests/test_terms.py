import copy
import pickle

import numpy
import pytest

import chrg
from chrg import Compound, String, Variable


def through(engine, value):
    return engine.once("Out = In", In=value)["Out"]


@pytest.mark.parametrize(
    "value",
    [0, -1, 2**62, 2**63, -(2**63) - 1, 7**20_000, -(7**20_000), 0.1, -1e300, "", "it's", "\0😀"],
    ids=lambda value: type(value).__name__,
)
def test_atomic_values_come_back_the_same(engine, value):
    result = through(engine, value)
    assert result == value and type(result) is type(value)


def test_big_integers_are_numbers_to_prolog(engine):
    assert engine.once("Y is X * X - 1", X=-(10**30))["Y"] == 10**60 - 1


def test_lists_and_compounds(engine):
    value = [[], [1, ["a"]], Compound("f", [[2.5], Compound("g", ["x"])])]
    assert through(engine, value) == value
    assert engine.once("X = [1|T]")["X"] == Compound(".", [1, Variable("T")])
    assert engine.once("length(L, N)", L=Compound(".", [1, [2]]))["N"] == 2


def test_other_python_values(engine):
    assert through(engine, (1, (True, False))) == [1, ["true", "false"]]
    assert through(engine, [numpy.int64(3), numpy.float64(0.5), numpy.str_("a")]) == [3, 0.5, "a"]


def test_a_string_is_no_atom(engine):
    assert engine.run("string(S), atom(A)", S=String("a"), A="a")
    assert type(chrg.Engine(dialect="swi").once('X = "a"')["X"]) is String


@pytest.mark.parametrize("value", [None, b"bytes", {1}, {"a": 1}, [object()], 1j])
def test_what_is_no_term_is_refused(engine, value):
    with pytest.raises(TypeError, match="a term is"):
        through(engine, value)


def test_a_list_that_contains_itself_is_refused(engine):
    loop = [1]
    loop.append(Compound("f", [loop]))
    with pytest.raises(ValueError, match="contains itself"):
        through(engine, loop)


def test_variables_of_one_name_are_one(engine):
    assert not engine.run("T = f(1, 2)", T=Compound("f", [Variable("X"), Variable("X")]))
    assert engine.run("T = f(1, 2)", T=Compound("f", [Variable(), Variable()]))


def test_compounds_work_in_match_and_in_sets():
    match chrg.read_term("pay(900, to([ann]))"):
        case Compound("pay", [amount, Compound(name="to", args=[[who]])]):
            assert (amount, who) == (900, "ann")
        case other:
            pytest.fail(repr(other))
    assert len({chrg.read_term(text) for text in ["f([1])", "f([1])", "f([2])", "g([1])"]}) == 3


def test_compounds_print_and_copy():
    term = Compound("+", ["A b", Compound("f", [[1], Variable("X")])])
    assert str(term) == "'A b'+f([1],X)"
    assert eval(repr(term)) == pickle.loads(pickle.dumps(term)) == copy.deepcopy(term) == term
    with pytest.raises(TypeError, match="go in a list"):
        Compound("f", "ab")


def test_deep_terms_need_no_recursion(engine):
    engine.consult_string("deep(0, z) :- !.  deep(N, s([T])) :- M is N - 1, deep(M, T).")
    term = engine.once("deep(20000, T)")["T"]
    assert engine.run("deep(20000, U), U == T", T=term)
    assert through(engine, term) == term != term.args[0][0]
    assert hash(term) == hash(through(engine, term))
    assert str(term).count("s") == 20_000


def test_shared_parts_are_converted_once(engine):
    engine.consult_string("twice(0, a) :- !.  twice(N, f(T, T)) :- M is N - 1, twice(M, T).")
    term = engine.once("twice(200, T)")["T"]
    assert through(engine, term) == term


def test_a_cyclic_term_comes_with_its_equation(engine):
    answer = engine.once("X = f(X)")
    assert (answer["X"], str(*answer.residual_goals)) == (Variable("X"), "X=f(X)")


def test_an_integer_that_is_converted_on_another_thread(engine):
    huge = -(7**80_000)
    assert engine.once("M is N + 1", N=huge) == {"M": huge + 1}
