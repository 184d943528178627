"""Share each word's count under a tag among the tag's subcategories.

Most words are too rare to say much. So a word leans on the rare words of its shape class, and a
class on all the words of the tag.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from cky.grammar.word_shapes import shape_classes
from cky.parsers.chart.arrays import Array

RARE_COUNT = 3  # a word seen at most this often counts towards its shape classes
WORD_PSEUDOCOUNT = 3.0  # what a word borrows from its class
CLASS_PSEUDOCOUNT = 2.0  # what a class borrows from its tag


def common_forms(sentence: Sequence[str], seen: Counter[str]) -> Iterator[str]:
    """Each rare word becomes its shape class. Else EM would just learn those words by heart."""
    for position, word in enumerate(sentence):
        yield word if seen[word] > RARE_COUNT else shape_classes(word, position == 0)[0]


class SubcategoryLexicon:
    """It is made from the sentences, with the tag and the posteriors of each word in turn."""

    def __init__(
        self, sentences: Sequence[Sequence[str]], tags: Iterable[str], posteriors: Array
    ) -> None:
        def no_counts() -> Array:
            return np.zeros(posteriors.shape[1])

        self._of_tag: dict[str, Array] = defaultdict(no_counts)
        self._of_class: dict[tuple[str, str], Array] = defaultdict(no_counts)
        self._of_word: dict[tuple[str, str], Array] = defaultdict(no_counts)
        self._class_of_word: dict[str, str] = {}

        tokens = [(word, k == 0) for sentence in sentences for k, word in enumerate(sentence)]
        seen = Counter(word for word, _ in tokens)
        for (word, is_first), tag, posterior in zip(tokens, tags, posteriors, strict=True):
            self._of_tag[tag] += posterior
            self._of_word[tag, word] += posterior
            classes = shape_classes(word, is_first)
            self._class_of_word[word] = classes[0]
            if seen[word] <= RARE_COUNT:
                for name in classes:
                    self._of_class[tag, name] += posterior

    def shares(self, tag: str, word: str) -> Array:
        """P(subcategory | tag, word). The word may be a shape class."""
        shape = self._class_of_word.get(word, word)
        by_tag = _normalised(self._of_tag[tag])
        by_class = _normalised(self._of_class.get((tag, shape), 0) + CLASS_PSEUDOCOUNT * by_tag)
        return _normalised(self._of_word.get((tag, word), 0) + WORD_PSEUDOCOUNT * by_class)


def _normalised(counts: Array) -> Array:
    return counts / counts.sum()
