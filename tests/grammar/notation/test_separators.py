"""Arrows, separators and names as courses type them, each settled by the whole text."""

import random

import pytest

from cky.errors import CkyError, GrammarError
from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.reader import read_grammar
from cky.grammar.notation.textbook.rule_lines import read_rule_lines

OWLS = "S -> N V\nN -> 'owls'\nV -> 'hoot'"
WEIGHED = "S -> N V [1]\nN -> 'owls' [0.25] | 'bats' [0.75]\nV -> 'hoot' [1]"
BIRDS = "N -> 'owl' | 'hen' | 'jay' | 'tit'"
LETTERS = "S -> A B\nA -> 'a'\nB -> 'b'"
# What is typed, what it means, and the sign that a warning quotes.
CASES = [
    *[(f"S {a} N V\nN {a} owls\nV {a} hoot", OWLS, "") for a in "®àèÞ!←🡪\uf0e8:="],
    *[(f"S{a}N V\nN{a}owls\nV{a}hoot", OWLS, "") for a in "®à:="],
    *[(f"S {a} N V\nN {a} owls\nV {a} hoot", OWLS, "") for a in ("−→", "--->", "- >")],
    ("S à N V\tN à owls\nV à hoot", OWLS, ""),
    ("S → N V\nN à owls\nV ® hoot", OWLS, ""),
    ("S: N V; N: owls; V: hoot", OWLS, ""),
    ("1. S = N V\n2. N = owls\n3. V = hoot", OWLS, ""),
    ("S → va à P\nP → Lyon | à", "S -> 'va' 'à' P\nP -> 'Lyon' | 'à'", ""),
    ("Prep à de | à", "Prep -> 'de' | 'à'", "à"),
    ("S ! aSb j ab", "S -> 'a' S 'b' | 'a' 'b'", "j"),
    ("set = name = value\nname = x", "set -> name '=' 'value'\nname -> 'x'", ""),
    ("S->AB;A->a;B->b", LETTERS, ""),
    ("S→AB,A→a,B→b.", LETTERS, "."),
    ("S→AB.A→a.B→b.", LETTERS, ""),
    ("S → N V,\nN → owls,\nV → hoot.", OWLS, ""),
    ("S → N V;\nN → owls\nV → hoot;", OWLS, ";"),
    ("S → N V.\nN → owls\nV → hoot", OWLS, "."),
    ("S → N V\nN → 'owls' ;\nV → 'hoot'", OWLS, ";"),
    ("S → N .\nN → Dr.\nN → Jo", "S -> N '.'\nN -> 'Dr.' | 'Jo'", "."),
    ("St → id = Ex;\nEx → id\nEx → n", "St -> 'id' '=' Ex ';'\nEx -> 'id' | 'n'", ";"),
    ("St → go Ex; | no\nEx → id", "St -> 'go' Ex ';' | 'no'\nEx -> 'id'", ";"),
    ("Date → day , month , year", "Date -> 'day' ',' 'month' ',' 'year'", ","),
    ("R1: S = N V\nR2: N = owls\nR3: V = hoot", OWLS, ""),
    ("S = 'a', 'b';\nS = 'c';", "S -> 'a' 'b' | 'c'", ","),
    ("S → N, V\nN → owls\nV → hoot", OWLS, ","),
    ("S = N , V ;\nN = 'owls' ;\nV = 'hoot' ;", OWLS, ","),
    ("S → N + V\nN → owls\nV → hoot", OWLS, "+"),
    ("S → N+V\nN → owls\nV → hoot", OWLS, "+"),
    ("S → N.V\nN → owls\nV → hoot", OWLS, "."),
    ("E → E + T | T\nT → num", "E -> E '+' T | T\nT -> 'num'", ""),
    ("Sum → Num + Num\nNum → one", "Sum -> Num '+' Num\nNum -> 'one'", "+"),
    ("S → aSb, ab, ε", "S -> 'a' S 'b' | 'a' 'b' |", ""),
    ("S → aSb/ε", "S -> 'a' S 'b' |", "/"),
    ("NP → the N, N\nN → owl", "NP -> 'the' N | N\nN -> 'owl'", ","),
    ("S → (L) | a\nL → L,S | S", "S -> '(' L ')' | 'a'\nL -> L ',' S | S", ""),
    ("args → arg, args | arg\narg → x", "args -> arg ',' args | arg\narg -> 'x'", ","),
    ("N → owl,hen,jay,tit", BIRDS, ""),
    ("N → owl; hen; jay; tit", BIRDS, ""),
    ("N → 'owl','hen','jay','tit'", BIRDS, ""),
    ("N → owl/hen/jay/tit", BIRDS, "/"),
    ("N → owl, hen,\n    jay, tit", BIRDS, ""),
    ("N → owl, hen,\njay,\ntit", BIRDS, ""),
    ("N → owl, hen\n    jay, tit", BIRDS, ""),
    ("N → owl | hen\n    jay | tit", BIRDS, ""),
    ("N → owl | hen |\\\n    jay | tit", BIRDS, ""),
    ("S->N V:1.0\nN->owls:0.25|bats:0.75\nV->hoot:1", WEIGHED, ""),
    ("S → N V :1\nN → 'owls':.25 | 'bats' : .75\nV → hoot: 1", WEIGHED, ""),
    ("S → N,V:1\nN → owls:1/4\nN → bats:3/4\nV → hoot:1", WEIGHED, ","),
    ("1.0: S → N V\n0.25: N → owls\n0.75: N → bats\n1.0: V → hoot", WEIGHED, ""),
    ("S → N V [1];\nN → owls [0.25], bats [0.75]\nV → hoot [1]", WEIGHED, ""),
    ("Time → 10:30 | 11:45", "Time -> '10:30' | '11:45'", ""),
    ("A → 0A1\nA → B\nB → #", "A -> '0' A '1' | B\nB -> '#'", "#"),
    ("S → # | 0S0", "S -> '#' | '0' S '0'", "#"),
    ("S → T # T\nT → a", "S -> T '#' T\nT -> 'a'", "#"),
    ("S → go # a verb", "S -> 'go'", ""),
    ("S → go | # nothing", "S -> 'go' |", "#"),
    ("S → N′ V\nN' → owls\nV → hoot", OWLS.replace("N", "N'"), ""),
    ("S → 'a'S'b' | \"(\"S\")\" | c", "S -> 'a' S 'b' | '(' S ')' | 'c'", ""),
    ("S → 'rock'n'roll'", "S -> \"rock'n'roll\"", ""),
    ("S → 'l’' ‘d’’ '’s' eau", 'S -> "l’" "d’" "’s" "eau"', ""),
    ("\u200fS → \u2067می\u200cرود\u2069، 'آمد\u200f'", "S -> 'می\u200cرود' | 'آمد'", ""),
]


