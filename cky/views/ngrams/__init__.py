"""Views of n-gram models."""

from cky.views.ngrams.agreement import AGREEMENT
from cky.views.ngrams.ngram_scenes import NGRAMS

VIEWS = (*NGRAMS, AGREEMENT)
