import pickle
import shutil
from pathlib import Path

import pytest

import chrg

FIXTURES = Path(__file__).parent / "fixtures"

FILES = {
    "shop/main.chrg": """
        :- use_module(library(english)).
        :- use_module(stock(colours)).
        :- include(parts/rules).
    """,
    "shop/parts/rules.chrg": """
        grammar_symbols offer/3.
        [Colour, Thing, for], money(Price, _) ::>
            colour(Colour), thing(Thing) | offer(Colour, Thing, Price).
        :- ensure_loaded(things).
    """,
    "shop/parts/things.pl": "thing(hat).",
    "stock/colours.pl": ":- module(colours, [colour/1]).  colour(red).",
}
TEXT = "A RED hat for 1.250 euros"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.mark.parametrize("sandbox", [False, True])
def test_a_pickle_needs_no_file(tmp_path, monkeypatch, sandbox):
    home, away = tmp_path / "home", tmp_path / "away"
    write(home, FILES)
    monkeypatch.chdir(home)
    grammar = chrg.Grammar(
        "shop/main",
        search_paths={"stock": "stock"},
        lowercase=True,
        numbers="european",
        sandbox=sandbox,
    )
    data = pickle.dumps(grammar)
    write(away, {"shop/main": "this is no Prolog", "shop/parts/things.pl": "thing(cap)."})
    monkeypatch.chdir(away)
    shutil.rmtree(home)
    copy = pickle.loads(data)
    assert copy is not grammar
    assert [match.attributes for match in copy.find(TEXT)] == [["red", "hat", 1250]]
    assert pickle.loads(pickle.dumps(copy)) is copy


def test_a_pickle_has_the_data_that_was_read_while_loading(tmp_path):
    source = """
        :- dynamic price/2.
        :- prolog_load_context(directory, Folder), directory_file_path(Folder, 'prices.csv', File),
           csv_read_file(File, Rows, [functor(price)]), maplist(assertz, Rows).
        grammar_symbols item/1.
        [Word] ::> price(Word, Price) | item(Price).
    """
    write(tmp_path, {"shop/main.chrg": source, "shop/prices.csv": "tea,3\njam,4\n"})
    data = pickle.dumps(chrg.Grammar(tmp_path / "shop/main.chrg"))
    shutil.rmtree(tmp_path / "shop")
    assert pickle.loads(data).find("jam")[0].attributes == [4]


def test_a_pickle_has_its_predicates_and_limits():
    source = (
        "grammar_symbols name/0.  [W] ::> istitle(W) | name.  ['Spin'] ::> {repeat, fail}, name."
    )
    grammar = chrg.Grammar.from_string(source, predicates=[str.istitle], step_limit=200_000)
    copy = pickle.loads(pickle.dumps(grammar))
    assert [match.text for match in copy.find("to Ann")] == ["Ann"]
    with pytest.raises(chrg.LimitError):
        copy.find("Spin")


def test_a_process_loads_each_grammar_once():
    source = "grammar_symbols s/0.  [a] ::> s."
    plain, folding = (
        chrg.Grammar.from_string(source),
        chrg.Grammar.from_string(source, lowercase=True),
    )
    first, second, other = (pickle.loads(pickle.dumps(each)) for each in (plain, plain, folding))
    assert first is second
    assert (len(first.find("A")), len(other.find("A"))) == (0, 1)


def test_version_1_still_opens():
    """It is `FILES` as in the first test, with the predicate `str.istitle`. Never renew it."""
    grammar = pickle.loads((FIXTURES / "grammar-1.pickle").read_bytes())
    assert [match.attributes for match in grammar.find(TEXT)] == [["red", "hat", 1250]]
    assert grammar.engine().run("istitle('Ann')")


def test_a_later_version_is_refused_in_words(weights):
    restore, (stored,) = weights.__reduce__()
    with pytest.raises(chrg.Error, match="later release"):
        restore({"version": stored["version"] + 1})
