import json
import math
import pickle
import subprocess
import sys

import pytest

import chrg
from chrg import Compound, Token

COMPOUNDS = "grammar_symbols n/0.  [_] ::> n.  n, n ::> n."

ATTACHMENT = """
grammar_symbols s/0, np/0, vp/0, pp/0.
[W] ::> memberchk(W, [we, owls, hats]) | np gpragma probability(0.25).
np, pp ::> np gpragma probability(0.25).
[see], np ::> vp gpragma probability(0.6).
vp, pp ::> vp gpragma probability(0.4).
[in], np ::> pp.
np, vp ::> s.
"""

WET = """
abducibles rain/0, hose/0.
abducible_cost(rain, 5).
abducible_cost(hose, 2).
grammar_symbols s/0.
[wet] ::> {rain ; hose}, s.
"""


def test_nodes_and_abducibles(pets):
    parse = pets.parse("rex is a dog and  tom is a cat")
    assert parse.accepted and parse.failure is None
    assert [(node.term, node.text, node.tokens) for node in parse.nodes[:2]] == [
        (Compound("claim", ["rex"]), "rex is a dog", range(0, 4)),
        (Compound("claim", ["tom"]), "tom is a cat", range(5, 9)),
    ]
    assert parse.roots == parse.cover == parse.nodes[2:]
    assert list(map(str, parse.abducibles)) == ["kind(rex,dog)", "kind(tom,cat)"]
    assert json.loads(parse.to_json())["accepted"] is True


def test_a_text_that_is_not_accepted(pets):
    parse = pets.parse("rex is a dog")
    assert parse.has_answer and not parse.accepted and parse.trees() == []
    assert pets.parse("rex is a dog", start="claim").accepted
    assert parse.near_misses()[0].rule == "pets.chrg:5"


def test_unknown_tokens():
    grammar = chrg.Grammar.from_string("grammar_symbols n/0.  [owls] ::> n.")
    assert grammar.parse("owls 007").unknown_tokens() == [Token("007", 7, 5, 8)]


def test_why_a_text_has_no_answer(pets):
    parse = pets.parse("rex is a dog and rex is a cat")
    assert (parse.has_answer, parse.accepted, parse.nodes, parse.trees(1)) == (False, False, [], [])
    failure = parse.failure
    assert (failure.kind, failure.rule) == ("rule", "pets.chrg:3")
    assert set(map(str, failure.constraints)) == {"kind(rex,dog)", "kind(rex,cat)"}
    assert failure.tokens == [0, 1, 2, 3, 5, 6, 7, 8]
    assert json.loads(parse.to_json())["failure"]["tokens"] == failure.tokens
    assert "kind(Pet, A), kind(Pet, B) ==> A = B." in str(failure)


def test_explaining_a_failure_repeats_no_side_effect(capsys):
    calls = []
    source = "grammar_symbols s/0.  [W] ::> {write(W), note(W), fail}, s."
    note = chrg.Predicate(lambda word: not calls.append(word), "note")
    assert chrg.Grammar.from_string(source, predicates=[note]).parse("x").failure.kind == "rule"
    assert (calls, capsys.readouterr().out) == (["x"], "x")


def test_why_something_is_in_the_store(pets):
    parse = pets.parse("rex is a dog and tom is a cat")
    reason = parse.why(parse.abducibles[1])
    assert reason.rule == "pets.chrg:4"
    assert [part.term.args[2] for part in reason.parts] == ["tom", "is", "a", "cat"]
    assert str(parse.why(parse.roots[0])).startswith("story(0,9) by pets.chrg:5\n  claim(0,4,rex)")
    with pytest.raises(ValueError, match="not in the store"):
        parse.why(Compound("kind", ["rex", "cat"]))


def test_why_a_node_over_part_of_a_token_is_there():
    source = "grammar_symbols aux/0.  [dont] <:> [do, not].\n[do] ::> aux."
    parse = chrg.Grammar.from_string(source).parse("dont")
    assert parse.why(parse.nodes[0]).rule == "grammar.chrg:2"


def test_trees():
    parse = chrg.Grammar.from_string(COMPOUNDS).parse("toy car 007")
    assert sorted(map(str, parse.trees())) == [
        "(n (n (n toy) (n car)) (n 007))",
        "(n (n toy) (n (n car) (n 007)))",
    ]
    assert (parse.trees(0), len(set(parse.trees(5))), parse.tree_count()) == ([], 2, 2)
    [tree] = parse.trees(1)
    assert tree.leaves() == parse.tokens and tree.text == "toy car 007"
    assert pickle.loads(pickle.dumps(tree)) == tree


def test_brackets_are_those_of_the_command(tmp_path):
    (tmp_path / "g.chrg").write_text(
        "grammar_symbols s/1.  [a], ..., [W], [_] ::> W = b | s(f('x y'))."
    )
    text = "a (1) b c\\"
    options = ["--tokens", "space", "-f", "brackets"]
    command = [sys.executable, "-m", "chrg", "parse", tmp_path / "g.chrg", text, *options]
    [tree] = chrg.Grammar(tmp_path / "g.chrg", tokens="space").parse(text).trees()
    assert f"{tree}\n" == subprocess.check_output(command, text=True)


