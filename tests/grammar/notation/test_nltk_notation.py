"""NLTK's notation against NLTK itself, in both directions."""

import nltk
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cky
from cky.errors import CkyError, GrammarError
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.from_nltk import from_nltk
from cky.grammar.notation.nltk_writer import write_for_nltk
from cky.grammar.notation.reader import read_grammar
from cky.grammar.notation.writer import write_rule
from tests.helpers import grammars

NAMES = ["S", "ROOT", "A", "B", "VP/NP", "NP^<S>", "N-1", "e", "ε", "1", "/", "np", "Ñ", "eps"]
WITHOUT_RULES = ["AB", "PP", "X/Y"]
GAPS = st.sampled_from(["", " ", "\t", "\\\n", " \\\n   "])
PIECES = st.sampled_from([*"aS1|#%\\’‘“'\",;.[]()*+ε", "->", "\\/", "\\u0041", "[0.5]"])
WORDS = st.lists(PIECES, min_size=1, max_size=3).map("".join).filter(lambda w: not {*"'\""} <= {*w})


@st.composite
def nltk_texts(draw):
    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=4, unique=True))
    is_weighted = draw(st.booleans())
    has_start = draw(st.booleans())
    words = WORDS.filter(lambda word: not has_start or ("\\‘" not in word and "\\’" not in word))
    quoted = words.map(lambda word: f'"{word}"' if "'" in word else f"'{word}'")
    symbol = quoted | st.sampled_from(names + WITHOUT_RULES).map("{} ".format)
    lines = [f"%start {draw(st.sampled_from(names))}"] if has_start else []
    for name in names:
        sides = [["'w'", "'w'"], *draw(st.lists(st.lists(symbol, max_size=3), max_size=3))]
        weight = f"[{1 / len(sides):.4f}]" if is_weighted else ""
        gap = draw(GAPS)
        body = f"{gap}|{gap}".join(gap.join([*side, weight]) for side in sides)
        lines += [draw(st.sampled_from(["", "# it's -> 'x' \\"])), f" {name} ->{gap}{body}", ""]
    return "\n".join(lines), nltk.PCFG if is_weighted else nltk.CFG


@given(nltk_texts())
def test_what_nltk_accepts_means_the_same(case):
    text, kind = case
    assert read_grammar(text) == from_nltk(kind.fromstring(text))


@pytest.mark.parametrize(
    "text, rules, note",
    [
        (r"S -> '3\/4' '\'", r"S -> '3\u005c/4' '\u005c'", "backslash"),
        (r"S -> '3\/4'S'b' | x | ε", r"S -> '3\u005c/4' S 'b'; S -> 'x'; S ->", "Read as words"),
        ("S -> 'l’'S'’s' | robin", r"S -> 'l\’' S '\’s'; S -> 'robin'", ""),
        ("S -> 'a' | Robin | I", "S -> 'a'; S -> 'Robin'; S -> 'I'", "Read as words"),
        ("S -> Det 'a' | PP  # to do", "S -> Det 'a'; S -> PP", "no rules yet"),
        ("S -> 'don't' | 'can't'", '''S -> "don't"; S -> "can't"''', ""),
        ("S -> 'a' // a comment", "S -> 'a'", ""),
        ("S -> 'a' [1.0] | 'b'", "S -> 'a' [1]; S -> 'b' [0]", "so it has 0"),
        ("S -> [1.0] 'a'", "S -> 'a' [1]", "stands inside"),
        ("S -> 'a' [.3] | 'a' [.7]", "S -> 'a' [0.7]", "the higher counts"),
        ("%start A\n%start S\nS -> 'a'", "S -> 'a'", "the last counts"),
        ("NP -> 'a' 'b'\nS -> NP", "NP -> 'a' 'b'; S -> NP", "The start symbol is NP"),
        ("N -> 'a'\nS -> N", "N -> 'a'; S -> N", "The start symbol is S"),
        ("g = CFG.fromstring('''\nS -> 'a'S'b' | 'c'\n''')", "S -> 'a' S 'b'; S -> 'c'", ""),
    ],
)
def test_edges_of_the_notation(text, rules, note):
    grammar = read_grammar(text)
    assert "; ".join(map(write_rule, grammar.rules)) == rules
    assert note in " ".join(grammar.notes)


def test_an_error_in_a_continued_line_points_at_its_place():
    with pytest.raises(GrammarError, match="line 2, column 7"):
        read_grammar("S -> 'a' [0.5] |\\\n  'b' [2]")


def test_the_escapes_of_stored_grammars_stay():
    text = (
        "%start \\#\n%weights cost\n%categories np à\n"
        "\\# -> '\\'\"' 'l\\’' 'a\\u0020b' S\\u005cNP np à [1e-15]\n"
        "S\\u005cNP -> A* [2]\nA* -> [0]\n"
    )
    rhs = (Word("'\""), Word("l’"), Word("a b"), "S\\NP", "np", "à")
    rules = (Rule("#", rhs, 1e-15), Rule("S\\NP", ("A*",), 2), Rule("A*", (), 0))
    assert read_grammar(text) == Grammar(rules, "#", "cost")
    assert str(read_grammar(text)) == text


ODD_NAMES = st.sampled_from(
    ["PRP$", "PRP_DOLLAR", "@V_P", "V_P", ",", "-LRB-", "S₀", "UNUSED", "("]
)


@given(grammars(), st.lists(ODD_NAMES, min_size=3, max_size=3, unique=True), WORDS)
def test_nltk_reads_what_is_written_for_it(grammar, categories, word):
    names = dict(zip(["S", "A", "B", Word("a"), Word("b")], [*categories, Word(word), Word("b")]))
    rules = [Rule(names[r.lhs], tuple(names[s] for s in r.rhs), r.weight) for r in grammar.rules]
    written = write_for_nltk(Grammar(tuple(rules), names["S"], grammar.weights))
    has_probabilities = grammar.weights == "probability"
    back = from_nltk((nltk.PCFG if has_probabilities else nltk.CFG).fromstring(written.text))
    pairs = {(names["S"], back.start)}
    for old, new in zip(rules, back.rules):
        assert new.weight == (old.weight if has_probabilities else None)
        pairs.update(zip((old.lhs, *old.rhs), (new.lhs, *new.rhs), strict=True))
    assert len(pairs) == len(dict(pairs)) == len({new for _, new in pairs})
    assert all(old == new for old, new in pairs if isinstance(old, Word))
    assert all(rule.rhs[0] not in back.by_lhs for rule in back.rules[len(rules) :])
    assert bool(written.warnings) == (grammar.weights == "cost")


def test_tiny_probabilities_and_short_sums_are_kept():
    written = write_for_nltk(read_grammar("S -> 'a' [1e-30] | 'b' [0.5]"))
    assert cky.parse(from_nltk(nltk.PCFG.fromstring(written.text)), "a").accepted
    assert [p.prob() for p in nltk.PCFG.fromstring(written.text).productions()] == [1e-30, 0.5, 0.5]


def test_what_nltk_cannot_hold_is_said():
    written = write_for_nltk(read_grammar("S -> 'a' [0.9] | 'b' [0.5]"))
    assert "sum to 1.4" in written.warnings[0]
    assert len(nltk.CFG.fromstring(written.text).productions()) == 2
    with pytest.raises(CkyError, match="both kinds of quote"):
        write_for_nltk(Grammar((Rule("S", (Word("'\""),)),), "S"))
