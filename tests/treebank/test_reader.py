import nltk
import pytest

from cky.errors import CkyError, LimitError
from cky.treebank.reader import NLTK_TREEBANK, load_trees, read_one_tree, read_trees


@pytest.mark.parametrize(
    "text, line",
    [
        ("(S a)\n(S (NP b)\n(S c)", 2),
        ("(S a)\n\n(S b))", 3),
        ("(S a)\nstray", 2),
        ("( (S a)\n( (S b) )", 1),
    ],
)
def test_a_broken_tree_names_file_and_line(text, line):
    with pytest.raises(CkyError, match=f"my.mrg: line {line}:"):
        read_trees(text, "my.mrg")


def test_nesting_is_limited():
    assert read_one_tree("(A " * 200 + "x" + ")" * 200).leaves() == ["x"]
    with pytest.raises(LimitError, match="200"):
        read_trees("(A " * 201 + "x" + ")" * 201)


def test_nltks_own_treebank(tmp_path, monkeypatch):
    (folder := tmp_path / "corpora" / "treebank" / "combined").mkdir(parents=True)
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path / "nowhere")])
    with pytest.raises(CkyError, match="nltk.downloader"):
        list(load_trees([NLTK_TREEBANK]))
    (folder / "wsj_0001.mrg").write_text("( (S (NN rain)) )\n")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    assert next(load_trees([NLTK_TREEBANK])).leaves() == ["rain"]
