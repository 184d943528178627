"""Read n-gram counts from running text, or from a printed table of bigram counts:

%vocabulary 1616
       I   want   total
I      8   1087    3437
want   3      0    1215
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from cky import limits
from cky.errors import fault
from cky.sequence.ngrams import Context, NgramCounts, count_ngrams
from cky.support.files import blocks
from cky.support.scripts import NON_JOINER, is_attached
from cky.support.wording import counted

# The stops of Arabic, Urdu, Hindi, Armenian, Amharic and Chinese need no space after them.
_SENTENCE_BREAK = re.compile(r"(?<=[.!?])\s+|[؟۔।॥։።。！？]")
_WORD_LINKS = "-'’\u05f3\u05f4"  # the last two are Hebrew's geresh and gershayim


def read_counts(text: str, order: int) -> NgramCounts:
    """The counts of a text, or those of a table, which are of bigrams whatever the order."""
    if re.search(r"^%vocabulary", text, re.M):
        return _read_table(text)
    sentences = tokenize(text)
    if not sentences:
        raise fault(0, "There are no words to count.", "Type or paste some sentences.")
    return count_ngrams(sentences, order)


def tokenize(text: str) -> list[list[str]]:
    """Sentences of lower-case words. A line end, or a full stop and a space, ends a sentence."""
    lines = [line.casefold() for block in blocks(text) for _, line in block]
    sentences = (sentence for line in lines for sentence in _SENTENCE_BREAK.split(line))
    word_pattern = _word_pattern("".join(lines))
    tokenized = (word_pattern.findall(sentence) for sentence in sentences)
    return [[word.rstrip(NON_JOINER) for word in words] for words in tokenized if words]


def _word_pattern(text: str) -> re.Pattern[str]:
    """Python's letters leave out vowel signs and joiners, so those of the text are added."""
    marks = "".join(sorted(filter(is_attached, set(text))))
    letters = rf"\w[\w{marks}]*"
    return re.compile(f"{letters}(?:[{_WORD_LINKS}]{letters})*")


def _read_table(text: str) -> NgramCounts:
    lines = [
        (number, line.split())
        for block in blocks(text)
        for number, line in block
        if not line.startswith("#")
    ]
    number, directive = lines[0]
    if (
        len(directive) != 2
        or not _is_count(directive[1], limits.VOCABULARY_SIZE_DIGITS)
        or len(lines) < 3
    ):
        raise fault(
            number,
            "A table starts with the size of the vocabulary.",
            "Write %vocabulary 1616, the words and “total”, then the rows.",
        )
    vocabulary_size = int(directive[1])

    number, headings = lines[1]
    words = headings[:-1]
    if not words or len(set(words)) < len(words) or len(words) > vocabulary_size:
        raise fault(
            number,
            "The columns must be different words, no more than the vocabulary has.",
            "End the line with “total”.",
        )

    followers: dict[Context, Counter[str]] = defaultdict(Counter)
    totals: Counter[Context] = Counter()
    for number, (previous, *cells) in lines[2:]:
        row, total = _read_row(number, cells, len(words))
        context = (previous,)
        if context in totals:
            raise fault(number, f"“{previous}” has a row already.", "Give each word one row.")
        followers[context].update({word: count for word, count in zip(words, row) if count})
        totals[context] = total
    return NgramCounts(2, followers, totals, words, vocabulary_size, is_excerpt=True)


def _read_row(number: int, cells: Sequence[str], width: int) -> tuple[list[int], int]:
    """A row's counts, and its total: how often the row's word occurs in all."""
    if len(cells) != width + 1 or not all(
        _is_count(cell, limits.BIGRAM_COUNT_DIGITS) for cell in cells
    ):
        message = f"This row needs {counted(width, 'count')} and a total."
        raise fault(number, message, "Write whole numbers.")
    *row, total = map(int, cells)
    if total < max(sum(row), 1):
        raise fault(
            number,
            f"The total, {total}, is less than the row's counts.",
            "It is how often the word occurs in all.",
        )
    return row, total


def _is_count(text: str, most_digits: int) -> bool:
    return text.isascii() and text.isdigit() and len(text) <= most_digits
