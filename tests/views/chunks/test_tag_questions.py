from hypothesis import given, settings
from hypothesis import strategies as st

from tests.shown import lesson_scene, scene_of, tries

pieces = st.lists(st.tuples(st.sampled_from(["NP", "VP", ""]), st.integers(1, 3)), max_size=5)


def right_tags(scene):
    options = [question.answer.options for step in scene.steps for question in step.questions]
    assert all(option.right or option.why for some in options for option in some)
    return [[option.text for option in some if option.right] for some in options]


@settings(max_examples=30)
@given(pieces)
def test_each_key_is_the_tag_that_the_brackets_give(pieces):
    text, tags = "[NP w/X]", [["B-NP"]]
    for label, length in pieces:
        words = " w/X" * length
        text += f" [{label}{words}]" if label else words
        tags += [[f"{'I' if k else 'B'}-{label}" if label else "O"] for k in range(length)]
    assert right_tags(scene_of("bio", chunked=text)) == tags


def test_where_a_file_begins_a_chunk_with_i_either_letter_is_right():
    scene = scene_of("bio", chunked="the DT I-NP\ndog NN I-NP")
    assert right_tags(scene) == [["B-NP", "I-NP"], ["I-NP"]]


@tries("practice-chunks")
def test_joining_two_chunks_changes_one_tag():
    apart = right_tags(lesson_scene("practice-chunks"))
    joined = right_tags(lesson_scene("practice-chunks", chunked=("] [NP a/", " a/")))
    assert [(a, b) for a, b in zip(apart, joined, strict=True) if a != b] == [(["B-NP"], ["I-NP"])]
