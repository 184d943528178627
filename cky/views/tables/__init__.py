"""Views of looking ahead: FIRST and FOLLOW, and the LL and LR parsers with their tables."""

from cky.views.tables.automaton import LR_AUTOMATON
from cky.views.tables.first_follow import FIRST_FOLLOW
from cky.views.tables.ll1_table import LL1_TABLE
from cky.views.tables.lr_parser import LR_PARSER
from cky.views.tables.lr_table import LR_TABLE
from cky.views.tables.predictive import PREDICTIVE

VIEWS = (FIRST_FOLLOW, LL1_TABLE, PREDICTIVE, LR_AUTOMATON, LR_TABLE, LR_PARSER)
