"""Count n-grams. An n-gram is a word with its context, the n − 1 words before it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from nltk.util import ngrams

from cky.support.caching import cached_property

START = "<s>"
END = "</s>"
UNKNOWN = "<unk>"

Context = tuple[str, ...]
Ngram = tuple[Context, str]


@dataclass
class NgramCounts:
    """The counts of the n-grams of one order, and of all shorter ones.

    An excerpt is a corner of a printed table of bigrams. It lacks most of the vocabulary, and
    has no counts for the ends of a sentence.
    """

    order: int
    followers: dict[Context, Counter[str]]  # how often each word follows a context
    totals: Counter[Context]  # how often each context occurs
    vocabulary: Sequence[str]  # the words that can be predicted
    vocabulary_size: int  # more than len(vocabulary) in an excerpt
    is_excerpt: bool = field(default=False, kw_only=True)

    def count(self, context: Context, word: str) -> int:
        return self.followers[context][word] if context in self.followers else 0

    def contexts(self) -> list[Context]:
        """The contexts of n − 1 words that were seen."""
        return [context for context in self.totals if len(context) == self.order - 1]

    @cached_property
    def counts_of_counts(self) -> Counter[int]:
        """How many n-grams have each count. Those of count 0 are the gaps in the seen contexts."""
        rows = [self.followers[context] for context in self.contexts()]
        ngrams_with = Counter(count for row in rows for count in row.values())
        ngrams_with[0] = len(rows) * self.vocabulary_size - ngrams_with.total()
        return ngrams_with

    @cached_property
    def _spellings(self) -> dict[str, str]:
        return {word.casefold(): word for word in self.vocabulary}

    def spelling(self, word: str) -> str:
        """The word as the vocabulary has it, whatever its case; or UNKNOWN."""
        return self._spellings.get(word.casefold(), UNKNOWN)

    def ngrams_of(self, words: Sequence[str]) -> Iterator[Ngram]:
        """Each word of a sentence with its context."""
        tokens = [self.spelling(word) for word in words]
        if not self.is_excerpt:
            tokens = padded(tokens, self.order)
        return ((gram[:-1], gram[-1]) for gram in ngrams(tokens, self.order))

    def ngrams_of_all(self, sentences: Iterable[Sequence[str]]) -> list[Ngram]:
        return [ngram for words in sentences for ngram in self.ngrams_of(words)]

    def unseen(self, candidates: Iterable[Ngram]) -> list[Ngram]:
        return [(context, word) for context, word in candidates if not self.count(context, word)]


def padded(words: Sequence[str], order: int) -> list[str]:
    """The sentence with enough START marks to be its first word's context, and an END mark."""
    return [START] * (order - 1) + [*words, END]


def count_ngrams(sentences: Iterable[Sequence[str]], order: int) -> NgramCounts:
    followers: dict[Context, Counter[str]] = defaultdict(Counter)
    totals: Counter[Context] = Counter()
    for words in sentences:
        for gram in ngrams(padded(words, order), order):
            word = gram[-1]
            for start in range(order):
                context = gram[start:-1]
                followers[context][word] += 1
                totals[context] += 1
    vocabulary = [word for word, _ in followers[()].most_common()]
    if UNKNOWN not in vocabulary:
        vocabulary.append(UNKNOWN)
    return NgramCounts(order, followers, totals, vocabulary, len(vocabulary))


def frequent_contexts(counts: NgramCounts, most: int) -> list[Context]:
    return sorted(counts.contexts(), key=lambda context: -counts.totals[context])[:most]


def frequent_followers(counts: NgramCounts, contexts: Sequence[Context], most: int) -> list[str]:
    """The words that follow these contexts most. The contexts take turns, so each has a say."""
    rankings = [counts.followers[context].most_common(most) for context in contexts]
    words = []
    for same_rank in zip_longest(*rankings):
        words += [word for word, _ in filter(None, same_rank)]
    return list(dict.fromkeys(words))[:most]


def likeliest_repeated(counts: NgramCounts, candidates: Iterable[Ngram]) -> Ngram:
    """The most probable n-gram of those seen more than once; failing those, of the rest."""

    def rank(ngram: Ngram) -> tuple[bool, float]:
        context, word = ngram
        count = counts.count(context, word)
        return count > 1, count / counts.totals[context]

    return max(candidates, key=rank)
