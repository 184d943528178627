"""Linguists' and EBNF notation, marks for the empty string, and signs that are left in doubt."""

import itertools
import random
import re

import pytest

import cky
from cky.errors import CkyError, GrammarError, LimitError
from cky.grammar.notation.reader import read_grammar

LEXICON = "D N V P Adj Adv NP PP CP AdjP AdvP Conj"
CARNIE_VP = "(AdvP+) V (NP) ({NP/CP}) (AdvP+) (PP+) (AdvP+)"


def with_lexicon(side):
    """Each category has one word: its name in lower case."""
    return "\n".join([f"Top → {side}", *(f"{name} → {name.lower()}" for name in LEXICON.split())])


def check(text, accepted, rejected, warning=None):
    grammar = read_grammar(text)
    for sentence in accepted:
        assert cky.parse(grammar, sentence).count == 1, sentence
    for sentence in rejected:
        assert not cky.parse(grammar, sentence).accepted, sentence
    assert [text[1 : text.index("”")] for text in grammar.warnings] == (
        [warning] if warning else []
    )
    assert read_grammar(str(grammar)) == grammar


@pytest.mark.parametrize(
    "side, accepted, rejected, warning",
    [
        ("(D) (AdjP+) N (PP+)", ["n", "d adjp adjp n pp pp"], ["d d n"], None),
        (CARNIE_VP, ["v np", "advp v np cp pp", "v advp advp advp"], ["v cp np"], None),
        ("D Adj* N", ["d n", "d adj adj n"], ["d adj"], None),
        ("D Adj⁺ N", ["d adj n"], ["d n"], None),
        ("D (Adj)* N", ["d n", "d adj adj n"], ["d adj"], None),
        ("NP (Conj NP)+", ["np conj np conj np"], ["np"], None),
        ("((Adv) Adj)* N", ["n", "adv adj adj n"], ["adv n"], None),
        ("(Adj* Adv*)* N", ["n", "adj adj adv adj n"], ["adj"], None),
        ("Adj+ Adj+", ["adj adj adj adj"], ["adj"], None),
        ("[D] N PP?", ["n", "d n pp"], ["d"], None),
        ("(D)(Adj)N", ["n", "d adj n"], ["d"], None),
        ("V {NP, CP, PP}", ["v cp", "v pp"], ["v", "v np cp"], None),
        ("V { NP / P NP }", ["v np", "v p np"], ["v"], None),
        ("V (NP/CP)", ["v", "v cp"], ["v np cp"], None),
        ("(Adv) V {NP | CP}", ["v cp"], ["v", "v np cp"], None),
        ("V {NP | CP}", ["v cp"], ["v"], "{"),
        ("V (NP | CP)", ["v cp"], ["v"], "("),
        ("(Adv) V (NP | CP)", ["v", "v cp"], ["v np cp"], "("),
        ("V (NP|CP)*", ["v", "v cp np"], ["np"], None),
        ("{Adj} N", ["n", "adj adj n"], ["adj"], "{"),
        ("'very'* Adj", ["adj", "very very adj"], ["very"], None),
        ("'oh no'+", ["oh no oh no"], ["oh no no"], None),
        ("very* Adj", ["very* adj"], ["adj"], "*"),
        ("D Adj * N", ["d adj * n"], ["d n"], "*"),
        ("( D ) N", ["( d ) n"], ["n"], "("),
        ("D *N", ["d *N"], ["d n"], "*"),
        ("N C++", ["n C++"], ["n"], "+"),
        ("(T) N (XP+)", ["n", "T n XP XP"], ["T"], None),
        ("Dr. N 3.5 p.m. ++", ["Dr. n 3.5 p.m. ++"], [], None),
        ("N{2,3} V", [], ["n v"], "{"),
    ],
)
def test_linguists_rules(side, accepted, rejected, warning):
    check(with_lexicon(side), accepted, rejected, warning)


@pytest.mark.parametrize(
    "text, accepted, rejected, warning",
    [
        ("w = l { l | d }\nl = 'p'\nd = '0'", ["p", "p 0 p"], ["0"], None),
        ("n = [ '-' ] d { d }\nd = '1'", ["1", "- 1 1"], ["-"], None),
        ("E → T {+ T}\nT → id | (E)", ["id", "id + ( id + id )"], ["id id"], None),
        ('e = t {("+"|"-") t}\nt = "x" | "(" e ")"', ["x - ( x + x )"], ["x x"], None),
        ('l = "x" {"," "x"} ["!"]\nm = l', ["x , x !"], ["x x"], None),
        ("e -> t ( '+' t ) *\nt -> 'x'", ["x", "x + x"], ["x +"], None),
        ("<e> ::= <t> {(+ | -) <t>}\n<t> ::= x", ["x", "x + x - x"], ["x x"], None),
        ("<s> ::= <a>+ <b c>?\n<a> ::= x\n<b c> ::= y", ["x x", "x y"], ["y"], None),
        ("<s> ::= if <s> [ else <s> ] | x", ["if x else x"], ["else x"], "["),
        ("ids → id { , id }", ["id", "id , id"], ["id id"], None),
        ("S → A+\nA → a", ["a a"], [""], None),
        ("S → (A+) {A/B}\nA → a\nB → b", ["a a", "b"], ["b b"], None),
        ("Top → Mod+ Mod_list\nMod → a\nMod_list → z", ["a a z"], ["a a"], None),
        ("Top → (S/NP)+\nS/NP → a", ["a a"], [""], None),
        ("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | n", ["( n + n ) * n"], ["n n"], None),
        ("S → (S) | SS | a", ["( a ) a"], [""], None),
        ("S → {S} S | ε", ["{ } { }"], ["{"], "{"),
        ("S → SS+ | SS* | a", ["a a +"], ["a a"], None),
        ("S → aB*\nB → b", ["a b *"], ["a"], "*"),
        ("block → { stmts }\nstmts → stmts stmt | ε\nstmt → x y", ["{ }"], [""], None),
        ("Re → Re* | x", ["x *"], ["x x"], "*"),
        ("Term → Term*Num | Num\nNum → n", ["n * n"], ["n n"], "*"),
        ("Bracket → ( | ) | x", ["(", ")"], [""], None),
    ],
)
def test_ebnf_and_signs_that_are_words(text, accepted, rejected, warning):
    check(text, accepted, rejected, warning)


