import pytest

from cky.grammar.word_shapes import known_form, shape_classes


@pytest.mark.parametrize(
    "word, first, shape",
    [
        ("Owls", True, "first-s"),
        ("Owls", False, "cap-s"),
        ("IBM", False, "caps"),
        ("re-used", False, "low-dash-ed"),
        ("is", False, "low"),
        ("its", False, "low-s"),
        ("mess", False, "low-ss"),
        ("3.5", False, "num"),
        ("B52", False, "num-mixed"),
        ("%", False, "sign"),
    ],
)
def test_the_most_specific_shape(word, first, shape):
    assert shape_classes(word, first)[0] == f"<unk-{shape}>"


def test_a_word_backs_off_to_the_first_form_that_is_known():
    assert shape_classes("Owls", False) == ["<unk-cap-s>", "<unk-cap>", "<unk>"]
    vocabulary = {"owls", "Mice", "<unk-cap>"}
    words = ["Owls", "OWLS", "Mice", "eat"]
    forms = [known_form(word, False, vocabulary) for word in words]
    assert forms == ["<unk-cap>", "owls", "Mice", "eat"]
    assert known_form("Owls", True, vocabulary) == "owls"
