import pytest

from cky.grammar.notation.reader import read_grammar
from cky.support.scripts import columns, isolated


@pytest.mark.parametrize(
    "marked",
    [
        "S → <گربه\u200cها> <می\u200cخوابند> [0.5]",
        "<اسم>[0,1] → “<كَتَبَ>”",
        'VP~<צה"ל>, <תל-אביב>.',
        "<کتاب>/NN <۱۲> <۳۴>",
        "'<با>'|'<از>'",
        "बिल्लियाँ 望远镜 рыбой",
    ],
)
def test_each_right_to_left_word_is_isolated(marked):
    text = marked.replace("<", "").replace(">", "")
    assert isolated(text) == marked.replace("<", "\u2067").replace(">", "\u2069")


@pytest.mark.parametrize(
    ("text", "width"),
    [("fish", 4), ("рыбой", 5), ("望远镜", 6), ("كَتَبَ", 3), ("گربه\u200cها", 6), ("กิน", 2)],
)
def test_columns(text, width):
    assert columns(text) == width


def test_a_rule_copied_from_the_page_reads_as_it_was_typed():
    rule = "جمله -> 'با' 'از'"
    assert read_grammar(isolated(rule)).rules == read_grammar(rule).rules
