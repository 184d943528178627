"""Chunking as tagging: a baseline, and a perceptron that tags from left to right.

Saved models hold the feature names, so they are fixed for format 1. In them,

w   the word, in lower case
t   its part of speech
c   its chunk tag

and w-1 is the word before, t+2 the part of speech two words on, and so forth.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from cky.learning.model_files import read_model, write_model
from cky.learning.perceptron import Classifier, shuffled_epochs
from cky.sequence.chunk_columns import NO_POS_TAG
from cky.sequence.chunks import OUTSIDE, BioTags, ChunkedSentence
from cky.support.progress import Progress, no_progress

EPOCHS = 6
PADDING = "-"  # stands for a word or tag beyond the ends of the sentence


class BaselineTagger:
    """Give each word the chunk tag that its part of speech has most often."""

    def __init__(self, sentences: Sequence[ChunkedSentence]) -> None:
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for sentence in sentences:
            for pos_tag, chunk_tag in zip(sentence.pos_tags, sentence.bio):
                counts[pos_tag][chunk_tag] += 1
        self.most_frequent = {
            pos_tag: max(chunk_tags, key=chunk_tags.__getitem__)
            for pos_tag, chunk_tags in counts.items()
        }

    def tag(self, words: Sequence[str], pos_tags: Sequence[str]) -> list[str]:
        return [self.most_frequent.get(pos_tag, OUTSIDE) for pos_tag in pos_tags]

    def as_perceptron(self) -> "PerceptronTagger":
        """A perceptron that gives the same tags, and can be saved."""
        weights = {"bias": {OUTSIDE: 0.5}}
        for pos_tag, chunk_tag in self.most_frequent.items():
            weights[f"t={pos_tag}"] = {chunk_tag: 1.0}
        return PerceptronTagger(Classifier([OUTSIDE, *self.most_frequent.values()], weights))


@dataclass
class PerceptronTagger:
    classifier: Classifier

    def tag(self, words: Sequence[str], pos_tags: Sequence[str]) -> list[str]:
        history: list[str] = []
        for _ in words:
            history.append(self.classifier.predict(features(words, pos_tags, history)))
        return history

    def uses_pos_tags(self) -> bool:
        """Did its training file have parts of speech?"""
        weights = self.classifier.weights
        return any(name.startswith("t=") and name != f"t={NO_POS_TAG}" for name in weights)

    def to_json(self) -> str:
        return write_model("chunk", tags=self.classifier)

    @classmethod
    def read(cls, text: str, name: str) -> "PerceptronTagger":
        [classifier] = read_model(text, name, "chunk", "tags")
        return cls(classifier)


def train_perceptron(
    sentences: Sequence[ChunkedSentence], progress: Progress = no_progress, epochs: int = EPOCHS
) -> PerceptronTagger:
    classifier = Classifier(tag for sentence in sentences for tag in sentence.bio)
    for words, pos_tags, bio in shuffled_epochs(sentences, epochs, progress):
        history: list[str] = []  # the tagger's own guesses, as it has no others when tagging
        for gold_tag in bio:
            guess = classifier.learn(features(words, pos_tags, history), gold_tag)
            history.append(guess)
    classifier.average_weights()
    return PerceptronTagger(classifier)


def features(words: Sequence[str], pos_tags: Sequence[str], history: BioTags) -> list[str]:
    """Words and parts of speech two to each side of the next word, and the last two chunk tags."""
    i = len(history)
    w_prev2, w_prev, w, w_next, w_next2 = map(str.lower, _window(words, i))
    t_prev2, t_prev, t, t_next, t_next2 = _window(pos_tags, i)
    c_prev2, c_prev, *_ = _window(history, i)
    return [
        "bias",
        f"w={w}",
        f"w-1={w_prev}",
        f"w+1={w_next}",
        f"w-2={w_prev2}",
        f"w+2={w_next2}",
        f"w-1,w={w_prev} {w}",
        f"w,w+1={w} {w_next}",
        f"t={t}",
        f"t-1={t_prev}",
        f"t+1={t_next}",
        f"t-2,t-1={t_prev2} {t_prev}",
        f"t-1,t={t_prev} {t}",
        f"t,t+1={t} {t_next}",
        f"t+1,t+2={t_next} {t_next2}",
        f"t-2,t-1,t={t_prev2} {t_prev} {t}",
        f"t-1,t,t+1={t_prev} {t} {t_next}",
        f"t,t+1,t+2={t} {t_next} {t_next2}",
        f"w,t+1={w} {t_next}",
        f"t-1,w={t_prev} {w}",
        f"w-1,t={w_prev} {t}",
        f"end={w[-3:]}",
        f"c-1={c_prev}",
        f"c-2,c-1={c_prev2} {c_prev}",
        f"c-1,t={c_prev} {t}",
        f"c-1,w={c_prev} {w}",
        f"c-1,t,t+1={c_prev} {t} {t_next}",
    ]


def _window(items: Sequence[str], i: int) -> list[str]:
    """The five items from i − 2 to i + 2."""
    length = len(items)
    return [items[k] if 0 <= k < length else PADDING for k in range(i - 2, i + 3)]
