import conllu
import pytest

from cky.dependency.conll import read_conllu, write_conllu, write_five_columns
from cky.errors import CkyError
from tests.dependency.examples import BOOKED_A_FLIGHT, EWT_DEV, read_trees
from tests.helpers import needs_data


@needs_data
def test_the_ewt_dev_file():
    text = EWT_DEV.read_text("utf-8")
    sentences = read_conllu(text)
    assert "".join(sentence.text(sentence.tree.arcs) for sentence in sentences) == text
    theirs = [
        [token["head"] for token in tokens if isinstance(token["id"], int)]
        for tokens in conllu.parse(text)
    ]
    assert [[arc.head for arc in sentence.tree.arcs] for sentence in sentences] == theirs


@pytest.mark.parametrize("write", [write_conllu, write_five_columns])
def test_a_written_tree_reads_back(write):
    assert read_trees(write(BOOKED_A_FLIGHT)) == [BOOKED_A_FLIGHT]


@pytest.mark.parametrize(
    "text",
    [
        "1 a X 0 root\n2 b X 7 dep",
        "1 a X 0 root\n3 b X 1 dep",
        "1 a X 0 root\n2 b X",
        "# c\n1 a X 2 dep\n2 b X 1 dep",
    ],
)
def test_a_malformed_file_names_its_line(text):
    with pytest.raises(CkyError, match="f.conllu: line 2"):
        read_conllu(text, "f.conllu")
