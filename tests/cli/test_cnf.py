from cky import read_grammar
from cky.support.resources import GRAMMARS
from tests.helpers import example


def test_cnf(cky):
    converted = read_grammar(cky("cnf", GRAMMARS / "fish-empty.cfg"))
    assert set(converted.rules) == set(example("fish-empty.cnf").rules)
    assert "empty sentence is not in the language" in cky.err
