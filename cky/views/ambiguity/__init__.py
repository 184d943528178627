"""Views of a sentence's rival parses."""

from cky.views.ambiguity.all_parses import ALL_PARSES
from cky.views.ambiguity.growth import GROWTH

VIEWS = (ALL_PARSES, GROWTH)
