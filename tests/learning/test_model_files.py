import pytest

from cky.errors import CkyError
from cky.learning.model_files import read_model, write_model
from cky.learning.perceptron import Classifier

TEXT = write_model("chunk", tags=Classifier("ab", {"f": {"a": 1.5}}))


def test_a_written_model_reads_back():
    [classifier] = read_model(TEXT, "m.json", "chunk", "tags")
    assert classifier.scores(["f"]) == {"a": 1.5, "b": 0}


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("}}}}", "", "damaged"),
        ("chunk", "deps", "not a chunk model"),
        ("1.5", "NaN", "damaged"),
        ('"a":', '"c":', "damaged"),
        ('"format":1', '"format":2', "newer"),
        ('"format":1', '"format":"1"', "damaged"),
        ('"format":1', '"format":0', "damaged"),
    ],
)
def test_a_bad_file_is_refused(old, new, message):
    with pytest.raises(CkyError, match=message):
        read_model(TEXT.replace(old, new), "m.json", "chunk", "tags")
