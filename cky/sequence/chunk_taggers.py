"""Chunking as tagging: a baseline, and a perceptron that tags from left to right.

Saved models hold the feature names, so they are fixed for format 1.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from cky.learning.perceptron import Classifier, Progress, passes, read_model, write_model
from cky.sequence.chunks import Chunked

EPOCHS = 6


class Baseline:
    """Give each word the chunk tag that its part of speech has most often."""

    def __init__(self, sentences: Sequence[Chunked]) -> None:
        seen: dict[str, Counter[str]] = defaultdict(Counter)
        for sentence in sentences:
            for tag, bio in zip(sentence.tags, sentence.bio):
                seen[tag][bio] += 1
        self.usual = {tag: counts.most_common(1)[0][0] for tag, counts in seen.items()}

    def tag(self, words: Sequence[str], tags: Sequence[str]) -> list[str]:
        return [self.usual.get(tag, "O") for tag in tags]

    def as_tagger(self) -> "Tagger":
        weights = {f"t={tag}": {bio: 1.0} for tag, bio in self.usual.items()}
        return Tagger(Classifier(["O", *self.usual.values()], {"bias": {"O": 0.5}, **weights}))


def features(words: Sequence[str], tags: Sequence[str], done: Sequence[str]) -> list[str]:
    """Words and parts of speech two to each side of the next word, and the last two chunk tags."""
    i = len(done)
    w0, w1, w, w3, w4 = (
        words[k].lower() if 0 <= k < len(words) else "-" for k in range(i - 2, i + 3)
    )
    t0, t1, t, t3, t4 = (tags[k] if 0 <= k < len(words) else "-" for k in range(i - 2, i + 3))
    c0, c1 = ("-", "-", *done[-2:])[-2:]
    return [
        "bias",
        f"w={w}",
        f"w-1={w1}",
        f"w+1={w3}",
        f"w-2={w0}",
        f"w+2={w4}",
        f"w-1,w={w1} {w}",
        f"w,w+1={w} {w3}",
        f"t={t}",
        f"t-1={t1}",
        f"t+1={t3}",
        f"t-2,t-1={t0} {t1}",
        f"t-1,t={t1} {t}",
        f"t,t+1={t} {t3}",
        f"t+1,t+2={t3} {t4}",
        f"t-2,t-1,t={t0} {t1} {t}",
        f"t-1,t,t+1={t1} {t} {t3}",
        f"t,t+1,t+2={t} {t3} {t4}",
        f"w,t+1={w} {t3}",
        f"t-1,w={t1} {w}",
        f"w-1,t={w1} {t}",
        f"end={w[-3:]}",
        f"c-1={c1}",
        f"c-2,c-1={c0} {c1}",
        f"c-1,t={c1} {t}",
        f"c-1,w={c1} {w}",
        f"c-1,t,t+1={c1} {t} {t3}",
    ]


@dataclass
class Tagger:
    classifier: Classifier

    def tag(self, words: Sequence[str], tags: Sequence[str]) -> list[str]:
        done: list[str] = []
        for _ in words:
            done.append(self.classifier.best(features(words, tags, done)))
        return done

    def text(self) -> str:
        return write_model("chunk", tags=self.classifier)

    @classmethod
    def read(cls, text: str, name: str) -> "Tagger":
        return cls(*read_model(text, name, "chunk", "tags"))


def train(sentences: Sequence[Chunked], progress: Progress, epochs: int = EPOCHS) -> Tagger:
    classifier = Classifier(tag for sentence in sentences for tag in sentence.bio)
    for words, tags, bio in passes(sentences, epochs, progress):
        done: list[str] = []  # its own guesses, as it will have no others when tagging
        for truth in bio:
            done.append(classifier.learn(features(words, tags, done), truth))
    classifier.finish()
    return Tagger(classifier)
