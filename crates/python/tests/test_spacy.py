import pickle

import pytest
import spacy
from spacy.tokens import Doc, Token

from chrg import Compound, Grammar

PHRASES = """
:- chrg_features upos/1, lemma/1, feat/2, rare/1.
grammar_symbols plural/1, oddity/0.
upos('ADJ'), lemma(Noun) $$ feat('Number', 'Plur') ::> plural(kind(Noun)).
rare(true) ::> oddity.
"""


@pytest.fixture
def nlp(tmp_path):
    (tmp_path / "phrases.chrg").write_text(PHRASES)
    nlp = spacy.blank("en")
    nlp.add_pipe("chrg", config={"grammar": str(tmp_path / "phrases.chrg")})
    return nlp


def tagged(nlp):
    return Doc(
        nlp.vocab,
        words=["😀", "Old", "\n", "barn owls", "hoot"],
        pos=["SYM", "ADJ", "SPACE", "NOUN", "VERB"],
        lemmas=["😀", "old", "\n", "barn owl", "hoot"],
        morphs=["", "Degree=Pos", "", "Case=Nom|Number=Plur", ""],
    )


def found(doc):
    return [(span.label_, span.start, span.end, span._.attributes) for span in doc.spans["chrg"]]


OWLS = [("plural", 1, 4, [Compound("kind", ["barn owl"])])]


def test_tokens_and_tags_are_features(nlp):
    assert found(nlp(tagged(nlp))) == OWLS


def test_an_extension_of_tokens_is_a_feature(nlp):
    Token.set_extension("rare", getter=lambda token: token.text == "quagga")
    try:
        assert found(nlp("a quagga")) == [("oddity", 1, 2, [])]
    finally:
        Token.remove_extension("rare")


def test_spans_survive_saving_the_doc(nlp):
    assert found(Doc(nlp.vocab).from_bytes(nlp(tagged(nlp)).to_bytes())) == OWLS


def test_a_saved_pipeline_needs_no_grammar_file(nlp, tmp_path):
    nlp.to_disk(tmp_path / "pipeline")
    (tmp_path / "phrases.chrg").unlink()
    for copy in spacy.load(tmp_path / "pipeline"), pickle.loads(pickle.dumps(nlp)):
        assert found(copy(tagged(copy))) == OWLS


@pytest.mark.parametrize("spacy_tokens", [True, False])
def test_entities_that_are_there_stay(spacy_tokens):
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "SHOP", "pattern": "Seven Oaks"}])
    nlp.add_pipe("chrg", config={"set_ents": True, "spacy_tokens": spacy_tokens})
    doc = nlp("Seven Oaks paid $40.")
    assert [(span.label_, span.text) for span in doc.ents] == [
        ("SHOP", "Seven Oaks"),
        ("money", "$40"),
    ]
    assert doc.ents[1]._.attributes[0] == 40


def test_a_grammar_on_english_has_its_own_tokens_and_spacys_tags():
    nlp = spacy.blank("en")
    nlp.add_pipe("chrg").grammar = Grammar.from_string("""
        :- use_module(library(english)).
        :- chrg_features lemma/1.
        grammar_symbols trip/1.
        lemma(go), date(Day) ::> trip(Day).
    """)
    doc = Doc(nlp.vocab, words=["She", "went", "03/27/2031"], lemmas=["she", "go", "03/27/2031"])
    assert found(nlp(doc)) == [("trip", 1, 3, ["2031-03-27"])]


def test_spacy_finds_the_component_and_runs_it_in_processes(script):
    source = """
        import spacy
        if __name__ == "__main__":
            nlp = spacy.blank("en")
            nlp.add_pipe("chrg")
            for doc in nlp.pipe(["9 euros", "8 euros"], n_process=2, batch_size=1):
                print(doc.spans["chrg"][0]._.attributes)
    """
    assert script(source) == "[9, 'EUR']\n[8, 'EUR']\n"
