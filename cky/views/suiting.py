"""Quick questions about inputs, from which a view says whether it can show them."""

from cky import limits
from cky.grammar.model import Grammar
from cky.grammar.sentence import Sentence
from cky.scene.view import Inputs

QUICK_RULE_TRIALS = 8_000  # the most work for which the menu of views parses a sentence


def is_short(inputs: Inputs) -> bool:
    """Can the sentence be stepped through?"""
    return len(inputs.sentence.words) <= limits.STEPPED_WORDS


def rule_trials(grammar: Grammar, sentence: Sentence) -> int:
    """About how often a chart parser tries a rule at a split point."""
    return len(grammar.rules) * len(sentence.words) ** 3 // 6


def is_quick_to_parse(grammar: Grammar, sentence: Sentence) -> bool:
    return rule_trials(grammar, sentence) <= QUICK_RULE_TRIALS
