import pytest

from cky.errors import CkyError
from cky.treebank.conventions import read_conventions


def test_equal_labels_share_one_name():
    conventions = read_conventions("# a comment\nEQ_LABEL A B\nEQ_LABEL B C\nEQ_WORD x y")
    assert conventions.same_label == {"B": "A", "C": "A"}
    assert conventions.same_word == {"y": "x"}


def test_an_unknown_setting_names_its_line():
    with pytest.raises(CkyError, match="my.prm: line 2:"):
        read_conventions("LABELED 1\nLABELLED 1", "my.prm")
