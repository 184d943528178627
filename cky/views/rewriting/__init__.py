"""Views of rewriting a grammar: left recursion, left factoring and useless symbols."""

from cky.scene.view import View
from cky.views.rewriting.left_factoring import LEFT_FACTORING
from cky.views.rewriting.left_recursion import LEFT_RECURSION
from cky.views.rewriting.useless_symbols import USELESS_SYMBOLS

VIEWS: tuple[View, ...] = (LEFT_RECURSION, LEFT_FACTORING, USELESS_SYMBOLS)
