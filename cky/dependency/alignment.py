"""Score a parser that split the text into words or sentences in its own way.

This is the method of the CoNLL 2018 shared task. Words are paired by where they stand in the
text. Inside multiword tokens, such as Italian "della" for "di la", they are paired by their forms.
"""

from collections.abc import Iterator, Sequence
from os.path import commonprefix
from typing import NamedTuple

from cky import limits
from cky.dependency.conll import ConlluSentence
from cky.dependency.evaluation import without_subtype
from cky.dependency.tree import ROOT
from cky.errors import CkyError
from cky.support.numbers import percent

QUOTED_TEXT_CHARACTERS = 20  # characters quoted from where two files' texts part


class Word(NamedTuple):
    number: int  # counted from 1 through the whole file, as is the head
    head: int
    label: str
    form: str
    start: int  # where its token stands in the text, which has no spaces
    end: int
    in_multiword: bool
    line: int


def aligned_scores(
    gold: Sequence[ConlluSentence], test: Sequence[ConlluSentence]
) -> dict[str, float]:
    """UAS and LAS as F1 over the words of both files. A word with no partner is wrong."""
    gold_text, gold_words = _text_and_words(gold)
    test_text, test_words = _text_and_words(test)
    _check_same_text(gold_text, test_text, gold_words)
    pairs = list(_pairs(gold_words, test_words))
    partner = {ROOT: ROOT} | {found.number: wanted.number for wanted, found in pairs}
    labels = [
        (wanted.label, found.label)
        for wanted, found in pairs
        if partner.get(found.head) == wanted.head
    ]
    right = {
        "uas": len(labels),
        "las": sum(wanted == found for wanted, found in labels),
        "las_without_subtypes": sum(
            without_subtype(wanted) == without_subtype(found) for wanted, found in labels
        ),
    }
    both = len(gold_words) + len(test_words)
    scores = {name: percent(2 * count, both) for name, count in right.items()}
    return {**scores, "words": len(gold_words)}


def _text_and_words(sentences: Sequence[ConlluSentence]) -> tuple[str, list[Word]]:
    tokens = []
    words: list[Word] = []
    start = end = 0
    for sentence in sentences:
        before = len(words)
        multiword_end = 0  # the number of the last word of the latest multiword token
        for row in sentence.rows:
            if "." in row.get("ID"):
                continue
            form = "".join(row.get("FORM").split())
            number = int(row.get("ID").rpartition("-")[2])
            if number > multiword_end:
                tokens.append(form)
                start, end = end, end + len(form)
            if not row.is_word:
                multiword_end = number
                continue
            arc = sentence.tree.arc_to(number)
            head = ROOT if arc.head == ROOT else before + arc.head
            inside = number <= multiword_end
            words.append(Word(before + number, head, arc.label, form, start, end, inside, row.line))
    return "".join(tokens), words


def _check_same_text(gold_text: str, test_text: str, gold: list[Word]) -> None:
    if gold_text == test_text:
        return
    shared = len(commonprefix([gold_text, test_text]))
    word = next((word for word in gold if word.end > shared), gold[-1])
    wanted = gold_text[word.start : shared + QUOTED_TEXT_CHARACTERS]
    found = test_text[word.start : shared + QUOTED_TEXT_CHARACTERS]
    raise CkyError(
        f"The test file has other words, from line {word.line} of the gold file. Spaces aside,"
        f" it has “{found}” for “{wanted}”."
    )


def _pairs(gold: list[Word], test: list[Word]) -> Iterator[tuple[Word, Word]]:
    """Walk through both files; g and t are the places of the next word in each."""
    g = t = 0
    while g < len(gold) and t < len(test):
        wanted, found = gold[g], test[t]
        if wanted.in_multiword or found.in_multiword:
            end = wanted.end if wanted.in_multiword else found.end
            if not found.in_multiword and found.start < wanted.start:
                t += 1
            if not wanted.in_multiword and wanted.start < found.start:
                g += 1
            next_g, next_t = _end_of_stretch(gold, test, g, t, end)
            yield from _pairs_by_form(gold[g:next_g], test[t:next_t])
            g, t = next_g, next_t
        elif (wanted.start, wanted.end) == (found.start, found.end):
            yield wanted, found
            g += 1
            t += 1
        elif wanted.start <= found.start:
            g += 1
        else:
            t += 1


def _end_of_stretch(
    gold: list[Word], test: list[Word], g: int, t: int, end: int
) -> tuple[int, int]:
    """The places after a multiword token that ends at `end`, and after all that overlap it."""
    while _is_within(gold, g, end) or _is_within(test, t, end):
        if g < len(gold) and (t == len(test) or gold[g].start <= test[t].start):
            word = gold[g]
            g += 1
        else:
            word = test[t]
            t += 1
        if word.in_multiword:
            end = max(end, word.end)
    return g, t


def _is_within(words: list[Word], place: int, end: int) -> bool:
    if place == len(words):
        return False
    word = words[place]
    return word.start < end if word.in_multiword else word.end <= end


def _pairs_by_form(gold: list[Word], test: list[Word]) -> Iterator[tuple[Word, Word]]:
    """The longest common subsequence; longest[g][t] is its length from those places on."""
    subject = "A run of multiword tokens"
    limits.check(max(len(gold), len(test)), limits.PARSED_WORDS, subject, "words")
    same = [[wanted.form.lower() == found.form.lower() for found in test] for wanted in gold]
    longest = [[0] * (len(test) + 1) for _ in range(len(gold) + 1)]
    for g in reversed(range(len(gold))):
        for t in reversed(range(len(test))):
            paired = longest[g + 1][t + 1] + same[g][t]
            longest[g][t] = max(paired, longest[g + 1][t], longest[g][t + 1])
    g = t = 0
    while g < len(gold) and t < len(test):
        if same[g][t]:
            yield gold[g], test[t]
            g += 1
            t += 1
        elif longest[g][t] == longest[g + 1][t]:
            g += 1
        else:
            t += 1
