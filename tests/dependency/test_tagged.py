import pytest

from cky.dependency.tagged import read_tagged
from cky.errors import CkyError


def test_the_tag_follows_the_last_slash():
    sentence = read_tagged("add/VB 1/2/CD")
    assert (sentence.words, sentence.tags) == (("add", "1/2"), ("VB", "CD"))


@pytest.mark.parametrize("text, message", [("", "slept/VBD.$"), ("she/PRP ran", "None on “ran”")])
def test_every_word_needs_a_tag(text, message):
    with pytest.raises(CkyError, match=message):
        read_tagged(text)
