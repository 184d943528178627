import pytest

from cky.grammar.notation.reader import read_grammar
from cky.grammar.sentence import read_sentence


@pytest.mark.parametrize(
    "typed, tokens", [("x<=x", "x <= x"), ("L'homme", "l' homme"), ("hommex", "hommex")]
)
def test_tokens_are_split_into_the_fewest_known_words(typed, tokens):
    grammar = read_grammar("""S -> 'x' '<=' '<' '=' "l'" 'homme' 'dort' 'ici'""")
    assert " ".join(read_sentence(typed, grammar).tokens) == tokens


@pytest.mark.parametrize(
    "typed, tokens",
    [
        ('He said "yes".', "He said `` yes '' ."),
        ("It (a bank) fell 3%, to $5.50.", "It ( a bank ) fell 3 % , to $ 5.50 ."),
        (
            "Mr. Lee's firms' shares didn't reach the U.S.",
            "Mr. Lee 's firms ' shares did n't reach the U.S.",
        ),
        (
            "C$ 3,000 1\\/2 AT&T Corp. -LRB- '80s ... .",
            "C$ 3,000 1\\/2 AT&T Corp. -LRB- '80s ... .",
        ),
    ],
)
def test_ordinary_text_under_a_treebank_grammar(typed, tokens):
    assert (
        " ".join(read_sentence(typed, read_grammar("%treebank 1\nS -> '<unk>'")).tokens) == tokens
    )


@pytest.mark.parametrize(
    "typed, tokens, unknown",
    [
        ("Cats sleep.", "cats sleep .", ()),
        ("Jo’s cats", "Jo 's cats", ()),
        ("cats slep.", "cats slep .", ("slep",)),
        ("U.S. cats", "U.S. cats", ()),
    ],
)
def test_sentences_are_split_only_where_needed(typed, tokens, unknown):
    sentence = read_sentence(typed, read_grammar("""S -> 'cats' 'sleep' '.' 'Jo' "'s" 'U.S.'"""))
    assert (" ".join(sentence.tokens), sentence.unknown) == (tokens, unknown)
    assert bool(sentence.notes) == (typed != tokens)
