"""Let the grammar choose among the ways to split a sentence that has no spaces."""

from collections.abc import Sequence

from cky import limits
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence, read_sentence
from cky.parsers.outcome import CkyOutcome


def read_for_parsing(sentence: str | Sequence[str], grammar: Grammar) -> Sentence:
    """As `read_sentence`, but of several splits the first that has a parse is taken."""

    def first_that_parses(candidates: list[Sentence]) -> Sentence | None:
        work = 0
        for candidate in candidates:
            work += len(grammar.rules) * len(candidate.words) ** 3
            if work > limits.SPLIT_WORK:
                break
            if CkyOutcome(grammar, candidate).accepted:
                return candidate
        return None

    return read_sentence(sentence, grammar, first_that_parses)
