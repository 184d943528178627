from hypothesis import given
from hypothesis import strategies as st

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.grammar.notation.writer import write_grammar
from tests.helpers import ROOT, grammars

ODD = st.sampled_from(
    [*"aSe01.,;:#%|'\"\\[]()<>-$?*ε→•‘” \t\n", "->", "::=", "//", "\\to", "é", "u0041"]
)


NAMES = st.lists(ODD, min_size=1, max_size=3).map("".join)


@given(
    grammars(),
    st.lists(NAMES, min_size=3, max_size=3, unique=True),
    st.lists(NAMES, min_size=2, max_size=2, unique=True),
    st.integers(0, 2),
)
def test_write_then_read_is_the_identity(grammar, categories, words, dropped):
    names = dict(zip(["S", "A", "B", Word("a"), Word("b")], [*categories, *map(Word, words)]))
    rules = [Rule(names[r.lhs], tuple(names[s] for s in r.rhs), r.weight) for r in grammar.rules]
    renamed = Grammar(tuple(rules[dropped:]), names["S"], grammar.weights)
    assert read_grammar(write_grammar(renamed)) == renamed


def test_written_grammars_open_in_nltk():
    import nltk

    grammar = load_grammar(ROOT / "grammars" / "houston.cfg")
    assert len(nltk.PCFG.fromstring(str(grammar)).productions()) == len(grammar.rules)
