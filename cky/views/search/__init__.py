"""Views of the search parsers, Earley's parser and the left-corner parser."""

from cky.views.search.comparison import COMPARISON
from cky.views.search.searches import SEARCHES
from cky.views.search.state_sets import DOTTED

VIEWS = (*SEARCHES, *DOTTED, COMPARISON)
