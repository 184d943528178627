"""Experiments on a sentence: change some of its words, and ask whether it still has a parse."""

import itertools
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.grammar.generation import ShortestSentences
from cky.grammar.model import Grammar, Rule
from cky.grammar.sentence import read_sentence
from cky.grammar.word_shapes import UNKNOWN_WORD
from cky.parsers.outcome import CkyOutcome
from cky.support.trees import Bracket, is_tag, nodes, spans

CONJUNCTION = "and"

Words = tuple[str, ...]


class Change(StrEnum):
    SUBSTITUTION = "substitution"
    MOVEMENT = "movement"
    COORDINATION = "coordination"
    REVERSAL = "reversal"


class Trial(NamedTuple):
    """The words of `target` were changed. The new sentence is `before`, `changed` and `after`."""

    change: Change
    target: Bracket
    before: Words
    changed: Words
    after: Words
    accepted: bool

    @property
    def words(self) -> Words:
        return (*self.before, *self.changed, *self.after)


def phrases(tree: Tree) -> list[Bracket]:
    """The brackets over two words or more, parents first."""
    return list(dict.fromkeys(b for b in spans(tree).values() if b.end - b.start > 1))


def sample_phrases(grammar: Grammar, category: str) -> list[Words]:
    """The shortest phrases of the category."""
    if category not in grammar.by_lhs:
        return []
    found = ShortestSentences(grammar.starting_at(category), limits.SEARCHED_FORMS)
    return [
        w
        for w in itertools.islice(found, limits.SAMPLE_PHRASES)
        if 0 < len(w) <= limits.SAMPLE_WORDS
    ]


def uncovered_pair(outcome: CkyOutcome) -> Bracket | None:
    """The first two neighbouring words that no category covers. The bracket has no label."""
    for i in range(len(outcome.sentence.words) - 1):
        if not outcome.chart().ranked_categories(i, i + 2):
            return Bracket("", i, i + 2)
    return None


def rules_at_split(outcome: CkyOutcome, i: int, k: int, j: int) -> list[Rule]:
    """The rules A → B C with a category B over [i,k] and a category C over [k,j]."""
    left = dict(outcome.chart().ranked_categories(i, k))
    right = dict(outcome.chart().ranked_categories(k, j))
    pairs = (rule for rule in outcome.grammar.rules if len(rule.rhs) == 2)
    return [rule for rule in pairs if rule.rhs[0] in left and rule.rhs[1] in right]


def substitution(grammar: Grammar, words: Words, target: Bracket, like: str) -> Trial | None:
    """Put the shortest other phrase of the category `like` in the target's place."""
    before, own, after = _cut(words, target)
    other = next((phrase for phrase in sample_phrases(grammar, like) if phrase != own), None)
    return _trial(grammar, Change.SUBSTITUTION, target, before, other, after) if other else None


def movement(grammar: Grammar, words: Words, target: Bracket) -> Trial | None:
    """Move the target to the front, unless it is there already."""
    before, own, after = _cut(words, target)
    return _trial(grammar, Change.MOVEMENT, target, (), own, before + after) if before else None


def coordination(grammar: Grammar, words: Words, target: Bracket) -> Trial | None:
    """Join the target to a phrase of its category; or to itself, if there is no other."""
    if CONJUNCTION not in grammar.words:
        return None
    before, own, after = _cut(words, target)

    def unlikeness(phrase: Words) -> tuple[int, int]:
        return abs(len(phrase) - len(own)), sum(word in words for word in phrase)

    other = min(sample_phrases(grammar, target.label), key=unlikeness, default=own)
    return _trial(grammar, Change.COORDINATION, target, before, (*own, CONJUNCTION, *other), after)


def word_swaps(grammar: Grammar, words: Words, tree: Tree) -> Iterator[Trial]:
    """Replace one word after another by a word of the same part of speech that is not yet used."""
    shapes = (word for word in grammar.words if word.startswith(UNKNOWN_WORD.removesuffix(">")))
    used = {*words, *shapes}  # a treebank grammar's shape classes are no words to show
    brackets = spans(tree)
    for target in [brackets[path] for path, node in nodes(tree) if is_tag(node)]:
        rules = grammar.by_lhs.get(target.label, ())
        others = (str(rule.rhs[0]) for rule in rules if rule.is_lexical)
        if other := next((word for word in others if word not in used), None):
            before, _, after = _cut(words, target)
            trial = _trial(grammar, Change.SUBSTITUTION, target, before, (other,), after)
            yield trial
            used.add(other)
            words = trial.words


def reversal(grammar: Grammar, words: Words) -> Trial:
    return _trial(grammar, Change.REVERSAL, Bracket("", 0, len(words)), (), words[::-1], ())


def _cut(words: Words, target: Bracket) -> tuple[Words, Words, Words]:
    return words[: target.start], words[target.start : target.end], words[target.end :]


def _trial(
    grammar: Grammar, change: Change, target: Bracket, before: Words, changed: Words, after: Words
) -> Trial:
    sentence = read_sentence([*before, *changed, *after], grammar)
    accepted = bool(CkyOutcome(grammar, sentence).accepted)
    return Trial(change, target, before, changed, after, accepted)
