"""Count files, Prolog, Yacc, dictionaries, columns and JFLAP 8."""

import random

import pytest

from cky.errors import CkyError, GrammarError
from cky.grammar.notation.reader import read_grammar

PLAIN = "S -> N V\nN -> 'owls' | 'bats'\nV -> 'hoot'"
WEIGHTED = "S -> N V [1]\nN -> 'owls' [.75] | 'bats' [.25]\nV -> 'hoot' [1]"
NESTED = "S -> 'a' S 'b' |"
SUMS = "e -> e '+' 'NUM' | 'NUM' |"
JFLAP = (
    '<structure mode="{} mode" type="grammar"><structure type="production_set">{}</structure>'
    '<structure type="start_var"><value>{}</value></structure></structure>'
)
PRODUCTION = "<production><rhs>{1}</rhs><lhs>{0}</lhs></production>"

CASES = [
    (
        "4 NONTERMINAL N\n3 UNARYRULE N owls\n1 UNARYRULE N #\n4 BINARYRULE Q N V\n4 UNARYRULE V V",
        "%start Q\nN -> 'owls' [.75] | '#' [.25]\nQ -> N V [1]\nV -> 'V' [1]",
    ),
    ("1 UNARYRULE S a\n1 UNARYRULE S a\n8 NONTERMINAL S", "S -> 'a' [.25]"),
    ("s --> [a], s, [b].\ns --> [].", "s -> 'a' s 'b' |"),
    (
        "% toy\n:- use_module(x).\ns -->\n  n, /* verb */ [v, 'It''s', '.'].\n"
        "n --> [n] ; [s] | [].",
        "s -> n 'v' \"It's\" '.'\nn -> 'n' | 's' |",
    ),
    ("s --> [a], ([b] ; [c], s), pp.", "%categories pp\ns -> 'a' 'b' pp | 'a' 'c' s pp"),
    ('```prolog\nn-->[x]. s-->n,"ab".\n```', "%start s\nn -> 'x'\ns -> n 'a' 'b'"),
    ("%start n\ns --> n, n.\nn --> [1].", "%start n\ns -> n n\nn -> '1'"),
    ("%token NUM\n%%\ne : e '+' NUM { $$ = f('}'); }\n  | NUM\n  | %empty\n  ;\n%%\nint x;{", SUMS),
    (
        '%{\n#include <a.h>\n%}\n%union { int i; }\n%token <i> NUM 258 PLUS "+"\n%left PLUS\n%%\n'
        "e[r]: e PLUS NUM %prec PLUS | NUM | /* empty */",
        SUMS,
    ),
    ("e\n  : e '+' NUM\n  | NUM // one\n  |\n  ;", SUMS),
    ("%start b\n%%\na: '\\'' '|' ';'\nb: a a", "%start b\na -> \"'\" '|' ';'\nb -> a a"),
    ('{"S": [["N", "V"]], "N": [["owls"], ["bats"]], "V": [["hoot"]]}', PLAIN),
    ("# toy\ng = {\n 'S': ['N V'],  # top\n 'N': ['owls', 'bats'],\n 'V': 'hoot',\n}\nf(g)", PLAIN),
    ("g = {'S': {('N', 'V')}}\nlexicon = {'N': 'owls | bats', 'V': [('hoot',)]}", PLAIN),
    ('{"S": ["N", "V"], "N": ["owls", "bats"], "V": ["ho\\u006ft"]}', PLAIN),
    ("{'S': [(['N', 'V'], 1)], 'N': [('owls', .75), [0.25, 'bats']], 'V': ['hoot', 1]}", WEIGHTED),
    ("{'S': {('N', 'V'): 1.0}, 'N': {'owls': 3/4, 'bats': 0.25}, 'V': {'hoot': 1}}", WEIGHTED),
    ("{'S': ['aSb', '']}", NESTED),
    ('{"start": "S", "rules": {"S": [["a", "S", "b"], ["ε"]]}}', NESTED),
    ("{'<s>': ['a<s>b', '']}", "%start \\<s\\>\n\\<s\\> -> 'a' \\<s\\> 'b' |"),
    ("S\tN V\nN\towls\nN\tbats\nV\thoot", PLAIN),
    ("# toy\nS  N  V\nN  owls | bats\nV  'hoot'", PLAIN),
    ("LHS\tRHS\tProb\nS\tN V\t1.0\nN\towls\t0.75\nN\tbats\t0.25\nV\thoot\t1.0", WEIGHTED),
    ("S N V 4\nN owls 3\nN bats 1\nV hoot 4", WEIGHTED),
    ("1.0 S N V\n.75 N owls\n.25 N bats\n1.0 V hoot", WEIGHTED),
    ("S 0 S 1\nS 0 1", "S -> '0' S '1' | '0' '1'"),
    ("S a S b\nS ε", NESTED),
    (
        JFLAP.format("Default", PRODUCTION.format("S", "aSb") + PRODUCTION.format("S", ""), "S"),
        NESTED,
    ),
    (
        JFLAP.format(
            "Custom", PRODUCTION.format("N", "owls") + PRODUCTION.format("Cl", "N go"), "Cl"
        ),
        "%start Cl\nN -> 'owls'\nCl -> N 'go'",
    ),
]


