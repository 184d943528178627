"""Views of the search parsers, Earley's parser and the left-corner parser."""

from cky.views.search.bottom_up import BOTTOM_UP
from cky.views.search.compare import COMPARE
from cky.views.search.earley import EARLEY
from cky.views.search.left_corner import LEFT_CORNER
from cky.views.search.recursive_descent import RECURSIVE_DESCENT
from cky.views.search.shift_reduce import SHIFT_REDUCE
from cky.views.search.top_down import TOP_DOWN

VIEWS = (RECURSIVE_DESCENT, SHIFT_REDUCE, TOP_DOWN, BOTTOM_UP, EARLEY, LEFT_CORNER, COMPARE)
