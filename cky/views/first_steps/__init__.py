"""Views for a newcomer: phrases, rules, trees and spans."""

from cky.views.first_steps.constituents import CONSTITUENTS
from cky.views.first_steps.four_parts import FOUR_PARTS
from cky.views.first_steps.leftmost import LEFTMOST
from cky.views.first_steps.read_tree import READ_TREE
from cky.views.first_steps.shared_phrases import SHARED_PHRASES
from cky.views.first_steps.spans import SPANS
from cky.views.first_steps.word_swaps import WORD_SWAPS

VIEWS = (CONSTITUENTS, LEFTMOST, FOUR_PARTS, WORD_SWAPS, READ_TREE, SPANS, SHARED_PHRASES)
