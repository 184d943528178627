"""The options of the parsers. Each parser reads those that apply to it."""

from dataclasses import dataclass

from cky import limits
from cky.parsers.search.search import Strategy
from cky.parsers.tables.table import Kind
from cky.parsers.weighted.figures_of_merit import FigureOfMerit


@dataclass(frozen=True)
class Options:
    max_steps: int = limits.SEARCH_STEPS
    strategy: Strategy = Strategy.DEPTH_FIRST  # for top-down and bottom-up search
    greedy: bool = False  # keep no backtrack points
    first_only: bool = False  # stop at the first parse
    merit: FigureOfMerit = FigureOfMerit.RAW  # for best-first parsing
    table: Kind = Kind.LALR1  # for the LR parser
