"""Trees for the tests of dependency parsing: every small one, and a few real ones."""

import itertools

from hypothesis import strategies as st

from cky.dependency.conll import read_conllu
from cky.dependency.tree import Arc, DependencyTree
from cky.support.files import read_file
from cky.support.resources import GRAMMARS
from cky.views.dependencies.fields import DEPENDENCIES
from tests.helpers import DATA

EWT_DEV = DATA / "ud-english-ewt" / "en_ewt-ud-dev.conllu"


def read_trees(text):
    return [sentence.tree for sentence in read_conllu(text)]


def tree_with_heads(heads):
    words = tuple(f"w{number}" for number in range(1, len(heads) + 1))
    arcs = tuple(Arc(head, dependent) for dependent, head in enumerate(heads, 1))
    return DependencyTree(words, ("X",) * len(words), arcs)


def heads_of(arcs):
    return tuple(arc.head for arc in sorted(arcs, key=lambda arc: arc.dependent))


def all_trees(n):
    """Each tree as a tuple of heads, with whether each word's subtree is an unbroken span."""
    for heads in itertools.product(range(n + 1), repeat=n):
        above = {d: [d] for d in range(1, n + 1)}
        for chain in above.values():
            while chain[-1] and len(chain) <= n:
                chain.append(heads[chain[-1] - 1])
        if all(chain[-1] == 0 for chain in above.values()):
            under = [[d for d in above if h in above[d]] for h in above]
            yield heads, all(words[-1] - words[0] < len(words) for words in under)


IS_PROJECTIVE = {n: dict(all_trees(n)) for n in range(1, 6)}  # length -> heads -> projective?
[BOOKED_A_FLIGHT] = read_trees(DEPENDENCIES.default)
SMALL_CORPUS = read_trees(read_file(GRAMMARS / "small-dependencies.conllu"))


@st.composite
def scored_sentences(draw):
    """A length of up to five words, and a score for every arc."""
    n = draw(st.integers(1, 5))
    edges = [(h, d) for h in range(n + 1) for d in range(1, n + 1) if h != d]
    return n, {edge: draw(st.integers(-9, 9)) for edge in edges}


def tree_score(heads, scores):
    return sum(scores[h, d] for d, h in enumerate(heads, 1))
