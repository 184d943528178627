"""The reader says how it took each piece of a text."""

import pytest

from cky import limits
from cky.grammar.notation.reader import read_text


def taken(text):
    """Each span as its text and the first letters of its kind."""
    return " ".join(
        f"{line[span.start : span.end]}/{span.kind[:3]}"
        for line, spans in zip(text.split("\n"), read_text(text).spans, strict=True)
        for span in spans
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("S -> S 'S' [1.0]  # why not", "S/cat S/cat 'S'/wor [1.0]/wei # why not/com"),
        ("S → Np go\nNP → owls", "S/cat Np/wor go/wor NP/cat owls/wor"),
        ("S → aSb | ε", "S/cat a/wor S/cat b/wor ε/emp"),
        ("Birds\n1. S → go\n2. S → run", "Birds/ign 1./ign S/cat go/wor 2./ign S/cat run/wor"),
        ("D → 0 | 1", "D/cat 0/wor 1/wor"),
        ("0.5 S → go\n0.5 S → run", "0.5/wei S/cat go/wor 0.5/wei S/cat run/wor"),
        ("<a b> ::= <a b> x | y", "<a b>/cat <a b>/cat x/wor y/wor"),
        ("S → (A) go\nA → so", "S/cat A/cat go/wor A/cat so/wor"),
        ("S → go | \\\n  run", "S/cat go/wor run/wor"),
        ("%start S\n%weights cost\nS -> 'a' [2]", "S/cat S/cat 'a'/wor [2]/wei"),
        ("s --> s, [go]. % again", "s/cat s/cat go/wor % again/com"),
        ("3 S S S\n1 S go", "3/wei S/cat S/cat S/cat 1/wei S/cat go/wor"),
        ('{"S": [["go", "S"], ["go"]]}', "S/cat go/wor S/cat go/wor"),
        (r"$K \to \text{x} \mid y$", "K/cat x/wor y/wor"),
        ("%%\na: '\\'' a | 'b' ;", "a/cat '\\''/wor a/cat 'b'/wor"),
        ("S -> A\nA -> 'open\nA -> 'shut'", "S/cat A/cat A/cat 'shut'/wor"),
    ],
)
def test_spans_show_how_the_text_was_read(text, expected):
    assert taken(text) == expected


def test_a_span_names_the_rules_that_it_is_part_of():
    [first, second] = read_text("S → A | go | A\nA → so (go)").spans
    assert [span.rules for span in first] == [[0, 1, 0], [0], [1], [0]]
    assert [span.rules for span in second] == [[2, 3]] * 3


def test_a_long_text_has_no_spans():
    reading = read_text("S -> 'a'\n#" + "-" * limits.COLOURED_CHARACTERS)
    assert reading.grammar
    assert reading.spans == []
