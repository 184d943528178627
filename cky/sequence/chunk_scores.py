"""Score chunks as conlleval does: a chunk is right only if its type and both its ends are."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cky.learning.metrics import Tally
from cky.sequence.chunks import BioTags, to_chunks
from cky.support.json_types import JsonObject
from cky.support.numbers import percent


class ChunkScores(NamedTuple):
    total: Tally
    by_type: Mapping[str, Tally]
    accuracy: float  # the percentage of BIO tags that are right

    def figures(self) -> JsonObject:
        return {
            **self.total.figures(),
            **self.total._asdict(),
            "accuracy": self.accuracy,
            "types": {label: tally.figures() for label, tally in self.by_type.items()},
        }


def score_chunks(gold: Sequence[BioTags], test: Sequence[BioTags]) -> ChunkScores:
    correct: Counter[str] = Counter()  # each by chunk type
    in_test: Counter[str] = Counter()
    in_gold: Counter[str] = Counter()
    tags_right: list[bool] = []
    for gold_tags, test_tags in zip(gold, test):
        gold_chunks = set(to_chunks(gold_tags))
        test_chunks = set(to_chunks(test_tags))
        correct.update(chunk.label for chunk in gold_chunks & test_chunks)
        in_test.update(chunk.label for chunk in test_chunks)
        in_gold.update(chunk.label for chunk in gold_chunks)
        tags_right += [gold_tag == test_tag for gold_tag, test_tag in zip(gold_tags, test_tags)]
    by_type = {
        label: Tally(correct[label], in_test[label], in_gold[label])
        for label in sorted(in_gold | in_test)
    }
    total = Tally(correct.total(), in_test.total(), in_gold.total())
    return ChunkScores(total, by_type, percent(sum(tags_right), len(tags_right)))


def chunk_errors(gold: BioTags, test: BioTags) -> int:
    """How many chunks of a sentence are missed or wrong."""
    return len(set(to_chunks(gold)) ^ set(to_chunks(test)))
