"""Seeded random trees, and their brackets and rules by NLTK."""

from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st
from nltk import Tree

WORDS = ["ant", "bee", "cat", "dogs", "eels", "fed", "Gus", "hid", "ink", "jam"]


def seeded(examples):
    """The test gets a `rng`."""
    rngs = st.randoms(use_true_random=True)
    return lambda test: settings(max_examples=examples)(given(rng=rngs)(test))


def random_tree(rng, words, doubled=0.0):
    """With no X → X, unless `doubled` gives nodes the chance of a second parent."""
    if len(words) == 1:
        tree = Tree(rng.choice("NV"), words)
    else:
        cuts = sorted(rng.sample(range(1, len(words)), rng.randint(1, min(3, len(words) - 1))))
        spans = zip([0, *cuts], [*cuts, len(words)])
        children = [random_tree(rng, words[i:j], doubled) for i, j in spans]
        tree = Tree(rng.choice(["S", "NP", "VP", "PP"]), children)
    while rng.random() < doubled:
        tree = Tree(rng.choice(["NP", "VP"]), [tree])
    return tree


def random_treebank(rng, size):
    sentences = [rng.choices(WORDS, k=rng.randint(2, 6)) for _ in range(size)]
    return [random_tree(rng, words) for words in sentences]


def text_of(*trees):
    return "\n".join(tree.pformat(margin=10**6) for tree in trees)


def brackets_of(tree):
    """Label, start and end of each phrase, parents first."""
    leaves = tree.treepositions("leaves")
    found = []
    for path in tree.treepositions():
        if isinstance(tree[path], Tree) and tree[path].height() > 2:
            under = [k for k, leaf in enumerate(leaves) if leaf[: len(path)] == path]
            found.append((tree[path].label(), under[0], under[-1] + 1))
    return found


def productions_of(trees):
    return Counter(rule for tree in trees for rule in Tree("TOP", [tree]).productions())


def texts(element, selector):
    return [found.text for found in element.find(selector) if found.text]
