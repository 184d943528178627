"""Smooth the counts of words under tags, and make room for words never seen.

Words seen once show how unknown words behave, so they are also counted as their shape classes.
A rare word borrows a little of its class's tags, and a split tag (NN^NP) from its base tag (NN).
The constants were checked on the last 20 training files of the Penn Treebank sample, held out.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from nltk import Tree

from cky.grammar.annotation import base_category
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.word_shapes import UNKNOWN_WORD, shape_classes
from cky.treebank.rule_counts import count_rules

RARE_COUNT = 4  # a word seen at most this often borrows from its class
MIN_CLASS_SIZE = 4  # a class needs this many words, or they join a wider one
CLASS_PSEUDOCOUNT = 0.3  # what a rare word borrows from its class
TAG_PSEUDOCOUNT = 1.0  # what a word borrows from the overall splits of a base tag
MIN_COUNT = 0.02  # smaller counts are dropped, which keeps the grammar small

TagCounts = Mapping[str, Counter[str]]  # word, shape class or base tag -> tag -> count


def tags_of_words(counts: Counter[Rule]) -> TagCounts:
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for rule, count in counts.items():
        if rule.is_lexical:
            tags[str(rule.rhs[0])][rule.lhs] += count
    return dict(tags)


def smoothed_lexicon(
    observed: TagCounts, trees: Sequence[Tree], class_pseudocount: float = CLASS_PSEUDOCOUNT
) -> dict[str, dict[str, float]]:
    """Word or class -> tag -> count."""
    always_first = _always_first(observed, trees)
    classes = _tags_of_classes(observed, _class_of_rarest(observed, always_first))
    splits = _splits_of_base_tags(observed)
    lexicon = {}
    for word, tags in {**observed, **classes}.items():
        base_counts = _by_base_tag(tags)
        if word in observed and tags.total() <= RARE_COUNT:
            shape = next(
                name for name in shape_classes(word, word in always_first) if name in classes
            )
            class_tags = classes[shape]
            for tag, count in _by_base_tag(class_tags).items():
                base_counts[tag] += class_pseudocount * count / class_tags.total()
        lexicon[word] = _shared_among_splits(base_counts, tags, splits)
    return lexicon


def _always_first(observed: TagCounts, trees: Sequence[Tree]) -> set[str]:
    """The words that are seen only at the start of a sentence."""
    first_words = Counter(tree.leaves()[0] for tree in trees)
    return {word for word, tags in observed.items() if first_words[word] == tags.total()}


def _lowest_count(observed: TagCounts) -> int:
    return min((tags.total() for tags in observed.values()), default=0)


def _class_of_rarest(observed: TagCounts, always_first: set[str]) -> dict[str, str]:
    """Each of the rarest words, with its narrowest class that is large enough."""
    lowest_count = _lowest_count(observed)
    shapes_of_rarest = {
        word: shape_classes(word, word in always_first)
        for word, tags in observed.items()
        if tags.total() == lowest_count
    }
    sizes = Counter(name for names in shapes_of_rarest.values() for name in names)
    return {
        word: next((name for name in names if sizes[name] >= MIN_CLASS_SIZE), UNKNOWN_WORD)
        for word, names in shapes_of_rarest.items()
    }


def _tags_of_classes(observed: TagCounts, class_of_word: dict[str, str]) -> TagCounts:
    classes: dict[str, Counter[str]] = defaultdict(Counter)
    for word, name in class_of_word.items():
        classes[name].update(observed[word])

    # The widest class must take any word, so it gets every tag of the rarest words at least once.
    for word in class_of_word:
        for tag in observed[word]:
            classes[UNKNOWN_WORD].setdefault(tag, 1)
    return {name: Counter(dict(sorted(tags.items()))) for name, tags in classes.items()}


def _splits_of_base_tags(observed: TagCounts) -> TagCounts:
    """NN -> NN^NP -> its count over all words."""
    splits: dict[str, Counter[str]] = defaultdict(Counter)
    for tags in observed.values():
        for tag, count in tags.items():
            splits[base_category(tag)][tag] += count
    return splits


def _by_base_tag(tags: Counter[str]) -> dict[str, float]:
    base_counts: dict[str, float] = defaultdict(float)
    for tag, count in tags.items():
        base_counts[base_category(tag)] += count
    return base_counts


def _shared_among_splits(
    base_counts: dict[str, float], own_tags: Counter[str], splits: TagCounts
) -> dict[str, float]:
    """Divide a word's count under each base tag by P(split tag | base tag, word), smoothed."""
    own_base_counts = _by_base_tag(own_tags)
    counts = {}
    for base_tag, count in base_counts.items():
        if count < MIN_COUNT:
            continue
        total = splits[base_tag].total()
        for tag, overall in splits[base_tag].items():
            borrowed = TAG_PSEUDOCOUNT * overall / total
            share = (own_tags[tag] + borrowed) / (own_base_counts[base_tag] + TAG_PSEUDOCOUNT)
            if count * share >= MIN_COUNT:
                counts[tag] = count * share
    return counts


class RarestWords(NamedTuple):
    """The words that stand in for unknown ones."""

    times_seen: int  # 1, unless every word is repeated
    by_class: dict[str, list[str]]
    tags: TagCounts  # as seen, before any smoothing


def rarest_words(trees: Sequence[Tree]) -> RarestWords:
    observed = tags_of_words(count_rules(trees))
    by_class = defaultdict(list)
    for word, name in _class_of_rarest(observed, _always_first(observed, trees)).items():
        by_class[name].append(word)
    return RarestWords(_lowest_count(observed), dict(by_class), observed)


def rules_with_word(grammar: Grammar, word: str) -> list[Rule]:
    """The rules that give the word a tag."""
    rules = [grammar.rules[k] for k in grammar.uses.get(Word(word), ())]
    return [rule for rule in rules if rule.is_lexical]


def most_ambiguous(grammar: Grammar, words: Iterable[str]) -> str:
    """The word with the most tags."""
    return max(words, key=lambda word: len(rules_with_word(grammar, word)))
