"""Every limit on input and work, in one place. docs/limits.md describes them."""

from cky.errors import LimitError

MB = 1024 * 1024

STEPPED_WORDS = 40
PARSED_WORDS = 250
GRAMMAR_BYTES = 10 * MB
RULES = 200_000
RIGHT_SIDE = 100
SEARCH_STEPS = 20_000
MOST_SEARCH_STEPS = 100_000
CORPUS_BYTES = 50 * MB
TREE_DEPTH = 200

SCENE_STEPS = 40_000
TREE_NODES = 20_000
COUNT_DIGITS = 4_000
CYCLE_SYMBOLS = 2_000
EXACT_LOOK_UPS = 15_000_000
STATE_STEPS = 1_000_000
FOREST_EDGES = 2_000_000
CHART_ITEMS = 40_000_000
SHOWN_GRAMMAR_RULES = 400
DESCRIPTION_CHARACTERS = 2_000


def check(amount: int, limit: int, subject: str, unit: str, mend: str = "") -> None:
    """Refuse an amount past its limit: "The sentence has 300 words; the limit is 250 words." """
    if amount > limit:
        raise LimitError(
            f"{subject} has {amount:,} {unit}; the limit is {limit:,} {unit}. {mend}".strip()
        )


def check_size(size: int, limit: int, subject: str) -> None:
    """Refuse a text of more than `limit` bytes."""
    if size > limit:
        raise LimitError(f"{subject} is larger than the limit of {limit // MB} MB.")
