import pytest

from cky.errors import LimitError
from cky.parsers.judgements import judge_sentences
from tests.helpers import example


def test_starred_sentences_should_not_parse():
    text = "the dog bit\n\n* the dog\n  # a comment\n*the bit dog\nthe cat bit"
    judgements = judge_sentences(example("dog-bit"), text)
    assert [judgement.should_parse for judgement in judgements] == [True, False, False, True]
    assert [judgement.passed for judgement in judgements] == [True, True, False, False]
    assert judgements[-1].unknown_words == ("cat",)


def test_too_many_sentences():
    with pytest.raises(LimitError, match="200 sentences"):
        judge_sentences(example("dog-bit"), "the dog bit\n" * 201)
