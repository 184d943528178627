"""The quick reader gives what the general reader gives, or hands over to it."""

from dataclasses import astuple, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky import limits
from cky.errors import GrammarError, LimitError
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.reader import read_grammar, read_text, read_tidy_grammar
from cky.support.files import tidy
from tests.helpers import ROOT, grammars

SIGNS = [*"aSe019.,;:#%|'\"\\[]()<>-^@/ε→‘”é٣ \t\n\xa0", "->", " -> ", " | ", "u0041", " [1]"]
LINES = ["", "# a remark", "# -> '#'", "%start A", "%weights cost", "%treebank 1", "%categories C"]
NAMES = st.lists(st.sampled_from(SIGNS), min_size=1, max_size=3).map("".join)


@st.composite
def oddly_named_grammars(draw):
    grammar = draw(grammars(shortest=1))
    categories = draw(st.lists(NAMES, min_size=3, max_size=3, unique=True))
    words = draw(st.lists(NAMES.map(Word), min_size=2, max_size=2, unique=True))
    names = dict(zip(["S", "A", "B", Word("a"), Word("b")], [*categories, *words]))
    rules = [Rule(names[r.lhs], tuple(names[s] for s in r.rhs), r.weight) for r in grammar.rules]
    dropped = draw(st.integers(0, 2))  # which may leave a category with no rules
    return Grammar(tuple(rules[dropped:]), names["S"], grammar.weights, draw(st.booleans()))


def assert_same_or_handed_over(text):
    assert len(text) <= limits.COLOURED_CHARACTERS  # so `read_grammar` is the general reader
    if quick := read_tidy_grammar(tidy(text)):
        assert astuple(quick) == astuple(read_grammar(text))


@given(oddly_named_grammars())
def test_what_the_writer_wrote_is_read_quickly(grammar):
    assert read_tidy_grammar(str(grammar)) == grammar
    assert_same_or_handed_over(str(grammar))


@settings(max_examples=50)
@given(grammars(shortest=1) | oddly_named_grammars(), st.data())
def test_an_edited_text_means_the_same_to_both_readers(grammar, data):
    lines = str(grammar).split("\n")
    for _ in range(8):
        edited = lines[data.draw(st.integers(0, 1)) :]
        extra = data.draw(st.sampled_from(LINES + lines))
        with_line = [*edited, extra] if data.draw(st.booleans()) else [extra, *edited]
        assert_same_or_handed_over("\n".join(with_line))
        text = "\n".join(edited)
        start = data.draw(st.integers(0, len(text)))
        end = start + data.draw(st.integers(0, 2))
        assert_same_or_handed_over(text[:start] + data.draw(NAMES | st.just("")) + text[end:])


def test_bundled_grammars_mean_the_same_to_both_readers():
    for path in (ROOT / "grammars").glob("*.cfg"):
        assert_same_or_handed_over(path.read_text())


def test_a_guessed_start_keeps_its_note():
    text = "N -> 'a'\nS -> N N\n"
    assert read_tidy_grammar(text).notes == read_grammar(text).notes != ()


@pytest.mark.parametrize(
    "text",
    [
        "S -> 'a' | 'a'",
        "S -> 'a' | \"a\"",
        "S -> 'a' |",
        "S -> 'a' [0.5] | [0.5]",
        "S -> 'a' [0.5] | 'b'",
        "S -> 'a' | 'b' [0.5]",
        "S -> 'a' [1.5]",
        "%weights cost\nS -> 'a' [1e16]",
        "S -> 'a b'",
        "S -> 'a\\u0020b'",
        "S -> NP",
        "%start T\nS -> 'a'",
        "# -> '#'\nS -> 'a'",
        "S ->" + " 'a'" * (limits.RIGHT_SIDE + 1),
        "# no rules",
    ],
)
def test_a_text_that_needs_a_note_or_an_error_is_handed_over(text):
    assert read_tidy_grammar(text) is None


LONG = "".join(f"S -> 'word{k}' [0.0001]\n" for k in range(3000))


def test_a_long_text_keeps_its_notes_errors_and_limits(monkeypatch):
    repeated = read_grammar(LONG + "S -> 'word7' [0.0001]")
    assert repeated.notes == ("Line 3001: S → word7 is written twice and counts once.",)
    assert astuple(replace(repeated, notes=())) == astuple(read_grammar(LONG))
    with pytest.raises(GrammarError, match="3001"):
        read_grammar(LONG + "S -> 'a' [2]")
    monkeypatch.setattr(limits, "RULES", 2999)
    with pytest.raises(LimitError):
        read_grammar(LONG)


@pytest.mark.parametrize("arrow", [" -> ", "  ->  ", " → "])
def test_each_reader_reports_its_progress(arrow):
    shares = []
    read_text(LONG.replace(" -> ", arrow), lambda share, label: shares.append(share))
    assert len(shares) >= 3
    assert shares == sorted(shares)
    assert 0 < shares[0] < shares[-1] <= 1
