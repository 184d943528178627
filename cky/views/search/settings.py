"""The settings that the search views share."""

from cky import limits
from cky.parsers.search.search import Strategy
from cky.scene.setting import Setting

FURTHER = Setting("further", "Go on to further parses", False)
GREEDY = Setting("greedy", "Greedy: never backtrack", False)
OUTLINE = Setting("outline", "List the whole search as an outline", False)
STRATEGY = Setting(
    "strategy",
    "Order of search",
    Strategy.DEPTH_FIRST,
    {strategy: strategy.capitalize() for strategy in Strategy},
)
MAX_STEPS = Setting(
    "max_steps",
    "Stop after this many steps",
    limits.SEARCH_STEPS,
    bounds=(1, limits.MOST_SEARCH_STEPS),
)
