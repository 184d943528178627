"""Rules among headings, code, LaTeX, labels and dots."""

import contextlib
import random

import pytest

from cky.errors import CkyError, GrammarError
from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.reader import read_grammar
from cky.grammar.notation.surroundings.blanking import without_surroundings

OWLS = "S -> NP VP\nNP -> 'owls'\nVP -> 'hoot'"
NESTED = "K -> 'x' K 'y' | 'z'"
RIGHT = "K -> 'x' K | 'y'"
BIRDS = "N -> 'owl' | 'jay'"
CASES = [
    (OWLS, "Grammar   Lexicon\nS → NP VP   NP → owls\n   VP → hoot\nFigure 3.1 A tiny grammar."),
    (OWLS, "Rules:\nS -> NP VP\nLexicon\n-------\nNP -> owls\nVerbs\nVP -> hoot"),
    (OWLS, "## Birds\n**Rules**\n```text\nS -> NP VP\nNP -> owls\nVP -> hoot\n```"),
    (OWLS, "- `S -> NP VP`\n- `NP -> owls`\n- `VP -> hoot`"),
    (OWLS, "Night Birds\nS -> NP VP\nNP rules\nNP -> owls\nVP -> hoot"),
    (OWLS, f"2. Look at the grammar below.\n{OWLS}\n(a) Draw a tree for\nowls hoot\n[5 marks]"),
    (OWLS, f"A grammar for birds\n{OWLS}\nIs it ambiguous?"),
    (OWLS, "Rules:\nS: NP VP\nNP: owls\nVP: hoot"),
    (OWLS, "Rules: S -> NP VP\nLexicon: NP -> owls\nVP -> hoot"),
    (OWLS, "N = {S, NP,\n  VP}\nS = S\nΣ = {owls, hoot}\nR =\nS → NP VP\nNP → owls\nVP → hoot"),
    (OWLS, f"Non-terminals: S, NP, VP\nTerminals: owls, hoot\n{OWLS}"),
    (OWLS, f'import nltk\ng = nltk.CFG.fromstring("""\n{OWLS}\n""")\nfor t in g:\n  print(t)'),
    (OWLS, f"text = r'''{OWLS}\n'''\nCFG.fromstring(text)  # it's read"),
    (OWLS, f"CFG.fromstring({OWLS!r})"),
    (OWLS, f"CFG.fromstring({OWLS.splitlines()!r})"),
    (RIGHT, "CFG.fromstring('K -> \\'x\\' K | \\'y\\'')"),
    (RIGHT, '>>> g = CFG.fromstring("""\n... K -> \'x\' K\n...   | \'y\'\n... """)'),
    (OWLS, ">>> g.productions()\n[S -> NP VP,\n NP -> 'owls',\n VP -> 'hoot']"),
    ("S -> A ',' A\nA ->\nA -> ']'", "[S -> A ',' A, A -> , A -> ']']"),
    ("S -> A [1]\nA -> 'a' [0.5]", "[S -> A [1.0], A -> 'a' [0.5]]"),
    (NESTED, "P = {\n  K → xKy,\n  K → z\n}"),
    (NESTED, "G = ({K}, {x, y, z}, {K → xKy,K → z}, K)"),
    (NESTED, "K → xKy | z\nb) Show that K ⇒* xzy."),
    (NESTED, "R: {K → xKy | z}."),
    (NESTED, "Let G = ({K}, {x, y, z}, K, P), with productions\nK → xKy | z"),
    (NESTED, "\\begin{align*}\nK &\\to xKy \\\\[2pt] % nests\n &\\mid z \\nonumber\n\\end{align*}"),
    (NESTED, "\\[ \\begin{array}{r@{}cl} K & \\to & xKy \\\\ K & \\to & z \\end{array} \\]"),
    (NESTED, "$P = \\{ K \\to xKy,\\ K \\to z \\}$"),
    (NESTED, "\\begin{itemize}\n\\item K -> \\textbf{x} K {\\tt y} $|$ z\n\\end{itemize}"),
    (RIGHT, "\\langle \\text{K} \\rangle ::= \\texttt{x} \\langle K \\rangle \\mid y"),
    (BIRDS, "\\begin{tabular}{|l|l|}\n\\hline\nN & $\\to$ owl $\\mid$ jay \\dots\n\\end{tabular}"),
    ("K -> 'x' K |", "K -> x K | $\\varepsilon$"),
    ("K -> 'x' K |", "K -> 'x' K |\nFigure 2.1 A small grammar."),
    (RIGHT, "1. K → xK 2. K → y"),
    (RIGHT, "(p1) K → x K\n(p2) K → y"),
    (RIGHT, "R3: K → x K   R4: K → y"),
    (RIGHT, "K → x K [r1]\nK → y [r2]"),
    (RIGHT, "K → x K (1)\n  | y (2)"),
    (RIGHT, "(i) K → x K\n(ii) K → y"),
    (RIGHT, "1 K → x K\n2   | y"),
    (RIGHT, "Rule 1: K → x K\nRule 2: K → y"),
    (RIGHT, "Rules\n(p1) K ® x K\n(p2) K ® y"),
    (RIGHT, "Rules\nK ➞ x K | y"),
    (RIGHT, "1.K→xK\n2.K→y"),
    ("K -> 'x' [0.25] | 'y' [1]", "K → x (0.25)\nK → y [1]"),
    ("%weights cost\nK -> 'x' [1] | 'y' [2]", "%weights cost\nK → x (1)\nK → y (2)"),
    ("NP -> 'x' P1 | 'x'\nP1 -> 'y'", "NP → x (P1)\nP1 → y"),
    (BIRDS, "N → owl | jay | …"),
    (BIRDS, "N → owl, jay, ..."),
    (BIRDS, "N → owl, jay, etc."),
    (BIRDS, "N → owl,\n  jay, …"),
    (BIRDS, "N → {owl, jay, …}"),
    (BIRDS, "N → owl | jay..."),
    (BIRDS, "N → owl | jay |\n  . . ."),
    ("N -> 'owl' | '...'", "1. N → owl | '...'"),
    ("D -> '0' | '1' | '2' | '3' | '4'", "D → 0 | 1 | … | 4"),
]


