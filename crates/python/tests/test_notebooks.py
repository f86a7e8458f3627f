"""Drawings, and the ways out to pandas and NLTK."""

from xml.etree import ElementTree

import nbclient
import nbformat
import nltk
import pandas

import chrg

MARKUP = "<script>alert(1)</script>&amp;\"'"


def shown(thing):
    """The drawing as elements. It must be well formed."""
    return ElementTree.fromstring(thing._repr_html_())


def test_matches_are_marked_in_their_text(weights):
    drawing = shown(weights.find("Send 2 kg now"))
    assert [mark.text for mark in drawing.iter("mark")] == ["2 kg "]
    assert "".join(drawing.itertext()) == "Send 2 kg weight 2 · kg now"


def test_text_stays_text():
    grammar = chrg.Grammar.from_string(
        "abducibles a/1.  grammar_symbols w/1.  [W] ::> {a(W)}, w(W).  [W, no] ::> {W = 0}, w(0).",
        tokens="space",
    )
    parse = grammar.parse(MARKUP)
    for thing in grammar.find(MARKUP), parse, *parse.trees(), grammar.parse(f"{MARKUP} no"):
        drawing = shown(thing)
        assert not list(drawing.iter("script"))
        assert MARKUP in "".join(drawing.itertext())


def test_a_tree_has_its_words_in_one_line_and_in_order(pets):
    [tree] = pets.parse("rex is a dog and tom is a cat").trees()
    labels = list(shown(tree).iter("{http://www.w3.org/2000/svg}text"))
    bottom = [label for label in labels if label.get("y") == labels[-1].get("y")]
    bottom.sort(key=lambda label: int(label.get("x")))
    assert " ".join(label.text for label in bottom) == tree.text


def test_large_results_are_cut_short(weights):
    text = "1 kg " * 20_000
    assert len(weights.find(text)._repr_html_()) < 2_000_000
    assert "the first 200 of 40000 tokens" in weights.parse(text)._repr_html_()


def test_matches_go_to_pandas(weights):
    texts = pandas.Series(["2 kg or 3 g", "none", "4 g"], index=["a", "b", "c"])
    frame = chrg.to_pandas(weights.find_all(texts), texts.index)
    assert frame.values.tolist() == [
        ["a", "weight", [2, "kg"], 0, 4, "2 kg"],
        ["a", "weight", [3, "g"], 8, 11, "3 g"],
        ["c", "weight", [4, "g"], 0, 3, "4 g"],
    ]
    assert chrg.to_pandas(weights.find_all(texts))["document"].tolist() == [0, 0, 2]
    assert weights.find("none").to_pandas().dtypes.equals(weights.find("1 g").to_pandas().dtypes)


def test_trees_go_to_nltk(pets):
    [tree] = pets.parse("rex is a dog and 007 is a cat").trees()
    claims = [
        nltk.Tree(f"claim({name})", words)
        for name, words in [("rex", ["rex", "is", "a", "dog"]), (7, ["007", "is", "a", "cat"])]
    ]
    assert tree.to_nltk() == nltk.Tree("story", [claims[0], "and", claims[1]])


def test_the_example_notebook_runs_and_draws(repository):
    notebook = nbformat.read(repository / "examples" / "tour.ipynb", as_version=4)
    nbformat.validate(notebook)
    nbclient.NotebookClient(notebook, timeout=300, startup_timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    html = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    for part in "<mark", "<table", "<svg", "inline-grid":
        assert part in html
    assert [output for output in outputs if output.get("name") == "stderr"] == []
