"""Words that no table can tell apart, as they stand only in word rules of the same categories."""

from collections import defaultdict

from cky.grammar.model import Word
from cky.parsers.tables.first_follow import Lookahead, Sets


def word_classes(sets: Sets) -> list[tuple[Lookahead, ...]]:
    """All lookaheads, in the order written. Those of one class differ only in their own rules."""
    grammar = sets.grammar
    classes: dict[object, list[Lookahead]] = defaultdict(list)
    for lookahead in sets.lookaheads:
        uses = grammar.uses[lookahead] if isinstance(lookahead, Word) else []
        rules = [grammar.rules[number] for number in uses]
        if rules and all(rule.is_lexical for rule in rules):
            classes[frozenset(rule.lhs for rule in rules)].append(lookahead)
        else:
            classes[lookahead].append(lookahead)
    return [tuple(words) for words in classes.values()]
