"""Random feature grammars, and what NLTK's own parser makes of them."""

import itertools

from hypothesis import strategies as st
from nltk import Tree
from nltk.featstruct import FeatStruct
from nltk.grammar import FeatureGrammar
from nltk.parse import FeatureChartParser
from nltk.sem.logic import Variable

NAMES = ["S", "A", "B", "C"]
SENTENCES = [words for n in range(4) for words in itertools.product("ab", repeat=n)]

_atoms = st.sampled_from(["x", "y", "?v", "?v", "?w"])
_nested = st.sampled_from(["?g", "?g", "[P=1]", "[P=2]", "[Q=?v]", "[P=1, Q=x]"])
_features = st.fixed_dictionaries({}, optional={"F": _atoms, "G": _nested, "H": _atoms})
_slashes = st.sampled_from([""] * 9 + ["/A", "/B", "/?s"])


@st.composite
def _categories(draw, names):
    features = ", ".join(f"{name}={value}" for name, value in draw(_features).items())
    return f"{draw(st.sampled_from(names))}[{features}]{draw(_slashes)}"


@st.composite
def feature_grammars(draw):
    """No category can be rewritten as itself alone, since NLTK does not count such trees."""
    lines = [f"% start S{draw(st.sampled_from(['', '', '[F=x]']))}", "C[F=x] -> 'a'"]
    for name in NAMES:
        lower = NAMES[NAMES.index(name) + 1 :]
        for _ in range(draw(st.integers(1, 3))):
            shapes = ["w", "wr", "e"] + (["l", "ll", "ll", "ll"] if lower else ["w"])
            pieces = {
                "w": st.sampled_from(["'a'", "'b'"]),
                "r": _categories(NAMES),
                "l": _categories(lower or NAMES),
                "e": st.just(""),
            }
            rhs = [draw(pieces[kind]) for kind in draw(st.sampled_from(shapes))]
            lines.append(f"{draw(_categories([name]))} -> {' '.join(rhs)}")
    return "\n".join(lines)


def nltk_counter(text):
    """A function from words to the number of different trees that NLTK finds."""
    grammar = FeatureGrammar.fromstring(text)
    parser = FeatureChartParser(grammar)
    known = {symbol for rule in grammar.productions() for symbol in rule.rhs()}

    def count(words):
        if not known.issuperset(words):
            return 0
        return len({_shape(tree) for tree in parser.parse(list(words))})

    return count


def _shape(tree):
    if not isinstance(tree, Tree):
        return tree
    return _label(tree.label()), *map(_shape, tree)


def _label(category):
    """Without the names of variables, and without features that are left wholly open."""
    places = {}
    atoms = set()
    stack = [((), category)]
    while stack:
        path, value = stack.pop()
        if isinstance(value, Variable):
            places.setdefault(value, set()).add(path)
        elif isinstance(value, FeatStruct):
            places.setdefault(id(value), set()).add(path)
            atoms.add((path, "[]"))
            items = enumerate(value) if isinstance(value, list) else value.items()
            stack += [((*path, str(name)), inner) for name, inner in items]
        elif path[-1] != "*slash*":
            atoms.add((path, value))
    return frozenset(atoms), frozenset(frozenset(p) for p in places.values() if len(p) > 1)