@pytest.mark.parametrize("typed, meant, sign", CASES)
def test_the_whole_text_settles_a_sign(typed, meant, sign):
    grammar = read_grammar(typed)
    assert grammar.rules == read_grammar(meant).rules
    assert [warning[1] for warning in grammar.warnings] == list(sign)


@pytest.mark.parametrize(
    "name",
    [
        "VP|<NP-PP>",
        "S|<NP-VP>^<S>",
        "NP|<,-NP--RRB->",
        "S|<>",
        r"S\NP",
        r"(S\NP)/NP",
        r"(S\NP)\(S\NP)",
        r"S[dcl]\NP",
        "N′",
    ],
)
def test_names_keep_their_signs(name):
    grammar = read_grammar(f"Top → go {name} | stop\n{name} → on")
    assert grammar.rules[0].rhs[1] == grammar.rules[2].lhs == name
    assert read_grammar(str(grammar)) == grammar


@pytest.mark.parametrize(
    "text, bars",
    [
        ("NP -> (Det | Poss) N | Name", [1, 0]),
        ("NP -> { Det | Poss } N", [1]),
        ("A -> ( 'a' | 'b' )", [1]),
        ("F -> ( E ) | id", [0, 0]),
        ("S -> ( S | )", [0, 0]),
        ("B -> ( | ) | 'x'", [0, 0, 0]),
    ],
)
def test_a_bar_stays_inside_brackets_that_cannot_be_words(text, bars):
    raw = RawGrammar()
    read_rule_lines(text, raw)
    assert [sum(token.kind == "bar" for token in rule.rhs) for rule in raw.rules] == bars


def test_a_rule_without_its_arrow_is_not_more_of_a_list():
    with pytest.raises(GrammarError, match="no arrow"):
        read_grammar("S -> N V\nN -> owls | bats\nV hoot | fly")


def test_fuzz_gives_a_grammar_or_the_readers_own_error():
    rng = random.Random(14)
    pieces = ["", "->", "|<", "''", "0.5", *",;.+/:=#à®|'’\\(){}\n \u200f"]
    read = 0
    for _ in range(1500):
        text = rng.choice(CASES)[0]
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(pieces) + text[at + rng.randint(0, 2) :]
        try:
            grammar = read_grammar(text)
        except CkyError:
            continue
        read += 1
        assert grammar.start in grammar.by_lhs, text
    assert read > 300
