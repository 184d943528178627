import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nltk import RegexpParser
from nltk.chunk import conlltags2tree, tree2conlltags
from pytest import approx

from tests.sequence.corpora import TAGGED_SENTENCES, as_columns
from tests.sequence.textbook import chunk_figures
from tests.shown import Shown, captions, checked_equations, lesson_scene, scene_of, tries

PATTERNS = ["NP: {<DT>?<NN>+}", "}<DT>{", "VP: {<VB>+}"]
SURE_CHUNK = [("a", "NN", "B-NP")]  # so that no score is 0 out of 0


def figures(scene):
    return [list(map(float, row[1:])) for row in Shown(scene).panel("scores").rows[1:]]


@settings(max_examples=15)
@given(st.lists(TAGGED_SENTENCES, max_size=3))
def test_each_score_is_that_of_nltk_s_chunks(sentences):
    sentences = [*sentences, SURE_CHUNK]
    scene = scene_of("patterns", chunked=as_columns(sentences), patterns="\n".join(PATTERNS))
    assert len(checked_equations(scene)) >= 6 and len(figures(scene)) == 3
    gold = [[tag for *_, tag in tree2conlltags(conlltags2tree(s))] for s in sentences]
    for n, row in enumerate(figures(scene), 1):
        parser = RegexpParser("\n".join(PATTERNS[:n]))
        trees = [parser.parse([word[:2] for word in sentence]) for sentence in sentences]
        test = [[tag for *_, tag in tree2conlltags(tree)] for tree in trees]
        assert row == approx(chunk_figures(gold, test), abs=0.051)
        assert all(f"{figure}%" in captions(scene)[n] for figure in row[:3])


def test_ticks_crosses_and_the_marked_row():
    shown = Shown(lesson_scene("chunk-patterns"), 1)
    assert shown.tinted("current") == ["NP: {<DT>?<JJ>*<NN.*>}"]
    assert shown.marked("current")[0].startswith("NP: {<DT>?<JJ>*<NN.*>} 60.0 23.1 33.3")
    crossed = [chunk.text for chunk in shown.panel("chunks").find(".m-rejected")]
    assert crossed == ["NP ✗ the DT current JJ account NN", "NP ✗ deficit NN"]
    assert shown.panel("chunks").text.count("✓") == 3
    assert shown.panel("scores").rows[2] == ["NP: {<PRP>}", "", "", "", ""]


@pytest.mark.parametrize("count", [8, 9])
def test_a_list_that_is_cut_says_so(count):
    shown = Shown(scene_of("patterns", chunked="[NP a/NN]\n" * count))
    assert len(shown.panel("chunks").find(".chunks")) == 8
    assert ("first 8 of the 9" in shown.title("chunks")) == (count == 9)
    assert ("first" in shown.title("chunks")) == (count == 9)


@tries("chunk-patterns")
def test_mending_the_patterns():
    precisions, recalls, *_ = zip(*figures(lesson_scene("chunk-patterns")))
    assert list(recalls) == sorted(set(recalls)) and max(precisions) < 100
    mended = lesson_scene("chunk-patterns", patterns=("<NN.*>}", "<NN.*>+}"))
    assert "precision 12/12" in captions(mended)[-1]
    complete = lesson_scene("chunk-patterns", patterns=("<NN.*>}", "<NN.*>+}\n{<RB><CD>+}"))
    assert figures(complete)[-1] == [100] * 4
