import itertools
import json
import pickle
import subprocess
import sys
import time

import pytest

import chrg
from chrg import Compound, Match, Word


def test_the_bundled_grammar(english):
    assert english.find("Pay 900 euros") == [Match("money", [900, "EUR"], 4, 13, "900 euros")]


def test_symbols_and_a_goal_before_the_text(english):
    now = Compound("now", ["2031-05-02T09:00:00"])
    [match] = english.find("Pay 900 euros tomorrow", symbols=["date"], before=now)
    assert match.term == Compound("date", ["2031-05-03"])
    with pytest.raises(chrg.PrologError, match="dates"):
        english.find("tomorrow", symbols=["dates"])


@pytest.mark.parametrize("start", ["", "😀😀 ", "cafe\u0301\r\n", "\ufeff", "\udce9 ", "\0 İ "])
def test_offsets_index_the_python_string(weights, start):
    text = f"{start}2.5  kg."
    [match] = weights.find(text)
    assert (match.start, match.text, text[match.start : match.end]) == (
        len(start),
        *["2.5  kg"] * 2,
    )


def test_sentences_are_searched_one_by_one():
    grammar = chrg.Grammar.from_string("grammar_symbols pair/0.  [tea], ..., [jam] ::> pair.")
    text = "Buy tea. Buy jam. Buy tea or jam."
    assert grammar.find(text)[0].start == 4
    assert [(match.start, match.end) for match in grammar.find(text, sentences=True)] == [(22, 32)]


def test_the_cheapest_of_the_longest_is_the_match():
    source = "grammar_symbols a/0, b/0.  [x] ::> a gpragma cost(1).  [x] ::> b gpragma cost(2)."
    assert chrg.Grammar.from_string(source).find("x") == [Match("a", [], 0, 1, "x", cost=1)]


def test_options_for_tokens():
    source = "grammar_symbols weight/1.  [N, kg] ::> weight(N)."
    grammar = chrg.Grammar.from_string(source, lowercase=True, numbers="european")
    assert grammar.find("1.250 KG")[0].attributes == [1250]
    assert chrg.Grammar.from_string(source, tokens="space").find("1+2 kg")[0].attributes == ["1+2"]


def test_tokens_that_the_caller_has_cut(weights):
    assert weights.find(["a", 3, "kg"]) == [Match("weight", [3, "kg"], 2, 6, "3 kg")]
    grammar = chrg.Grammar.from_string("""
        :- chrg_features upos/1, feat/2.
        grammar_symbols many/1.
        [N] $$ upos('NUM'), feat('Number', 'Plur') ::> many(N).
    """)
    words = [Word("3", {"upos": "NUM"}, start=2), Word("ice creams", {"feat": {"Number": "Plur"}})]
    assert grammar.find(words) == [Match("many", [3], 2, 14, "3 ice creams")]


def test_matches_can_be_pickled(weights):
    copy = pickle.loads(pickle.dumps(weights.find("1 g")))
    assert (copy, copy.text) == (weights.find("1 g"), "1 g")


@pytest.mark.parametrize("jobs", [1, 3, None])
def test_find_all_keeps_the_order(weights, jobs):
    texts = [f"{n} kg " * (n % 7) for n in range(600)]
    results = list(weights.find_all(iter(texts), jobs=jobs))
    assert results == [weights.find(text) for text in texts]
    assert [matches.text for matches in results] == texts
    assert list(weights.find_all([], jobs=jobs)) == []


def test_find_all_agrees_with_the_command(english, tmp_path):
    texts = ["Pay $40 and 4.5% on 2 May 2031", "nothing", "né à 15:30, an hour and a half"]
    (tmp_path / "texts").write_text("\n".join(texts), encoding="utf-8")
    command = [
        sys.executable,
        "-m",
        "chrg",
        "find",
        "english",
        "-i",
        tmp_path / "texts",
        "-f",
        "json",
    ]
    lines = subprocess.check_output(command).splitlines()
    fields = "symbol", "attributes", "start", "end", "text"
    expected = [
        [Match(*map(match.get, fields)) for match in json.loads(line)["matches"]] for line in lines
    ]
    assert list(english.find_all(texts)) == expected


@pytest.mark.parametrize("jobs", [1, 2])
def test_find_all_streams_an_endless_source(weights, jobs):
    results = weights.find_all((f"{n} kg" for n in itertools.count()), jobs=jobs)
    assert [matches[0].attributes[0] for matches in itertools.islice(results, 50)] == [*range(50)]


def test_a_slow_source_is_not_read_far_ahead(weights):
    read = []

    def trickle():
        for n in range(60):
            time.sleep(0.02)
            read.append(n)
            yield "1 kg"

    assert max(len(read) - done for done, _ in enumerate(weights.find_all(trickle(), jobs=2))) <= 8


@pytest.mark.parametrize("jobs", [1, 2])
def test_errors_come_in_their_turn_or_are_kept(jobs):
    rules = "[N] ::> integer(N), M is 6 // N | n(M).  [0.5] ::> {fail}, n(0)."
    grammar = chrg.Grammar.from_string(f"grammar_symbols n/1.  {rules}")
    texts = ["2", "0", None, "0.5", "3"]
    results = grammar.find_all(texts, jobs)
    assert next(results)[0].attributes == [3]
    with pytest.raises(chrg.PrologError, match="zero"):
        next(results)
    kept = list(grammar.find_all(texts, jobs, errors="keep"))
    assert [type(each.error) for each in kept[1:4]] == [chrg.PrologError, TypeError, type(None)]
    assert [each.has_answer for each in kept] == [True, False, False, False, True]


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_error_of_the_source_follows_the_results_before_it(weights, jobs):
    def broken():
        yield from ["1 g"] * 30
        raise OSError("torn")

    results = []
    with pytest.raises(OSError, match="torn"):
        results.extend(weights.find_all(broken(), jobs))
    assert len(results) == 30


def test_an_exception_crosses_from_a_thread():
    error = LookupError()

    def known(word):
        raise error

    grammar = chrg.Grammar.from_string(
        "grammar_symbols w/0.  [W] ::> known(W) | w.", predicates=[known]
    )
    with pytest.raises(LookupError) as caught:
        list(grammar.find_all(["a", "b"], jobs=2))
    assert caught.value is error


@pytest.mark.parametrize("jobs", [1, 2])
def test_each_text_meets_the_program_as_it_was_loaded(jobs):
    grammar = chrg.Grammar.from_string("""
        :- dynamic seen/1.
        grammar_symbols first/0.
        [W] ::> \\+ seen(W) | {assertz(seen(W))}, first.
    """)
    assert [len(matches) for matches in grammar.find_all(["a a"] * 8, jobs)] == [1] * 8


def test_bad_arguments_are_refused_at_once(weights):
    for arguments, kind in [(("text",), TypeError), ((5,), TypeError), (([], 0), ValueError)]:
        with pytest.raises(kind):
            weights.find_all(*arguments)
    with pytest.raises(TypeError, match="not bytes"):
        weights.find(b"1 kg")
