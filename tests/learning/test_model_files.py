import pytest

from cky.errors import CkyError
from cky.learning.classifier import Classifier
from cky.learning.model_files import read_model, write_model

TEXT = write_model("chunk", 1, tags=Classifier.from_dict("ab", {"f": {"a": 1.5}}))


def test_a_written_model_reads_back():
    version, [classifier] = read_model(TEXT, "m.json", "chunk", 1, "tags")
    assert version == 1
    assert classifier.scores(["f"]) == {"a": 1.5, "b": 0}


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("}}}}", "", "damaged"),
        ("chunk", "deps", "not a chunk model"),
        ("1.5", "NaN", "damaged"),
        ("1.5", '"1.5"', "damaged"),
        ("1.5", "null", "damaged"),
        pytest.param("1.5", "9" * 400, "damaged", id="past the largest float"),
        ('{"a":1.5}', '["a"]', "damaged"),
        ('["a","b"]', "[]", "damaged"),
        ('"a":', '"c":', "damaged"),
        ('"format":1', '"format":2', "newer"),
        ('"format":1', '"format":"1"', "damaged"),
        ('"format":1', '"format":0', "damaged"),
    ],
)
def test_a_bad_file_is_refused(old, new, message):
    with pytest.raises(CkyError, match=message):
        read_model(TEXT.replace(old, new), "m.json", "chunk", 1, "tags")


def test_too_many_weights_are_refused(monkeypatch):
    monkeypatch.setattr("cky.limits.MODEL_WEIGHTS", 1)
    with pytest.raises(CkyError, match="m.json has 2 weights; the limit is 1"):
        read_model(TEXT, "m.json", "chunk", 1, "tags")
