"""Smooth the counts of words under tags, and make room for words never seen.

Words seen once show how unknown words behave, so they are also counted as their shape classes.
A rare word borrows a little of its class's tags, and a split tag (NN^NP) from its base tag (NN).
The constants were checked on the last 20 training files of the Penn Treebank sample, held out.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

from nltk import Tree

from cky.grammar.annotation import base_category
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.word_shapes import UNKNOWN_WORD, shape_classes
from cky.treebank.rule_counts import count_words

RARE_COUNT = 4  # a word seen at most this often borrows from its class
MIN_CLASS_SIZE = 4  # a class needs this many words, or they join a wider one
CLASS_PSEUDOCOUNT = 0.3  # what a rare word borrows from its class
TAG_PSEUDOCOUNT = 1.0  # what a word borrows from the overall splits of a base tag
MIN_COUNT = 0.02  # smaller counts are dropped, which keeps the grammar small

TagCounts = Mapping[str, Counter[str]]  # word, shape class or base tag -> tag -> count


def smoothed_lexicon(observed: TagCounts, first_words: Counter[str]) -> dict[str, dict[str, float]]:
    """Word or class -> tag -> count. `first_words` counts the words that begin a sentence."""
    always_first = {word for word, tags in observed.items() if first_words[word] == tags.total()}
    classes = _shape_classes(observed, always_first)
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
                base_counts[tag] += CLASS_PSEUDOCOUNT * count / class_tags.total()
        lexicon[word] = _shared_among_splits(base_counts, tags, splits)
    return lexicon


def _shape_classes(observed: TagCounts, always_first: set[str]) -> TagCounts:
    """The tags of the rarest words, each counted in its narrowest class that is large enough."""
    lowest_count = min((tags.total() for tags in observed.values()), default=0)
    shapes_of_rarest = {
        word: shape_classes(word, word in always_first)
        for word, tags in observed.items()
        if tags.total() == lowest_count
    }
    sizes = Counter(name for names in shapes_of_rarest.values() for name in names)
    classes: dict[str, Counter[str]] = defaultdict(Counter)
    for word, names in shapes_of_rarest.items():
        narrowest = next((name for name in names if sizes[name] >= MIN_CLASS_SIZE), UNKNOWN_WORD)
        classes[narrowest].update(observed[word])

    # The widest class must take any word, so it gets every tag of the rarest words at least once.
    for word in shapes_of_rarest:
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


def hapaxes_by_class(grammar: Grammar, trees: Iterable[Tree]) -> dict[str, list[str]]:
    """The words seen once, under the narrowest of their shape classes that the grammar has."""
    hapaxes = [word for word, count in count_words(trees).items() if count == 1]
    members = defaultdict(list)
    for word in hapaxes:
        known_shapes = [name for name in shape_classes(word, False) if name in grammar.words]
        if known_shapes:
            members[known_shapes[0]].append(word)
    return dict(members)


def rules_with_word(grammar: Grammar, word: str) -> list[Rule]:
    return [grammar.rules[k] for k in grammar.uses.get(Word(word), ())]


def most_ambiguous(grammar: Grammar, words: Iterable[str]) -> str | None:
    """The word with the most tags."""
    return max(words, key=lambda word: len(rules_with_word(grammar, word)), default=None)
