"""Views of n-gram models."""

from cky.views.ngrams.agreement import AGREEMENT
from cky.views.ngrams.chain_rule import CHAIN_RULE
from cky.views.ngrams.exact_chain import EXACT_CHAIN
from cky.views.ngrams.ngram_tables import NGRAM_TABLES
from cky.views.ngrams.perplexity import PERPLEXITY
from cky.views.ngrams.unigrams import UNIGRAMS

VIEWS = (NGRAM_TABLES, CHAIN_RULE, EXACT_CHAIN, UNIGRAMS, PERPLEXITY, AGREEMENT)
