"""N-gram counts, from text or from a printed table of bigram counts."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from nltk.util import ngrams

from cky.errors import fault
from cky.support.files import blocks

START, END, UNKNOWN = "<s>", "</s>", "<unk>"
Context = tuple[str, ...]


@dataclass
class Counts:
    order: int
    after: dict[Context, Counter[str]] = field(
        default_factory=lambda: defaultdict(Counter)
    )  # all shorter contexts too
    totals: Counter[Context] = field(default_factory=Counter)
    vocabulary: dict[str, None] = field(default_factory=dict)  # what can be predicted
    size: int = 0  # V; more than the vocabulary above, if this is an excerpt
    excerpt: bool = False

    def count(self, context: Context, word: str) -> int:
        return self.after[context][word] if context in self.after else 0

    def events(self, words: Sequence[str]) -> Iterator[tuple[Context, str]]:
        """Each word with its context. An excerpt has no counts for the ends of a sentence."""
        spelt = (
            {word.casefold(): word for word in self.vocabulary} if self.excerpt else self.vocabulary
        )
        known = [
            (spelt[w.casefold()] or w.casefold()) if w.casefold() in spelt else UNKNOWN
            for w in words
        ]
        padded = known if self.excerpt else [*[START] * (self.order - 1), *known, END]
        return ((gram[:-1], gram[-1]) for gram in ngrams(padded, self.order))


def sentences_of(text: str) -> list[list[str]]:
    """Lower-case words. A line end, or a full stop and a space, ends a sentence."""
    pieces = (
        piece
        for block in blocks(text)
        for _, line in block
        for piece in re.split(r"(?<=[.!?])\s+", line)
    )
    return [
        words for piece in pieces if (words := re.findall(r"\w+(?:['’-]\w+)*", piece.casefold()))
    ]


def count_sentences(sentences: Iterable[Sequence[str]], order: int) -> Counts:
    counts = Counts(order)
    for words in sentences:
        for gram in ngrams([*[START] * (order - 1), *words, END], order):
            for cut in range(order):
                counts.after[gram[cut:-1]][gram[-1]] += 1
                counts.totals[gram[cut:-1]] += 1
    counts.vocabulary = dict.fromkeys(
        [*(word for word, _ in counts.after[()].most_common()), UNKNOWN]
    )
    counts.size = len(counts.vocabulary)
    return counts


def read_counts(text: str, order: int) -> Counts:
    """Text; or `%vocabulary V` and a table whose last column is each word's own count."""
    if not re.search(r"^%vocabulary", text, re.M):
        if not (sentences := sentences_of(text)):
            raise fault(0, "There are no words to count.", "Type or paste some sentences.")
        return count_sentences(sentences, order)
    lines = [
        (n, line.split()) for block in blocks(text) for n, line in block if not line.startswith("#")
    ]
    (number, first), *rest = lines
    if len(first) != 2 or not re.fullmatch("[0-9]{1,9}", first[1]) or len(rest) < 2:
        raise fault(
            number,
            "A table starts with the size of the vocabulary.",
            "Write %vocabulary 1616, the words and “total”, then the rows.",
        )
    words = rest[0][1][:-1]
    counts = Counts(2, vocabulary=dict.fromkeys(words), size=int(first[1]), excerpt=True)
    if not 0 < len(counts.vocabulary) == len(words) <= counts.size:
        raise fault(
            rest[0][0],
            "The columns must be different words, no more than the vocabulary has.",
            "End the line with “total”.",
        )
    for number, (word, *cells) in rest[1:]:
        if len(cells) != len(words) + 1 or not all(
            re.fullmatch("[0-9]{1,12}", cell) for cell in cells
        ):
            raise fault(
                number, f"This row needs {len(words)} counts and a total.", "Write whole numbers."
            )
        *row, total = map(int, cells)
        if total < max(sum(row), 1):
            raise fault(
                number,
                f"The total, {total}, is less than the row's counts.",
                "It is how often the word occurs in all.",
            )
        counts.after[word,].update({other: n for other, n in zip(words, row) if n})
        counts.totals[word,] = total
    return counts
