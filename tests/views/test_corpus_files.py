"""The dependency and chunk views, on files as corpora have them."""

import pytest

from cky.errors import LimitError
from tests.helpers import EXAMPLES
from tests.shown import captions, scene_of


def text_of(name):
    return (EXAMPLES / "files" / name).read_text("utf-8")


def test_tags_that_end_a_chunk():
    said = captions(scene_of("bio", chunked="a DT B-NP\nmole NN L-NP\ndigs VBZ S-VP"))
    assert said[2:4] == ["“mole” ends a chunk: L-NP.", "“digs” is a chunk by itself: S-VP."]


def test_arcs_without_labels():
    said = " ".join(captions(scene_of("transitions", dependencies=text_of("malt.dp"))))
    assert "otters" in said and "_" not in said


def test_a_long_sentence_is_not_drawn_but_its_neighbours_are():
    long, short = text_of("long.conllu").strip().split("\n\n")
    assert "my" in " ".join(captions(scene_of("transitions", dependencies=f"{short}\n\n{long}")))
    with pytest.raises(LimitError, match="Sentence 1 has 251 words"):
        scene_of("transitions", dependencies=long)
