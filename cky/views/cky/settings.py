"""The settings of the CKY view, and the names that its steps use."""

from enum import StrEnum

from cky.parsers.chart.cky import Order
from cky.scene.setting import Setting

LEVELS = ("pair", "rule", "split", "cell")  # what one can step by
PAIR_LEVEL, RULE_LEVEL, SPLIT_LEVEL, CELL_LEVEL = range(len(LEVELS))


class Mode(StrEnum):
    """What each entry of the chart holds."""

    RECOGNISE = "recognise"
    COUNT = "count"
    BEST = "best"
    TOTAL = "total"
    EVERY = "every"


class Operation(StrEnum):
    """What a step does, as `cky trace --json` names it."""

    START = "start"
    APPLY = "apply"
    MISS = "miss"
    CYCLE = "cycle"
    WORD = "word"
    UNKNOWN = "unknown"
    KEEP_BEST = "keep best"
    REJECT = "reject"
    ACCEPT = "accept"
    FOLLOW = "follow"
    END = "end"


MODE = Setting(
    "mode",
    "Each entry holds",
    Mode.BEST,
    {
        Mode.RECOGNISE: "Recognise",
        Mode.COUNT: "Count trees",
        Mode.BEST: "Best probability or cost",
        Mode.TOTAL: "Total probability",
        Mode.EVERY: "Keep every derivation",
    },
)
ORDER = Setting(
    "order",
    "Fill the chart",
    Order.COLUMN,
    {Order.COLUMN: "By column", Order.LENGTH: "By span length"},
)
