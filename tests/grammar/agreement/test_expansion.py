import itertools

import pytest
from hypothesis import given, settings
from nltk.grammar import FeatureGrammar

import cky
from cky.errors import LimitError
from cky.grammar.notation.reader import read_grammar
from cky.support.trees import brackets
from tests.feature_grammars import SENTENCES, feature_grammars, nltk_counter
from tests.helpers import DATA, ROOT, needs_data, outcome


def assert_same_as_nltk(text, sentences):
    grammar, count = read_grammar(text), nltk_counter(text)
    counts = {words: outcome(grammar, " ".join(words)).count for words in sentences}
    assert counts == {words: count(words) for words in sentences}
    return sum(counts.values())


def rows(*choices):
    return list(itertools.product(*(choice.split() for choice in choices)))


@settings(max_examples=40, deadline=None, derandomize=True)
@given(feature_grammars())
def test_random_grammars_have_the_trees_that_nltk_finds(text):
    assert_same_as_nltk(text, SENTENCES)
    grammar = read_grammar(text)
    assert read_grammar(str(grammar)) == grammar


@pytest.mark.parametrize(
    ("name", "sentences"),
    [
        ("number", rows("this these the", "dog dogs", "chases chase chased", "this the", "cats")),
        ("person", rows("I she we they", "am is are", "late")),
        (
            "gaps",
            rows("what cats", "cats", "chase dream") + rows("what", "mice", "dream", "of mice"),
        ),
    ],
)
def test_bundled_grammars_agree_with_nltk(name, sentences):
    text = (ROOT / "grammars" / f"{name}.fcfg").read_text("utf-8")
    assert 0 < assert_same_as_nltk(text, sentences) < len(sentences)


@needs_data
def test_the_grammar_of_the_nltk_book_agrees_with_nltk():
    text = (DATA / "nltk-grammars" / "feat0.fcfg").read_text("utf-8")
    sentences = [
        *rows("Kim dog dogs", "walks walk walked sees"),
        *rows("this these the", "dog dogs", "walks walk walked"),
        *rows("Kim children", "likes like saw", "Jody cars all"),
    ]
    assert assert_same_as_nltk(text, sentences) > 20


@pytest.mark.parametrize(
    "text",
    [
        "S -> X[A=[P=1], B=[P=2]] | X[A=[P=1]] 'b'\nX[A=?a, B=?a] -> Y[A=?a]\nY[A=[N=1]] -> 'a'",
        "S -> X[A=[P=1], B=[P=2]] | X[A=[P=1]] 'b'\nX[A=(1)[N=1], B->(1)] -> 'a'",
        "S -> X[L=[?a, 2]] X[L=[?a, ?b]]\nX[L=[1, 2]] -> 'a'\nX[L=[1, 3]] -> 'b'\nX[L=[1]] -> 'b'",
        "S -> X[L=?a] X[L=?a]\nX[L={p, q}] -> 'a'\nX[L={q, p}] -> 'b'\nX[L=(p, q)] -> 'b'",
        "S -> X[N=3] X[N='3']\nX[N=3] -> 'a'\nX[N='3'] -> 'b'",
        "S -> X X/X\nX/?x -> 'b' X/?x\nX/X ->\nX -> 'a'",
        "%start S\nS -> X Y/X\nY/?x -> 'b' X/?x\nX/X ->\nX -> 'a'",
    ],
)
def test_shared_values_lists_sets_numbers_and_slashes(text):
    assert assert_same_as_nltk(text, SENTENCES) > 0


@pytest.mark.parametrize(
    ("text", "trees"),
    [
        ("S[N=1] -> 'a'", ["(S[N=1] a)"]),
        ("%start S\nS[N=1] -> 'a'\nS[N=2] -> 'b'", ["(S a)"]),
        ("%start S\nS -> 'a' | 'b' S[N=1]\nS[N=2] -> 'b'", ["(S' a)"]),
        ("%start S\nS[N=1] -> 'a'\nS[N=2] -> 'a'", ["(S (S[N=1] a))", "(S (S[N=2] a))"]),
        ("%start S[N=2]\nS[N=1] -> 'a'\nS[N=2] -> 'b'", []),
    ],
)
def test_the_start_symbol_adds_a_node_only_to_keep_trees_apart(text, trees):
    assert sorted(map(brackets, cky.parse(text, "a").trees(5))) == trees


def test_a_grammar_from_nltk_is_taken_and_can_start_from_a_name():
    text = (ROOT / "grammars" / "number.fcfg").read_text("utf-8")
    source = FeatureGrammar.fromstring(text)
    [tree] = cky.parse(source, "the dogs chased this cat").trees(5)
    assert [child.label() for child in tree] == ["NP[NUM=pl]", "VP"]
    assert cky.parse(source, "this cat", start="NP").count == 1
    assert cky.parse(source, "this cat", start="NP[NUM=pl]").count == 0
    converted = cky.to_cnf(source)
    assert read_grammar(str(converted)) == converted


VALUES = "".join(f"\nX[N={k}] -> 'a'" for k in range(30))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S[N=0] -> 'a'\nS[N=[UP=?n]] -> S[N=?n] 'a'", "Line 2: .* grow without limit"),
        ("S[N=0] -> 'a'\nS[N=[L=?a, R=?b]] -> S[N=?a] S[N=?b]", "grow without limit"),
        ("S -> X X X X X" + VALUES, "24,300,030 rules; the limit is 200,000 rules"),
        ("S[A=?a, B=?b, C=?c, D=?d] -> X[N=?a] X[N=?b] X[N=?c] X[N=?d]" + VALUES, "rules"),
    ],
    ids=["deeper", "wider", "rules", "categories"],
)
def test_an_expansion_without_end_or_past_the_limit_is_refused(text, message):
    with pytest.raises(LimitError, match=message):
        read_grammar(text)
