"""Train the baseline and the perceptron, and compare their chunks on held-out sentences."""

from collections.abc import Sequence
from typing import NamedTuple

from cky.errors import CkyError
from cky.sequence.chunk_scores import ChunkScores, chunk_errors, score_chunks
from cky.sequence.chunk_taggers import BaselineTagger, PerceptronTagger, train_perceptron
from cky.sequence.chunks import BioTags, ChunkedSentence
from cky.support.progress import Progress, no_progress

HOLD_OUT_EVERY = 5


class TaggedSentence(NamedTuple):
    """A held-out sentence, with the tags that each tagger gave it."""

    gold: ChunkedSentence
    by_baseline: BioTags
    by_perceptron: BioTags

    def errors(self) -> int:
        baseline_errors = chunk_errors(self.gold.bio, self.by_baseline)
        return baseline_errors + chunk_errors(self.gold.bio, self.by_perceptron)


class TaggerComparison(NamedTuple):
    perceptron: PerceptronTagger
    held_out: Sequence[TaggedSentence]
    baseline_scores: ChunkScores
    perceptron_scores: ChunkScores

    def hardest(self) -> TaggedSentence:
        """The sentence in which the taggers together get most chunks wrong."""
        return max(self.held_out, key=TaggedSentence.errors)

    def flattered_by_accuracy(self) -> list[tuple[TaggedSentence, ChunkScores]]:
        """Sentences where the baseline's accuracy exceeds its precision, the widest gap first."""
        flattered = []
        for sentence in self.held_out:
            scores = score_chunks([sentence.gold.bio], [sentence.by_baseline])
            if scores.total.found and scores.accuracy > scores.total.precision:
                flattered.append((sentence, scores))
        return sorted(flattered, key=lambda pair: -_flattery(pair[1]))


def compare_taggers(
    sentences: Sequence[ChunkedSentence], progress: Progress = no_progress
) -> TaggerComparison:
    training = [s for number, s in enumerate(sentences, 1) if number % HOLD_OUT_EVERY != 0]
    test = [s for number, s in enumerate(sentences, 1) if number % HOLD_OUT_EVERY == 0]
    if not test:
        raise CkyError("Every fifth sentence is held out for testing, so at least five are needed.")
    baseline = BaselineTagger(training)
    perceptron = train_perceptron(training, progress)
    gold = [sentence.bio for sentence in test]
    by_baseline = [baseline.tag(sentence.words, sentence.pos_tags) for sentence in test]
    by_perceptron = [perceptron.tag(sentence.words, sentence.pos_tags) for sentence in test]
    return TaggerComparison(
        perceptron,
        held_out=list(map(TaggedSentence, test, by_baseline, by_perceptron)),
        baseline_scores=score_chunks(gold, by_baseline),
        perceptron_scores=score_chunks(gold, by_perceptron),
    )


def _flattery(scores: ChunkScores) -> float:
    return scores.accuracy - scores.total.precision
