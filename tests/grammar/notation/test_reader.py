import random

import pytest
from pytest import approx

from cky.errors import CkyError, GrammarError, LimitError
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.grammar.notation.writer import write_rule
from tests.helpers import DATA, lines, needs_data, outcome

CASES = lines("notations.jsonl")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_notations(case):
    if "error" in case:
        with pytest.raises(GrammarError) as error:
            read_grammar(case["grammar"])
        assert all(part in str(error.value) for part in case["error"])
    else:
        got = outcome(case["grammar"], case["sentence"]).record()
        assert (got["count"], got["best"]) == (case["count"], approx(case["best"]))
        assert read_grammar(str(read_grammar(case["grammar"]))) == read_grammar(case["grammar"])


@pytest.mark.parametrize(
    "text, rules, note",
    [
        ("S → (S)S | ε", "S -> '(' S ')' S; S ->", "(S)S was read as"),
        ("E -> E+T | T\nT -> x", "E -> E '+' T; E -> T; T -> 'x'", "%symbols spaced"),
        ("S -> N V\nN -> Nina\nV -> votes", "S -> N V; N -> 'Nina'; V -> 'votes'", "Read as words"),
        ("%symbols spaced\nS -> Sam", "S -> 'Sam'", ""),
        ("S -> 0 S 1 | 0 1", "S -> '0' S '1'; S -> '0' '1'", "read as a word"),
        ("S -> 0S1 | λ", "S -> '0' S '1'; S ->", ""),
        ("L -> d | e | f", "L -> 'd'; L -> 'e'; L -> 'f'", "e was read as a word"),
        ("S -> go |", "S -> 'go'; S ->", "nothing in it"),
        (
            "E -> E + F | F\nF -> (E) | id",
            "E -> E '+' F; E -> F; F -> '(' E ')'; F -> 'id'",
            "read as words",
        ),
        ("S -> (S) S | ε", "S -> '(' S ')' S; S ->", "read as words"),
        ("E -> E+E | (E) | id", "E -> E '+' E; E -> '(' E ')'; E -> 'id'", ""),
        ("S -> A B\nA -> aa\nB -> b", "S -> A B; A -> 'a' 'a'; B -> 'b'", "aa was read as a a"),
        ("Det -> the, a", "Det -> 'the'; Det -> 'a'", "alternatives"),
        ("Det -> {the, a}", "Det -> 'the'; Det -> 'a'", "alternatives"),
        ("Det -> 'the', 'an'", "Det -> 'the'; Det -> 'an'", "alternatives"),
        ("S → aSb / ab / ε", "S -> 'a' S 'b'; S -> 'a' 'b'; S ->", "alternatives"),
        ("L -> L , x | x , x | L / x", "L -> L ',' 'x'; L -> 'x' ',' 'x'; L -> L '/' 'x'", ""),
        ("S -> 1 # 1", "S -> '1'", "starts a comment"),
        ("S -> go : 0.5\nS -> run : 0.5", "S -> 'go' [0.5]; S -> 'run' [0.5]", ""),
        ("S -> go, 0.5\nS -> run, {0.5}", "S -> 'go' [0.5]; S -> 'run' [0.5]", ""),
        ("⟨S⟩ → ⟨N⟩⟨N⟩\n⟨N⟩ → boy", "S -> N N; N -> 'boy'", ""),
        ("a. S -> go\nR2: S -> run\n;", "S -> 'go'; S -> 'run'", "list marker"),
        ("V -> e | i | o | u", "V -> 'e'; V -> 'i'; V -> 'o'; V -> 'u'", "e was read as a word"),
        ("S -> go | e", "S -> 'go'; S ->", "write 'e'"),
        ("1. S --> go\n2. S => stop", "S -> 'go'; S -> 'stop'", "list marker"),
        ("1 S -> go\n2 S -> stop", "S -> 'go'; S -> 'stop'", "rule numbers"),
        ("S: go T\nT: home", "S -> 'go' T; T -> 'home'", "no arrows"),
        ("S -> go T;\nT -> home;", "S -> 'go' T; T -> 'home'", "dropped"),
        ("S -> go T, T -> home", "S -> 'go' T; T -> 'home'", "side by side"),
        ("S -> go |\n  stop", "S -> 'go'; S -> 'stop'", "rule above"),
        ("S -> go \\\n  home", "S -> 'go' 'home'", ""),
        ("S -> (A B) x\nA -> a\nB -> b", "S -> A B 'x'; S -> 'x'; A -> 'a'; B -> 'b'", "optional"),
        ("S -> ('very') good", "S -> 'very' 'good'; S -> 'good'", "optional"),
        ("NP -> Det? x\nDet -> a", "NP -> Det 'x'; NP -> 'x'; Det -> 'a'", "optional"),
        ("<a b> ::= <n><n>\n<n> ::= n", "a_b -> n n; n -> 'n'", ""),
        ("S -> 'New York'", "S -> 'New' 'York'", "2 words"),
        ("S -> N 's N | N 's\nN -> jo", """S -> N "'s" N; S -> N "'s"; N -> 'jo'""", ""),
        ("S -> 'a''b'|'|'|'#'|'->'", "S -> 'a' 'b'; S -> '|'; S -> '#'; S -> '->'", ""),
        ("S -> 'x'[25%]|'y'[ 0.75 ]", "S -> 'x' [0.25]; S -> 'y' [0.75]", ""),
        ("QP -> # CD\n# -> '#'\nCD -> 'one'", r"QP -> \# CD; \# -> '#'; CD -> 'one'", "no comment"),
        ("$S \\to \\text{go} \\mid \\epsilon$ \\\\", "S -> 'go'; S ->", ""),
        ("3 S go\n1 S stop now", "S -> 'go' [0.75]; S -> 'stop' 'now' [0.25]", "counts"),
    ],
)
def test_whole_kinds(text, rules, note):
    grammar = read_grammar(text)
    assert "; ".join(map(write_rule, grammar.rules)) == rules
    assert note in " ".join(grammar.notes)


