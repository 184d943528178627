"""PARSEVAL: compare the brackets of a parser's tree with those of the gold tree, as EVALB does.

gold      the treebank's tree
test      the parser's tree, which can be too deep to recurse on
bracket   a label with two fence posts; a part of speech is not a bracket
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.learning.metrics import Tally, sum_tallies
from cky.support.json_types import JsonObject
from cky.support.numbers import percent
from cky.support.trees import Bracket, is_tag
from cky.treebank.conventions import QUOTE_WORDS, Conventions

MOST_QUOTES = 20  # in a sentence, that EVALB can put back


class Constituent(NamedTuple):
    number: int  # of its node, among the nodes and words of the tree in preorder
    bracket: Bracket


class Quote(NamedTuple):
    """A word that may be tagged as a quotation mark, and so deleted, in only one of the trees."""

    number: int  # of its node
    position: int  # among the words that are kept
    tag: str


class Bracketing(NamedTuple):
    """What is scored of a tree."""

    words: list[str]
    tags: list[str]
    constituents: list[Constituent]  # parents first
    length: int  # of the sentence, which may count words that are deleted
    quotes: list[Quote]


class _PhraseEnd(NamedTuple):
    """Waits on the stack under the children of a phrase."""

    number: int
    label: str | None
    start: int


def bracketing(tree: Tree, conventions: Conventions, put_back: Sequence[int] = ()) -> Bracketing:
    """`put_back` has the numbers of tags that are kept, though the conventions delete them."""
    words: list[str] = []
    tags = []
    constituents = []
    quotes = []
    length = 0
    number = 0
    stack: list[Tree | str | _PhraseEnd] = [tree]
    while stack:
        node = stack.pop()
        if isinstance(node, _PhraseEnd):
            if node.label is not None and len(words) > node.start:
                bracket = Bracket(node.label, node.start, len(words))
                constituents.append(Constituent(node.number, bracket))
        elif isinstance(node, str) or is_tag(node):
            word, tag = (node, "") if isinstance(node, str) else (node[0], node.label())
            if tag in conventions.quote_tags and word in QUOTE_WORDS:
                quotes.append(Quote(number, len(words), tag))
            copies = put_back.count(number) if tag in conventions.deleted else 1
            words += [word] * copies
            tags += [tag] * copies
            if tag not in conventions.not_in_length:
                length += 1
            number += 1 if isinstance(node, str) else 2  # a tag and its word
        else:
            stack.append(_PhraseEnd(number, conventions.scored_label(node.label()), len(words)))
            stack.extend(reversed(node))
            number += 1
    return Bracketing(words, tags, sorted(constituents), length, quotes)


def _quotes_to_put_back(
    gold: Bracketing, test: Bracketing, deleted: frozenset[str]
) -> tuple[list[int], list[int]]:
    """Of each tree, the deleted quotes that stand where the other tree keeps one."""
    gold_quotes, test_quotes = gold.quotes[:MOST_QUOTES], test.quotes[:MOST_QUOTES]
    in_gold, in_test = [], []
    for t in range(len(test_quotes)):
        number, position, tag = test_quotes[t]
        for g in range(len(gold_quotes)):
            gold_quote = gold_quotes[g]
            if gold_quote.position != position:
                continue
            if gold_quote.tag in deleted and tag not in deleted:
                in_gold.append(gold_quote.number)
                gold_quotes[g:] = map(_moved_right, gold_quotes[g:])
            elif tag in deleted and gold_quote.tag not in deleted:
                in_test.append(number)
                test_quotes[t:] = map(_moved_right, test_quotes[t:])
    return in_gold, in_test


def _moved_right(quote: Quote) -> Quote:
    return quote._replace(position=quote.position + 1)


class Verdict(NamedTuple):
    """One of the parser's constituents, held against the gold tree."""

    test: Constituent
    match: Constituent | None  # the gold one with the same span and label
    same_span: bool  # does it match if labels are ignored?
    taken: Constituent | None  # if not: a gold one over its span, which another has matched
    crossed: Constituent | None  # the first gold one that it crosses


def judge(gold: Bracketing, test: Bracketing, conventions: Conventions) -> Iterator[Verdict]:
    """Each gold constituent can be matched once. Labelled matches are made first."""
    matches = _labelled_matches(gold, test, conventions)
    spare_spans = Counter(map(_span, gold.constituents)) - Counter(map(_span, matches.values()))
    by_span = {_span(constituent): constituent for constituent in gold.constituents}
    by_bracket = {constituent.bracket: constituent for constituent in gold.constituents}

    for constituent in test.constituents:
        span = _span(constituent)
        match = matches.get(constituent)
        same_span = match is not None
        if not same_span and spare_spans[span]:
            spare_spans[span] -= 1
            same_span = True
        taken = None if same_span else by_bracket.get(constituent.bracket, by_span.get(span))
        crossed = _first_crossed(constituent.bracket, gold)
        yield Verdict(constituent, match, same_span, taken, crossed)