@pytest.mark.parametrize("text, meaning", CASES)
def test_read_as_meant(text, meaning):
    assert read_grammar(text) == read_grammar(meaning)


@pytest.mark.parametrize(
    "text, cause",
    [
        ("1 UNARYRULE N owls\n1 BINARYRULE S N", "line 2, column 3: .* wrong number"),
        ("s --> np(X), vp(X).\nnp(sg) --> [he].", "line 1, column 7: np has arguments"),
        ("s --> [W], {noun(W)}.", "has arguments"),
        ("s --> [Otto].", r"variable in Prolog.*\['Otto'\]"),
        ("s --> [a], n\nn --> [b].", "line 1.*full stop"),
        ("s --> n v.\nn --> [b].", "comma between symbols"),
        ("%%\ne : e + e ;", r"write '\+'"),
        ("%%\ne : 'a' { f( ;", "action is not closed"),
        ("{'S': [print('a')]}", "never run"),
        ("{'S': ['a']\n 'N': ['b']}", "line 2.*comma"),
        ("{('N', 'V'): 'S'}", "key must be one category"),
        ("{'S': " + "[" * 5000, "not closed"),
        (JFLAP.replace("grammar", "fsa"), "“fsa”, not a grammar"),
    ],
    ids=lambda text: text[:20],
)
def test_refused_with_the_cause(text, cause):
    with pytest.raises(GrammarError, match=cause):
        read_grammar(text)


def test_a_list_read_as_a_sequence_is_warned_of():
    assert "one right side" in read_grammar("{'S': ['N', 'V'], 'N': ['a'], 'V': ['b']}").warnings[0]


def test_fuzz_gives_a_grammar_or_a_message():
    rng = random.Random(3)
    pieces = [*"|'\"\\[](){}<>#%;:.,\n\t 0²", "-->", "%%", "/*", "1e999", "\\ud800", "%start "]
    read = 0
    for _ in range(2500):
        text, _ = rng.choice(CASES)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text) + 1)
            text = text[:at] + rng.choice(["", *pieces]) + text[at + rng.randint(0, 3) :]
        try:
            grammar = read_grammar(text)
        except CkyError:
            continue
        read += 1
        assert read_grammar(str(grammar)) == grammar, text
    assert read > 200


def test_yaccs_error_token_needs_no_declaration():
    grammar = read_grammar("%token X\n%%\nline : X | error ';' ;")
    assert "error" in grammar.words and not any("error" in note for note in grammar.notes)
    assert "error" in read_grammar("%token X\n%%\nline : error ;\nerror : X ;").categories
