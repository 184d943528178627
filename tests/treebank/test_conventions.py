import pytest

from cky.errors import CkyError
from cky.treebank.conventions import read_conventions


def test_equality_goes_both_ways_and_does_not_chain():
    conventions = read_conventions("# a comment\nEQ_LABEL A B\nEQ_LABEL B C\nEQ_WORD x y")
    assert [conventions.same_label(*pair) for pair in ("BA", "BC", "AC")] == [True, True, False]
    assert conventions.same_word("y", "x") and not conventions.same_word("A", "B")


def test_a_remark_may_follow_a_number():
    conventions = read_conventions("LABELED 0 # spans\nCUTOFF_LEN 70 words\nMAX_ERROR 9 # many")
    assert (conventions.labelled, conventions.cutoff) == (False, 70)


def test_an_unknown_setting_names_its_line():
    with pytest.raises(CkyError, match="my.prm: line 2:"):
        read_conventions("LABELED 1\nLABELLED 1", "my.prm")