def _labelled_matches(
    gold: Bracketing, test: Bracketing, conventions: Conventions
) -> dict[Constituent, Constituent]:
    """Test constituent -> the gold one with the same span and label."""
    unmatched: dict[tuple[int, int], list[Constituent]] = {}
    for constituent in test.constituents:
        unmatched.setdefault(_span(constituent), []).append(constituent)
    matches = {}
    for wanted in gold.constituents:
        candidates = unmatched.get(_span(wanted), [])
        for candidate in candidates:
            if conventions.same_label(wanted.bracket.label, candidate.bracket.label):
                matches[candidate] = wanted
                candidates.remove(candidate)
                break
    return matches


def _span(constituent: Constituent) -> tuple[int, int]:
    return constituent.bracket.start, constituent.bracket.end


def _first_crossed(bracket: Bracket, gold: Bracketing) -> Constituent | None:
    """Two brackets cross if they overlap and neither holds the other."""
    _, start, end = bracket
    for constituent in gold.constituents:
        _, gold_start, gold_end = constituent.bracket
        if gold_start < start < gold_end < end or start < gold_start < end < gold_end:
            return constituent
    return None


def missed(gold: Bracketing, verdicts: Sequence[Verdict]) -> list[Constituent]:
    """The gold constituents that nothing matched."""
    matched = {verdict.match for verdict in verdicts}
    return [constituent for constituent in gold.constituents if constituent not in matched]


class Status(StrEnum):
    VALID = "valid"
    SKIPPED = "skipped"  # there is no parse, or all its words are deleted
    ERROR = "error"  # the two trees have different words


class Score(NamedTuple):
    status: Status
    length: int
    labelled: Tally = Tally(0, 0, 0)
    unlabelled: Tally = Tally(0, 0, 0)
    crossing: int = 0
    words: int = 0
    correct_tags: int = 0


def score(gold_tree: Tree, test_tree: Tree | None, conventions: Conventions) -> Score:
    gold = bracketing(gold_tree, conventions)
    test = bracketing(test_tree or Tree("", []), conventions)
    if not test.words:
        return Score(Status.SKIPPED, gold.length)
    if len(gold.words) != len(test.words) and gold.quotes and test.quotes:
        in_gold, in_test = _quotes_to_put_back(gold, test, conventions.deleted)
        gold = bracketing(gold_tree, conventions, in_gold)
        test = bracketing(test_tree, conventions, in_test)
    if len(gold.words) != len(test.words):
        return Score(Status.ERROR, gold.length)
    if not all(map(conventions.same_word, gold.words, test.words)):
        return Score(Status.ERROR, gold.length)
    verdicts = list(judge(gold, test, conventions))
    same_brackets = sum(verdict.match is not None for verdict in verdicts)
    same_spans = sum(verdict.same_span for verdict in verdicts)
    return Score(
        Status.VALID,
        gold.length,
        labelled=Tally(same_brackets, len(test.constituents), len(gold.constituents)),
        unlabelled=Tally(same_spans, len(test.constituents), len(gold.constituents)),
        crossing=sum(verdict.crossed is not None for verdict in verdicts),
        words=len(gold.words),
        correct_tags=sum(map(conventions.same_label, gold.tags, test.tags)),
    )


def is_complete_match(tally: Tally) -> bool:
    return tally.correct == tally.found == tally.gold


def aligned(
    gold: Sequence[Tree | None], test: Sequence[Tree | None]
) -> list[tuple[Tree, Tree | None]]:
    """Pair the trees. Blank lines count as skipped sentences only where the numbers need that."""
    gold_trees = [tree for tree in gold if tree is not None]
    test_trees = [tree for tree in test if tree is not None]
    if len(gold_trees) == len(test_trees):
        return list(zip(gold_trees, test_trees))
    if len(gold) == len(test) and all(y is None for x, y in zip(gold, test) if x is None):
        return [(tree, parse) for tree, parse in zip(gold, test) if tree is not None]
    surplus = test[len(gold_trees) :]
    if len(test) >= len(gold_trees) and all(tree is None for tree in surplus):
        return list(zip(gold_trees, test))
    raise CkyError(
        f"The gold file has {len(gold_trees):,} trees and the test file {len(test_trees):,}."
        " Write () for a sentence with no parse."
    )


def summary(scores: Sequence[Score], labelled: bool = True) -> JsonObject:
    """The figures for a whole test set. As in EVALB, only valid sentences count."""
    statuses = Counter(sentence.status for sentence in scores)
    valid = [sentence for sentence in scores if sentence.status == Status.VALID]
    tallies = [sentence.labelled if labelled else sentence.unlabelled for sentence in valid]
    correct_tags = sum(sentence.correct_tags for sentence in valid)
    crossings = [sentence.crossing for sentence in valid]
    return {
        **sum_tallies(tallies).figures(),
        "unlabelled": {**sum_tallies([sentence.unlabelled for sentence in valid]).figures()},
        "sentences": len(scores),
        "valid": len(valid),
        "skipped": statuses[Status.SKIPPED],
        "errors": statuses[Status.ERROR],
        "complete_match": percent(sum(map(is_complete_match, tallies)), len(valid)),
        "crossing": sum(crossings),
        "average_crossing": sum(crossings) / len(valid) if valid else 0.0,
        "no_crossing": percent(crossings.count(0), len(valid)),
        "two_or_less_crossing": percent(sum(count <= 2 for count in crossings), len(valid)),
        "tagging_accuracy": percent(correct_tags, sum(sentence.words for sentence in valid)),
    }