def test_a_tree_deeper_than_python_recurses():
    grammar = chrg.Grammar.from_string("grammar_symbols s/0.  [b] <:> s.  s, [a] <:> s.")
    [tree] = grammar.parse("b" + " a" * 3000).trees(1)
    assert str(tree).startswith("(s " * 3001) and len(tree.leaves()) == 3001


def test_asking_for_trees_prints_nothing_again(capsys):
    parse = chrg.Grammar.from_string("grammar_symbols s/0.  [W] ::> {write(W)}, s.").parse("x")
    assert (len(parse.trees()), capsys.readouterr().out) == (1, "x")


def test_the_best_trees_come_first():
    grammar = chrg.Grammar.from_string(ATTACHMENT)
    parse = grammar.parse("we see owls in hats")
    trees = parse.best_trees(5)
    probabilities = [0.25**3 * 0.6 * 0.4, 0.25**4 * 0.6]
    assert [math.exp(-tree.cost) for tree in trees] == pytest.approx(probabilities)
    assert str(trees[0]) == "(s (np we) (vp (vp see (np owls)) (pp in (np hats))))"
    assert grammar.best_trees("we see owls in hats", 5) == trees
    assert parse.inside_probability() == pytest.approx(sum(probabilities))


def test_a_beam_and_top_down_guidance_build_fewer_nodes():
    source = """
        grammar_symbols s/0, cheap/0, dear/0, stray/0.
        [a] ::> cheap gpragma cost(1).    [a] ::> dear gpragma cost(9).    [b] ::> stray.
        (cheap ; dear), [b] ::> s.
    """

    def symbols(**options):
        parse = chrg.Grammar.from_string(source, **options).parse("a b", start="s")
        return {node.symbol for node in parse.nodes}

    assert symbols() - symbols(beam=2) == {"dear"}
    assert symbols() - symbols(top_down=True) == {"stray"}


def test_each_answer_and_the_cheapest_first():
    grammar = chrg.Grammar.from_string(WET)
    assert [parse.abducibles for parse in grammar.parses("wet")] == [["rain"], ["hose"]]
    cheapest = [(parse.abducibles, parse.cost) for parse in grammar.parses("wet", cheapest=True)]
    assert cheapest == [(["hose"], 2), (["rain"], 5)]


def test_each_answer_has_its_own_trees():
    grammar = chrg.Grammar.from_string("grammar_symbols s/1.  [a] ::> {member(X, [1,2])}, s(X).")
    assert [str(*parse.trees()) for parse in list(grammar.parses("a"))] == ["(s[1] a)", "(s[2] a)"]


def test_readings():
    parse = chrg.Grammar.from_string(":- chrg_option(readings, on)." + WET).parse("wet")
    assert sorted(reading.abducibles for reading in parse.readings) == [["hose"], ["rain"]]
    assert parse.best_readings() == [chrg.Reading("s", ["hose"], 2)]


def test_goals_around_the_text(pets):
    assert not pets.parse("rex is a dog", before="kind(rex, cat)").has_answer
    assert pets.parse("rex is a dog", after="kind(rex, K)").bindings == {"K": "dog"}


def test_a_session_parses_token_by_token(pets):
    session = pets.session()
    assert all(map(session.add_token, ["rex", "is", "a", "dog", "and", "rex", "is", "a"]))
    early = session.parse()
    assert not early.accepted and not session.add_token("cat")
    assert session.add_token("dog") and len(session.parse().trees()) == 1
    with pytest.raises(chrg.UsageError, match="gone on"):
        early.trees()


def test_an_nltk_grammar_from_a_string():
    grammar = chrg.Grammar.from_string("S -> N 'hoot'\nN -> 'owls'", "owls.cfg")
    assert str(*grammar.parse("owls hoot").trees()) == "(S (N owls) hoot)"


def test_an_nltk_file_gives_its_trees_before_its_rules_are_compiled(tmp_path):
    source = "S -> S S [0.25] | 'a' [0.75]"
    path = tmp_path / "pairs.pcfg"
    path.write_text(source)
    from_file, from_string = chrg.Grammar(path), chrg.Grammar.from_string(source, "pairs.pcfg")
    path.unlink()

    def costs(grammar):
        return [(str(tree), round(tree.cost, 9)) for tree in grammar.best_trees("a a a", 3)]

    def results(grammar):
        parse = grammar.parse("a a a")
        trees = parse.trees(), parse.tree_count(), round(parse.inside_probability(), 9)
        return parse.nodes, trees, str(parse.why(parse.nodes[0]).term), grammar.find("a a b")

    assert costs(from_file) == costs(from_string) and len(costs(from_file)) == 2
    assert from_file.best_trees("a b") == [] and from_file.symbols == [("S", 0)]
    assert from_file._compiled is None
    assert results(from_file) == results(from_string)
    assert from_file.engine().run("parse([a, a]), accept('S')")