@pytest.mark.parametrize("plain, text", CASES)
def test_the_rules_are_found(plain, text):
    grammar, expected = read_grammar(text), read_grammar(plain)
    assert (grammar.rules, grammar.start) == (expected.rules, expected.start)
    assert not grammar.warnings


@pytest.mark.parametrize(
    "line, start",
    [
        ("Start symbol: E", "E"),
        ("start = E", "E"),
        ("S = E", "E"),
        ("E is the start variable.", "E"),
        ("Take this grammar, with start symbol E:", "E"),
        ("G = (V, Σ, R, E)", "E"),
        ("G = ({E, T}, {n}, E, P)", "E"),
        ("G = (V, Σ, R, S)", "T"),
        ("Grammar with 2 productions (start state = E)", "E"),
        ("Start symbol: E\n%start T", "T"),
    ],
)
def test_the_start_symbol_is_taken_from_the_text(line, start):
    assert read_grammar(f"{line}\nT -> 'n'\nE -> T T").start == start


def test_a_listed_variable_without_rules_is_no_word():
    assert read_grammar("V = {S, B}\nS → aB | a").rules[0].rhs[1] == "B"


@pytest.mark.parametrize(
    "line",
    [
        "PP P NP",
        "NP - Det N",
        "Det the a this",
        "Det: the, a",
        "V = {eats, sees}",
        "jay | wren",
        "jay, wren",
        "Denver",
        "the a an",
        "Start symbol: Q",
        "Now add the rule NP -> NP PP to it.",
    ],
)
def test_what_may_be_a_broken_rule_is_an_error(line):
    with pytest.raises(GrammarError) as error:
        read_grammar(f"Rules\nS -> NP V\nNP -> Det N\nN -> owl\n{line}\nP -> in")
    assert [problem.line for problem in error.value.problems] == [5]


def test_one_note_names_all_skipped_lines():
    notes = read_grammar("Birds\n=====\nS -> N\nLexicon\nN -> 'owl'").notes
    skipped = "Skipped, as no rule stands there: lines 1–2 (“Birds”) and line 4 (“Lexicon”)."
    assert notes == (skipped,)


@pytest.mark.parametrize(
    "text, sign",
    [
        ("S → N V   N → owl | jay\nS → V       | wren", "column on the right"),
        ("G1:\nS -> a\nG2:\nS -> b", "“G2”"),
        ("N -> owl | ... | jay", "“...”"),
        ("S \\to \\clubsuit a", "“\\clubsuit”"),
        ('a = fromstring("S -> A")\nb = fromstring("S -> B")', "first grammar"),
    ],
)
def test_doubt_is_warned_of(text, sign):
    assert sign in " ".join(read_grammar(text).warnings)


def test_symbols_keep_their_columns():
    text = "1. $K \\rightarrow \\text{x} \\mid y$ (p1)"
    kept = without_surroundings(text, RawGrammar())
    assert [kept.index(symbol) for symbol in "Kxy"] == [4, text.index("\\text"), text.index("y")]


def test_mangled_samples_give_a_grammar_or_an_error():
    chance = random.Random(14)
    for _ in range(1000):
        (_, text), (_, other) = chance.sample(CASES, 2)
        cut, start = chance.randrange(len(text)), chance.randrange(len(other))
        text = text[:cut] + other[start : start + chance.randrange(9)] + text[cut + 1 :]
        assert without_surroundings(text, RawGrammar()).count("\n") == text.count("\n")
        with contextlib.suppress(CkyError):
            read_grammar(text)
