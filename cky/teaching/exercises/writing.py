"""What the exercises whose answer is a grammar share. They are checked at every edit."""

from collections.abc import Sequence

from cky import limits
from cky.grammar.model import Grammar
from cky.parsers.outcome import CkyOutcome
from cky.parsers.splitting import read_for_parsing
from cky.scene.markup import paragraphs
from cky.scene.panel import Panel
from cky.scene.setting import Setting
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Field, Inputs, cached_grammar
from cky.views.verdict import no_parse_reasons

UP_TO = Setting(
    "up_to", "Most words in a checked sentence", 6, bounds=(1, limits.COMPARED_SENTENCE_WORDS)
)


def read_attempt(inputs: Inputs, field: Field) -> Grammar | None:
    """The student's grammar; None while its box is blank."""
    if not inputs.text(field).strip():
        return None
    return inputs.read(field, cached_grammar)


def counterexample_panel(attempt: Grammar, sentence: str | Sequence[str]) -> Panel:
    """The tree that a sentence should not have, or why it lacks one."""
    outcome = CkyOutcome(attempt, read_for_parsing(sentence, attempt))
    if outcome.first:
        tree, _ = outcome.first
        return Panel("evidence", "Your grammar gives it this tree", draw_tree(tree))
    reasons = no_parse_reasons(outcome, advise=False)  # advice would give away a rule
    return Panel("evidence", "Why your grammar has no parse", paragraphs(reasons), fit=False)
