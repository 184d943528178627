import pytest

from cky.errors import GrammarError
from cky.grammar.notation.reader import read_grammar


def jff(*rules, file_type="grammar"):
    productions = "".join(
        f"\n<production><left>{left}</left><right>{right}</right></production>"
        for left, right in rules
    )
    return f"<structure><type>{file_type}</type>{productions}</structure>"


def test_each_character_is_a_symbol():
    assert read_grammar(jff(("S", "aSb"), ("S", ""))) == read_grammar("S -> 'a' S 'b' | ε")


@pytest.mark.parametrize(
    "text, message",
    [
        (jff(("S", "a"), ("aS", "b")), "line 3: The rule aS → b is not context-free"),
        (jff(file_type="fa"), "not a grammar"),
        ("<structure>", "not a well-formed"),
    ],
)
def test_faulty_files(text, message):
    with pytest.raises(GrammarError, match=message):
        read_grammar(text)
