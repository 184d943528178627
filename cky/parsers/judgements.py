"""Test sentences: does a grammar parse those that it should, and none of the starred ones?"""

from typing import NamedTuple

from cky import limits
from cky.grammar.model import Grammar
from cky.parsers.outcome import CkyOutcome
from cky.parsers.splitting import read_for_parsing


class Judgement(NamedTuple):
    """What the grammar makes of one test sentence."""

    sentence: str  # as listed, with its star
    should_parse: bool
    parse_count: float
    unknown_words: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return (self.parse_count > 0) == self.should_parse


def judge_sentences(grammar: Grammar, text: str) -> list[Judgement]:
    """One sentence a line. One that starts with * should have no parse; # starts a comment."""
    lines = [line.strip() for line in text.split("\n")]
    sentences = [line for line in lines if line and not line.startswith("#")]
    limits.check(len(sentences), limits.TEST_SENTENCES, "The list of test sentences", "sentences")
    return [_judge(grammar, sentence) for sentence in sentences]


def _judge(grammar: Grammar, line: str) -> Judgement:
    sentence = read_for_parsing(line.removeprefix("*"), grammar)
    return Judgement(
        line,
        should_parse=not line.startswith("*"),
        parse_count=CkyOutcome(grammar, sentence).count or 0,
        unknown_words=sentence.unknown,
    )
