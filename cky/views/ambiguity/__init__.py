"""Views of a sentence's rival parses."""

from cky.views.ambiguity.all_parses import ALL_PARSES

VIEWS = (ALL_PARSES,)
