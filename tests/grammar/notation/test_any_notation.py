"""A random grammar, written in each notation with random surroundings, keeps its language.

The rules must come back as they were, which is more than the same language.
"""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.grammar.model import Word
from cky.grammar.notation.reader import read_grammar

NAMES = (("S", "NP", "VP"), ("owls", "hoot"))
LETTERS = (("S", "A", "B"), ("a", "b"))
LOWER_CASE = (("s", "np", "vp"), ("owls", "hoot"))


@st.composite
def rule_tables(draw, symbols, shortest):
    """For each category, its right sides. The first category is the start symbol."""
    (start, left, right), words = symbols
    first, second = map(Word, words)
    table = {start: [(left, right)], left: [(first,)], right: [(second,)]}
    side = st.lists(st.sampled_from([*table, first, second]), min_size=shortest, max_size=3)
    for lhs, rhs in draw(st.lists(st.tuples(st.sampled_from(list(table)), side), max_size=5)):
        if tuple(rhs) not in table[lhs]:
            table[lhs].append(tuple(rhs))
    return table


def spelt(rhs, word="{}", category="{}"):
    return [word.format(s.text) if isinstance(s, Word) else category.format(s) for s in rhs]


def lines(rule="{} -> {}", bar=" | ", space=" ", word="{}", category="{}", empty="ε"):
    """A writer of one line for each category or, without a bar, for each rule."""

    def write(table):
        written = []
        for lhs, sides in table.items():
            texts = [space.join(spelt(rhs, word, category)) or empty for rhs in sides]
            for text in [bar.join(texts)] if bar else texts:
                written.append(rule.format(category.format(lhs), text))
        return "\n".join(written)

    return write


def wrapped(before, write, after, between="\n"):
    return lambda table: before + write(table).replace("\n", between) + after


def dictionary(table):
    return {lhs: [spelt(rhs) for rhs in sides] for lhs, sides in table.items()}


def count_file(table):
    """Each category's first rule is common, so the counts show S at the top of trees."""
    written = [f"{99 + len(sides)} NONTERMINAL {lhs}" for lhs, sides in table.items()]
    for lhs, sides in table.items():
        for rhs in sides:
            count = "100" if rhs == sides[0] else "1"
            kind = "UNARYRULE" if len(rhs) == 1 else "BINARYRULE"
            written.append(" ".join([count, kind, lhs, *spelt(rhs)]))
    return "\n".join(written)


NLTK = lines(word="'{}'", empty="")
PRODUCTIONS = lines(word="'{}'", bar="", empty="")
LATEX = lines(r"{} &\to {} \\", r" \mid ", r"\ ", r"\text{{{}}}", empty=r"\varepsilon")
JOINED = lines("{} → {}", space="")
# Each with its symbols and the length of its shortest right side.
LINE_NOTATIONS = {
    "nltk": (NLTK, NAMES, 0),
    "bare": (lines(), NAMES, 0),
    "one rule a line": (lines("{} → {}", bar=""), NAMES, 0),
    "semicolon ends": (lines("{} -> {};"), NAMES, 0),
    "full stop ends": (lines("{} -> {}."), NAMES, 0),
    "comma ends": (wrapped("", lines(), "", ",\n"), NAMES, 0),
    "slide arrow": (lines("{} ® {}"), NAMES, 0),
    "bnf": (lines("{} ::= {}", word='"{}"', category="<{}>", empty='""'), NAMES, 0),
    "joined letters": (JOINED, LETTERS, 0),
}
WHOLE_NOTATIONS = {
    "semicolons between rules": (wrapped("", lines(), "", "; "), NAMES, 0),
    "commas between rules": (wrapped("", JOINED, "", ", "), LETTERS, 0),
    "commas between symbols": (lines("{}->{}", bar="", space=","), NAMES, 1),
    "commas between alternatives": (lines("{} -> {}", bar=", ", space=""), LETTERS, 1),
    "plus between symbols": (lines("{} → {}", bar="", space=" + "), NAMES, 1),
    "colon": (lines("{}: {}"), NAMES, 0),
    "python": (wrapped('import nltk\ng = nltk.CFG.fromstring("""\n', NLTK, '\n""")'), NAMES, 0),
    "nltk printed": (wrapped("Grammar with 3 productions (start state = S)\n", NLTK, ""), NAMES, 0),
    "nltk list": (wrapped("[", PRODUCTIONS, "]", ", "), NAMES, 0),
    "rule set": (wrapped("P = { ", JOINED, " }", ", "), LETTERS, 0),
    "latex": (wrapped("\\begin{align*}\n", LATEX, "\n\\end{align*}"), NAMES, 0),
    "columns": (lines("{}\t{}", bar=""), NAMES, 1),
    "dcg": (lines("{} --> {}.", "", ", ", "[{}]", empty="[]"), LOWER_CASE, 0),
    "yacc": (wrapped("%%\n", lines("{} : {}\n  ;", word="'{}'", empty=""), ""), LOWER_CASE, 0),
    "dictionary": (lambda table: f"grammar = {dictionary(table)!r}", NAMES, 0),
    "json": (lambda table: json.dumps(dictionary(table), indent=1), NAMES, 0),
}
ABOVE = ["", "Rules:\n", "Grammar   Lexicon\n", "Start symbol: S\n", "G = (V, Σ, R, S)\n", "```\n"]
BELOW = ["", "\nFigure 2.1 A small grammar.", "\n\n(a) Is this grammar ambiguous?", "\n```"]
LABELS = ["{1}", "{0}. {1}", "(p{0}) {1}", "R{0}: {1}", "• {1}"]
FEW = settings(max_examples=12, deadline=None, derandomize=True)


def assert_reads_as(text, table, may_doubt=False):
    grammar = read_grammar(text)
    if may_doubt and "“,”" in " ".join(grammar.warnings):
        return
    assert grammar.start == next(iter(table))
    expected = {(lhs, rhs) for lhs, sides in table.items() for rhs in sides}
    assert {(rule.lhs, rule.rhs) for rule in grammar.rules} == expected, text


@pytest.mark.parametrize("notation", LINE_NOTATIONS)
@FEW
@given(data=st.data())
def test_lines_of_rules_among_surroundings(notation, data):
    write, symbols, shortest = LINE_NOTATIONS[notation]
    table = data.draw(rule_tables(symbols, shortest))
    above, label, below = (data.draw(st.sampled_from(part)) for part in (ABOVE, LABELS, BELOW))
    rules = [label.format(*numbered) for numbered in enumerate(write(table).split("\n"), 1)]
    assert_reads_as(above + "\n".join(rules) + below, table)


@pytest.mark.parametrize("notation", WHOLE_NOTATIONS)
@FEW
@given(data=st.data())
def test_notations_of_a_whole_text(notation, data):
    write, symbols, shortest = WHOLE_NOTATIONS[notation]
    table = data.draw(rule_tables(symbols, shortest))
    may_doubt = notation in ("commas between symbols", "commas between alternatives")
    if may_doubt:  # in S → AB, S the comma is a word of a recursive list
        table = {lhs: [rhs for rhs in sides if lhs not in rhs] for lhs, sides in table.items()}
    assert_reads_as(write(table), table, may_doubt)


@FEW
@given(rule_tables(NAMES, 1))
def test_count_files_which_are_in_normal_form(table):
    def is_normal(rhs):
        return [isinstance(symbol, Word) for symbol in rhs] in ([True], [False, False])

    table = {lhs: list(filter(is_normal, sides)) for lhs, sides in table.items()}
    assert_reads_as(count_file(table), table)
