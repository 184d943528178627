"""Views of n-gram models."""

from cky.views.ngrams.agreement import AGREEMENT
from cky.views.ngrams.chain_rule import CHAIN_RULE
from cky.views.ngrams.ngram_tables import NGRAM_TABLES
from cky.views.ngrams.perplexity import PERPLEXITY

VIEWS = (NGRAM_TABLES, CHAIN_RULE, PERPLEXITY, AGREEMENT)
