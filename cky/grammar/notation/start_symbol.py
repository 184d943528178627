"""The start symbol of a grammar that does not declare one."""

from cky.grammar.analysis import reachable
from cky.grammar.model import Grammar, Rule
from cky.grammar.notation.raw_grammar import RawGrammar


def guess_start(raw: RawGrammar, rules: tuple[Rule, ...]) -> str:
    """The first rule's left side, unless it cannot reach a category with a usual start's name.

    NLTK always takes the first. There, only a part of speech gives way.
    """
    first = rules[0].lhs
    grammar = Grammar(rules, first)
    usual = next((name for name in raw.usual_starts if name in grammar.by_lhs), first)
    if usual == first or usual in reachable(grammar):
        return first
    is_lexical = all(rule.is_lexical for rule in grammar.by_lhs[first])
    if raw.starts_with_first_rule and (first in raw.usual_starts or not is_lexical):
        note = (
            f"The start symbol is {first}, on the left of the first rule, as in NLTK. It cannot"
            f" reach {usual}. To start from {usual}, add %start {usual}."
        )
        raw.add_note("start", 0, note)
        return first
    note = (
        f"The start symbol is {usual}, because {first}, on the left of the first rule, cannot "
        f"reach it. To start from {first}, add %start {first}."
    )
    raw.add_note("start", 0, note)
    return usual
