"""Views of the search parsers, Earley's parser and the left-corner parser."""

from cky.views.search.compare import COMPARISON
from cky.views.search.search_scene import SEARCHES
from cky.views.search.state_set_scene import DOTTED

VIEWS = (*SEARCHES, *DOTTED, COMPARISON)
