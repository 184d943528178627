"""Chunking as tagging: a baseline, and a perceptron that tags from left to right.

Saved models hold the feature names, so they are fixed for format 1. In them,

w   the word, in lower case
t   its part of speech
c   its chunk tag

and w-1 is the word before, t+2 the part of speech two words on, and so forth. `end` is the word's
last three letters, and `bias` is a feature that every word has.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cky.learning.classifier import Classifier
from cky.learning.examples import Examples
from cky.learning.model_files import read_model, write_model
from cky.learning.perceptron import train_classifier
from cky.learning.stages import part_of, reporting
from cky.learning.templates import Attributes, Template, Templates, template
from cky.sequence.chunk_columns import NO_POS_TAG
from cky.sequence.chunks import OUTSIDE, BioTags, ChunkedSentence
from cky.support.progress import Progress, no_progress

EPOCHS = 8
FORMAT = 1
PADDING = "-"  # stands for a word or tag beyond the ends of the sentence

TEMPLATE_NAMES = """
    w  w-1  w+1  w-2  w+2  w-1,w  w,w+1
    t  t-1  t+1  t-2,t-1  t-1,t  t,t+1  t+1,t+2  t-2,t-1,t  t-1,t,t+1  t,t+1,t+2
    w,t+1  t-1,w  w-1,t  end
    c-1  c-2,c-1  c-1,t  c-1,w  c-1,t,t+1
"""
BIAS = Template("bias", ())
TEMPLATES = Templates([BIAS, *(template(name, ",") for name in TEMPLATE_NAMES.split())])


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
        classes = [OUTSIDE, *self.most_frequent.values()]
        return PerceptronTagger(Classifier.from_dict(classes, weights))


@dataclass
class PerceptronTagger:
    classifier: Classifier

    def tag(self, words: Sequence[str], pos_tags: Sequence[str]) -> list[str]:
        history: list[str] = []
        for attributes in each_word(words, pos_tags, history):
            history.append(self.classifier.predict(TEMPLATES.features(attributes)))
        return history

    def uses_pos_tags(self) -> bool:
        """Did its training file have parts of speech?"""
        features = self.classifier.rows
        return any(name.startswith("t=") and name != f"t={NO_POS_TAG}" for name in features)

    def to_json(self) -> str:
        return write_model("chunk", FORMAT, tags=self.classifier)

    @classmethod
    def read(cls, text: str, name: str) -> "PerceptronTagger":
        _, [classifier] = read_model(text, name, "chunk", FORMAT, "tags")
        return cls(classifier)


def train_perceptron(
    sentences: Sequence[ChunkedSentence], progress: Progress = no_progress, epochs: int = EPOCHS
) -> PerceptronTagger:
    """Each word is an example, with the gold tags of the words before it as its history."""
    examples = Examples(TEMPLATES)
    for words, pos_tags, bio in reporting(sentences, part_of(progress, 0, 0.3), "Reading examples"):
        for attributes, gold_tag in zip(each_word(words, pos_tags, bio), bio):
            examples.add(attributes, gold_tag)
    classifier = train_classifier(examples, examples.truths, epochs, part_of(progress, 0.3, 1))
    progress(1, "Trained")
    return PerceptronTagger(classifier)


def each_word(
    words: Sequence[str], pos_tags: Sequence[str], history: BioTags
) -> Iterator[Attributes]:
    """The attributes of each word in turn. By then, `history` must have the tags before it."""
    # The padding comes last, where the indices -1 and -2 find it too.
    w = [*map(str.lower, words), PADDING, PADDING]
    t = [*pos_tags, PADDING, PADDING]
    for i in range(len(words)):
        yield {
            "w-2": w[i - 2],
            "w-1": w[i - 1],
            "w": w[i],
            "w+1": w[i + 1],
            "w+2": w[i + 2],
            "end": w[i][-3:],
            "t-2": t[i - 2],
            "t-1": t[i - 1],
            "t": t[i],
            "t+1": t[i + 1],
            "t+2": t[i + 2],
            "c-2": history[i - 2] if i >= 2 else PADDING,
            "c-1": history[i - 1] if i >= 1 else PADDING,
        }
