import pytest

from cky.errors import CkyError
from cky.scene.view import Inputs
from cky.views.ngrams.chain_rule import CHAIN_RULE
from cky.views.ngrams.perplexity import PERPLEXITY
from tests.shown import COURSE


def suits(view, lesson):
    return view.suits(Inputs(view, COURSE[lesson].work.inputs, {}))


def test_perplexity_needs_a_text():
    assert suits(PERPLEXITY, "smoothing")
    assert not suits(PERPLEXITY, "restaurant")


def test_the_chain_rule_needs_its_words_in_a_table():
    assert suits(CHAIN_RULE, "smoothing") and suits(CHAIN_RULE, "chain-rule")
    with pytest.raises(CkyError, match="no counts for “she”"):
        suits(CHAIN_RULE, "restaurant")
