import pytest
from hypothesis import given, settings

from cky.errors import CkyError
from tests.sequence.corpora import TAGGED_SENTENCES, as_columns
from tests.sequence.textbook import chunks_of
from tests.shown import Shown, captions, lesson_scene, scene_of, tries


@settings(max_examples=25)
@given(TAGGED_SENTENCES)
def test_each_word_and_then_each_chunk(sentence):
    words, _, tags = zip(*sentence)
    chunks = chunks_of(tags)
    scene = scene_of("bio", chunked=as_columns([sentence]))
    said = captions(scene)[1:]
    for i, (word, tag) in enumerate(zip(words, tags)):
        assert said[i].startswith(f"“{word}”") and said[i].endswith(f"{tag}.")
        assert ("begins" in said[i]) == any(start == i for _, start, _ in chunks)
        assert ("inside" in said[i]) == any(start < i < end for _, start, end in chunks)
        assert ("in spite" in said[i]) == ("begins" in said[i] and tag[0] == "I")
    back = [
        f"{' '.join(tags[start:end])} is one chunk, [{label} {' '.join(words[start:end])}]."
        for label, start, end in chunks
    ]
    assert said[len(words) :] == [f"And back: {text}" for text in back[:1]] + back[1:]
    assert [token.text[0] for token in Shown(scene).panel("chunks").find(".token")] == list(words)


def labels(shown):
    return [label.text for label in shown.panel("chunks").find("b") if label.text]


def test_the_marks():
    scene = lesson_scene("chunk-tags")
    shown = Shown(scene, "“current”")
    assert (shown.marked("current"), shown.marked("new")) == (["current JJ I-NP"], ["I-NP"])
    assert shown.panel("chunks").find(".token")[4].text == "account NN"
    back = Shown(scene, "[VP will narrow]")
    assert back.marked("current") == ["VP will MD B-VP narrow VB I-VP"]
    assert back.marked("new") == ["B-VP", "I-VP"]
    assert labels(back) == ["NP", "VP", "NP", "VP"]


def test_only_the_first_sentence_is_shown():
    shown = Shown(scene_of("bio", chunked="[NP a]\n[NP b]"))
    assert shown.title("chunks").startswith("The first of 2 sentences: B begins")
    assert shown.panel("chunks").text == "NP a B-NP"


def test_a_comment_is_no_sentence():
    with pytest.raises(CkyError, match="only comments"):
        scene_of("bio", chunked="# [NP a]")


@tries("chunk-tags")
def test_b_parts_two_noun_phrases():
    scene = lesson_scene("chunk-tags", chunked=("account/NN", "account/NN] [NP"))
    assert "“deficit” begins a chunk: B-NP." in captions(scene)
    assert "B-NP I-NP I-NP is one chunk, [NP the current account]." in captions(scene)
    assert labels(Shown(scene)) == labels(Shown(scene, 0))
