import gc
import itertools
import traceback
import weakref

import pytest

import chrg


def test_a_function_without_outputs_is_a_test(engine):
    engine.define(str.istitle)
    assert [answer["W"] for answer in engine.query("member(W, [a,'B']), istitle(W)")] == ["B"]


def test_outputs_are_unified_and_none_fails(engine):
    engine.define({"tea": 0}.get, "price", outputs=1)
    engine.define(divmod, outputs=2)
    assert engine.once("price(tea, P), divmod(7, 2, Q, R)") == {"P": 0, "Q": 3, "R": 1}
    assert not engine.run("price(tea, 1) ; price(jam, _)")


def test_a_generator_runs_only_as_far_as_needed_and_is_closed(engine):
    events = []

    @engine.define(outputs=1)
    def natural():
        try:
            for number in itertools.count():
                events.append(number)
                yield number
        finally:
            events.append("closed")

    assert engine.once("natural(N), N > 1") == {"N": 2}
    assert events == [0, 1, 2, "closed"]


class Spoilt(Exception):
    pass


def test_an_exception_comes_back_as_it_was(engine):
    error = Spoilt("milk")

    @engine.define(outputs=1)
    def pour():
        yield 1
        raise error

    answers = engine.query("pour(X)")
    assert next(answers) == {"X": 1}
    with pytest.raises(Spoilt) as caught:
        next(answers)
    assert caught.value is error
    assert "in pour" in "".join(traceback.format_exception(error))


def test_prolog_catches_an_exception_and_it_is_forgotten(engine):
    engine.define(int, "integer_of", inputs=1, outputs=1)
    catching = "catch(integer_of(x, _), error(python_error(Type, _), _), true)"
    assert engine.once(catching) == {"Type": "ValueError"}
    with pytest.raises(chrg.PrologError):
        engine.run(f"{catching}, throw(other)")


def test_a_predicate_throws_a_term(engine):
    @engine.define
    def refuse():
        raise chrg.PrologError("refused", chrg.Compound("no", [1]))

    assert engine.once("catch(refuse, no(N), true)") == {"N": 1}


@pytest.mark.parametrize("kind", [KeyboardInterrupt, SystemExit])
def test_prolog_cannot_catch_a_request_to_stop(engine, kind):
    @engine.define
    def stop():
        raise kind

    with pytest.raises(kind):
        engine.run("repeat, catch(stop, _, true), fail")
    assert engine.run("true")


def test_a_bad_result_is_a_type_error(engine):
    engine.define(object, "thing", inputs=0, outputs=1)
    engine.define(lambda: 1, "pair", outputs=2)
    for goal in "thing(_)", "pair(_, _)":
        with pytest.raises(TypeError):
            engine.run(goal)


def test_what_cannot_be_a_predicate(engine):
    for function in lambda: 1, print, "upper":
        with pytest.raises(TypeError):
            engine.define(function)
    with pytest.raises(chrg.PrologError):
        engine.define(lambda term: True, "atom")


def test_copies_and_iterators_keep_their_predicates():
    engine = chrg.Engine()
    engine.define(lambda: 7, "seven", outputs=1)
    copy, session = engine.copy(), engine.session()
    source = "grammar_symbols name/0.  [W] ::> istitle(W) | name."
    results = chrg.Grammar.from_string(source, predicates=[str.istitle]).find_all(["Ann"] * 9, 2)
    del engine
    gc.collect()
    assert copy.run("seven(7)") and session.add("seven(7)")
    assert sum(map(len, results)) == 9


def test_an_engine_that_its_predicate_refers_to_is_collected():
    def make():
        engine = chrg.Engine()
        engine.define(lambda: engine, "itself")
        return weakref.ref(engine)

    reference = make()
    gc.collect()
    assert reference() is None
