import sys

from cky.cli.outcome_text import print_outcome
from cky.cli.output import print_table
from cky.grammar.notation.reader import read_grammar
from cky.grammar.sentence import read_sentence
from cky.parsers.outcome import CkyOutcome
from tests.other_scripts import ARABIC, CHINESE, PERSIAN


def printed(capsys, words):
    grammar = read_grammar("S -> A B C\nA -> '{}'\nB -> '{}'\nC -> '{}'".format(*words))
    print_outcome(CkyOutcome(grammar, read_sentence(" ".join(words), grammar)), 1)
    return capsys.readouterr().out


def test_the_chart_and_the_tree_are_laid_out_as_for_english_words_of_the_same_width(capsys):
    english = {"kitten": CHINESE, "saw": ARABIC, "fishes": PERSIAN}
    expected = printed(capsys, list(english))
    for word, translation in english.items():
        expected = expected.replace(word, translation)
    assert printed(capsys, list(english.values())) == expected


def test_a_terminal_is_told_to_keep_the_columns_in_order(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    print_table([ARABIC, 1], [])
    assert capsys.readouterr().out.splitlines()[0] == f"\u200e{ARABIC}\u200e  1"
