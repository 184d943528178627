"""What the views of looking ahead share: their topic, their settings, and when they suit."""

from cky import limits
from cky.grammar.analysis import fewest_words
from cky.parsers.tables.table import LR_KINDS, Kind
from cky.scene.setting import Setting
from cky.scene.view import Inputs

TOPIC = "Looking ahead"

TABLE = Setting("table", "Table", Kind.LALR1, {kind: kind.title_text for kind in LR_KINDS})
RESOLVE = Setting("resolve", "Resolve conflicts as yacc does: shift, or take the first rule", False)
LOOKAHEADS = Setting("lookaheads", "LR(1) states, with their lookaheads", False)


def suits_tables(inputs: Inputs) -> bool:
    """Is the grammar small, and has it a sentence?"""
    grammar = inputs.grammar
    is_small = len(grammar.rules) <= limits.CHECKED_TABLE_RULES
    return is_small and grammar.start in fewest_words(grammar)