@pytest.mark.parametrize("rule", ["S → aSb | {}", "S → a S b | {}", "<S> ::= a <S> b | {}"])
@pytest.mark.parametrize(
    "mark", [*"ƛЄɛ^Ø", "nil", "null", "<empty>", "EMPTY", '""', r"$\varepsilon$"]
)
def test_marks_for_the_empty_string(rule, mark):
    grammar = read_grammar(rule.format(mark))
    assert grammar == read_grammar("S -> 'a' S 'b' | ε")


@pytest.mark.parametrize(
    "text, word, is_doubtful",
    [
        ("Value → true | false | null", "null", False),
        ("Op → + | - | ^", "^", False),
        ("Adj → full | empty", "empty", True),
        ("List → x List | nil | ε", "nil", False),
        ("V → є | має", "є", True),
    ],
)
def test_marks_that_are_words(text, word, is_doubtful):
    grammar = read_grammar(text)
    assert word in grammar.words
    assert bool(grammar.warnings) == is_doubtful


def random_expression(rng, depth):
    """The same expression in EBNF and for `re`."""
    if depth == 0:
        letter = rng.choice("ab")
        return rng.choice([letter * 2, f"'{letter}'"]), letter
    text, pattern = random_expression(rng, depth - 1)
    other, other_pattern = random_expression(rng, rng.randrange(depth))
    sign = rng.choice("*+?")
    return rng.choice(
        [
            (f"{text} {other}", pattern + other_pattern),
            (f"( {text} | {other} )", f"({pattern}|{other_pattern})"),
            (f"( {text} ){sign} {other}", f"({pattern}){sign}{other_pattern}"),
            (f"[ {text} ]", f"({pattern})?"),
            (f"{{ {text} | {other} }}", f"({pattern}|{other_pattern})*"),
        ]
    )


def test_the_language_is_that_of_the_regular_expression():
    rng = random.Random(1)
    strings = ["".join(word) for n in range(5) for word in itertools.product("ab", repeat=n)]
    for _ in range(50):
        text, pattern = random_expression(rng, 3)
        grammar = read_grammar(f"top -> {text}\naa -> 'a'\nbb -> 'b'\nsign -> '+'")
        accepted = [s for s in strings if cky.parse(grammar, " ".join(s)).accepted]
        assert accepted == [s for s in strings if re.fullmatch(pattern, s)], text
        assert all(rule.rhs[:1] != (rule.lhs,) for rule in grammar.rules)


def test_repeating_what_can_be_empty_is_warned_of():
    [warning] = read_grammar("Top → Mod* x\nMod → big | ε").warnings
    assert "“Mod” is repeated" in warning


def test_iso_ebnf():
    grammar = read_grammar('l = "(", [ i, { ",", i } ], ")" ;\ni = "x" | l ;')
    counts = [cky.parse(grammar, s).count for s in ("( )", "( x , ( ) )", "x", "( x x )")]
    assert counts == [1, 1, 0, 0]


def test_many_options_become_categories():
    words = [f"w{k}" for k in range(10)]
    grammar = read_grammar("Top → " + " ".join(f"({word})" for word in words))
    assert len(grammar.rules) == 2**8 + 2 * 2
    assert cky.parse(grammar, "w1 w9").count == 1


def test_what_cannot_be_expanded_is_refused():
    with pytest.raises(GrammarError, match="cannot have one weight"):
        read_grammar("NP → Adj* [1]\nAdj → big [1]")
    with pytest.raises(GrammarError, match="not closed"):
        read_grammar(with_lexicon("(D N"))
    with pytest.raises(LimitError, match="20 brackets"):
        read_grammar(with_lexicon("(" * 2000 + "D" + ")" * 2000 + " N"))


def test_fuzz_gives_a_grammar_or_the_readers_own_error():
    rng = random.Random(2)
    pieces = [*"()[]{}()[]{}*+?|/,    ε^", "NP", "S", "<S>", "'a'", " '+' ", "x", " '' ", "nil"]
    read = 0
    for _ in range(1500):
        head = rng.choice(["S → ", "<S> ::= ", "NP → 'n'\nS → ", "NP → n\nS → (NP) "])
        text = head + "".join(rng.choices(pieces, k=rng.randint(1, 10)))
        try:
            grammar = read_grammar(text)
        except CkyError:
            continue
        read += 1
        assert read_grammar(str(grammar)) == grammar, text
    assert read > 500