@pytest.mark.parametrize(
    "text",
    [
        "NP -> (Adj)* x [1]\nAdj -> big [1]",
        "%weights cost\nS -> x [1,000]",
    ],
)
def test_what_a_plain_rule_cannot_say_is_refused(text):
    with pytest.raises(GrammarError):
        read_grammar(text)


def test_every_faulty_line_is_reported_with_a_mend():
    with pytest.raises(GrammarError) as error:
        read_grammar(
            "S -> NP VP [1]\nNP cats\nVP -> 'run [1]\nV -> x [0.5.1]\n%strat S\nA -> x [3]\nB ->"
            " S* [1]"
        )
    assert [problem.line for problem in error.value.problems] == [2, 3, 4, 5, 6, 7]
    assert all(problem.mend for problem in error.value.problems)
    assert "%start" in error.value.problems[3].message


def test_fuzz_gives_a_grammar_or_the_readers_own_error():
    rng = random.Random(7)
    pieces = [
        *"|'\"\\[]()<>#%$;.,\n\t \0",
        "->",
        "[1e999]",
        "[1/0]",
        "%start",
        "%weights cost",
        "\\ud800",
        "²",
        "<?xml",
    ]
    read = 0
    for _ in range(4000):
        text = rng.choice(CASES)["grammar"]
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(["", *pieces]) + text[at + rng.randint(0, 3) :]
        try:
            grammar = read_grammar(text)
        except CkyError:
            continue
        read += 1
        assert read_grammar(str(grammar).encode().decode()) == grammar, text
    assert read > 500


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_as_people_save_them(tmp_path, encoding, end):
    text = "S -> N V\n\nN -> 'niño'\nV -> ‘bebió’\n"
    (tmp_path / "g.cfg").write_bytes(text.replace("\n", end).encode(encoding))
    grammar = load_grammar(tmp_path / "g.cfg")
    assert grammar == read_grammar(text)
    assert bool(grammar.notes) == (encoding == "cp1252")


@pytest.mark.parametrize(
    "text, limit",
    [
        ("S -> " + "a " * 101, "100 symbols"),
        ("S -> a\n" * 200_001, "200,000 rules"),
        ("#" * 11_000_000, "10 MB"),
    ],
    ids=["right side", "rules", "size"],
)
def test_limits(text, limit):
    with pytest.raises(LimitError, match=limit):
        read_grammar(text)


@needs_data
def test_files_that_users_bring():
    refused = {"ex11-simple.jff": "not context-free"}
    for path in [
        *(DATA / "jflap").glob("*.jff"),
        *(DATA / "nltk-grammars").glob("*cfg"),
        *(DATA / "jhu").glob("*.gr"),
    ]:
        if path.name in refused:
            with pytest.raises(GrammarError, match=refused[path.name]):
                load_grammar(path)
        else:
            assert read_grammar(str(load_grammar(path))) == load_grammar(path)
    assert outcome(load_grammar(DATA / "jflap" / "contextfreeGrammar.jff"), "aabbbc").count == 1
