"""An error names the line that is wrong, and none if no line is."""

import re

import pytest

from cky.dependency.conll import read_conllu
from cky.dependency.scores import read_scores
from cky.errors import CkyError


@pytest.mark.parametrize(
    "read, text, lines, message",
    [
        (read_conllu, "# nothing", [], "no sentences"),
        (read_conllu, "1 a X 0 x\n2 b X", ["2"], "has 3 columns"),
        (read_conllu, "1 a X 0 x\nb b X 1 x", ["2"], "“b” is not a word's number"),
        (read_conllu, "1 a X 0 x\n3 b X 1 x", ["2"], "word 2, but its number is 3"),
        (read_conllu, "1 a X 0 x\n2 b X 3 x", ["2"], "Use 0 to 2"),
        (read_conllu, "1 a X 0 x\n2 b X 2 x\n3 c X 1 x", ["2"], "circle, through 2"),
        (read_conllu, "1-2 a X 0 x\n3-4 a X 0 x", ["1"], "no words"),
        (read_scores, "# nothing", [], "empty"),
        (read_scores, "a b\nROOT 1 1", ["1"], "2 words need 3 rows, not 1"),
        (read_scores, "a\nROOT 1\nb -", ["3"], "is for “a”, but is named “b”"),
    ],
)
def test_an_error_says_where_and_what(read, text, lines, message):
    with pytest.raises(CkyError, match=message) as error:
        read(text)
    assert re.findall(r"[Ll]ine (-?\d+)", str(error.value)) == lines
