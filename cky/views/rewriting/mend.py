"""Buttons that put a rewritten grammar in the editor, for views whose parser needs one."""

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.rewrite.left_factoring import left_factor
from cky.grammar.rewrite.left_recursion import remove_left_recursion
from cky.grammar.rewrite.rewriting import Pass, Rewriting
from cky.scene.scene import Action
from cky.scene.view import GRAMMAR

MEND = "Remove the left recursion"
FACTOR = "Left-factor the grammar"


def mend_actions(grammar: Grammar) -> list[Action]:
    """A button that removes the left recursion, if there is some and that succeeds."""
    return _actions(MEND, grammar, remove_left_recursion)


def factor_actions(grammar: Grammar) -> list[Action]:
    """A button that left-factors the grammar, if some rules of a category begin alike."""
    return _actions(FACTOR, grammar, left_factor)


def _actions(label: str, grammar: Grammar, rewrite: Pass) -> list[Action]:
    """The view stays, so it parses again with the new grammar."""
    if rewrite not in grammar.memo:
        grammar.memo[rewrite] = _rewritten_text(grammar, rewrite)
    text = grammar.memo[rewrite]
    return [Action(label, inputs={GRAMMAR.name: text})] if text else []


def _rewritten_text(grammar: Grammar, rewrite: Pass) -> str:
    if len(grammar.rules) > limits.MENDED_RULES:
        return ""
    try:
        rewriting = Rewriting(grammar, [rewrite], limits.MENDED_RULES)
    except CkyError:
        return ""
    text = str(rewriting.result) if rewriting.is_needed else ""
    return text if len(text) <= limits.EDITOR_CHARACTERS else ""
