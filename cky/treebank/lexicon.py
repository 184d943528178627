"""Smooth the counts of words under tags, and make room for words never seen.

Words seen once show how unknown words behave, so they are also counted as their shape classes.
A rare word borrows a little of its class's tags, and a split tag (NN^NP) from the whole (NN).
The constants were checked on the last 20 training files of the Penn Treebank sample, held out.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable

from cky.grammar.annotation import base
from cky.grammar.word_shapes import ANY, shapes

RARE = 4  # a word seen at most this often borrows from its class
CLASS_SIZE = 4  # a class needs this many words, or they join a wider one
FROM_CLASS, FROM_TAG = 0.3, 1.0  # what is borrowed, in sightings
LEAST = 0.02  # smaller counts are dropped, which keeps the grammar small
Counts = dict[str, dict[str, float]]  # word -> tag -> count


def smoothed_lexicon(tagged: Iterable[tuple[str, str, int]], openers: Counter[str]) -> Counts:
    """`tagged` has word, tag and count; `openers` counts the words that begin a sentence."""
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for word, tag, count in tagged:
        seen[word][tag] += count
    first = {word: openers[word] == tags.total() for word, tags in seen.items()}
    classes = _classes(seen, first)
    splits: dict[str, Counter[str]] = defaultdict(Counter)
    for tags in seen.values():
        for tag, count in tags.items():
            splits[base(tag)][tag] += count
    lexicon: Counts = {}
    for word, tags in {**seen, **classes}.items():
        whole = _by_base(tags)
        if word in seen and tags.total() <= RARE and classes:
            like = classes[next(name for name in shapes(word, first[word]) if name in classes)]
            for tag, alike in _by_base(like).items():
                whole[tag] += FROM_CLASS * alike / like.total()
        lexicon[word] = _shared_out(whole, tags, splits)
    return lexicon


def _classes(seen: dict[str, Counter[str]], first: dict[str, bool]) -> dict[str, Counter[str]]:
    fewest = min((tags.total() for tags in seen.values()), default=0)
    once = {
        word: shapes(word, first[word]) for word, tags in seen.items() if tags.total() == fewest
    }
    sizes = Counter(name for names in once.values() for name in names)
    classes: dict[str, Counter[str]] = defaultdict(Counter)
    for word, names in once.items():
        classes[next((name for name in names if sizes[name] >= CLASS_SIZE), ANY)].update(seen[word])
    if once:  # the widest class must take any word, so it gets every such tag at least once
        classes[ANY].update({tag for word in once for tag in seen[word]} - set(classes[ANY]))
    return {name: Counter(dict(sorted(tags.items()))) for name, tags in classes.items()}


def _by_base(tags: Counter[str]) -> dict[str, float]:
    whole: dict[str, float] = defaultdict(float)
    for tag, count in tags.items():
        whole[base(tag)] += count
    return whole


def _shared_out(
    whole: dict[str, float], own: Counter[str], splits: dict[str, Counter[str]]
) -> dict[str, float]:
    counts, sightings = {}, _by_base(own)
    for name, count in whole.items():
        total = splits[name].total()
        for tag, overall in splits[name].items() if count >= LEAST else ():
            share = (own[tag] + FROM_TAG * overall / total) / (sightings[name] + FROM_TAG)
            if count * share >= LEAST:
                counts[tag] = count * share
    return counts
