"""Faults in a grammar's symbols: undefined, unreachable and unproductive ones."""

from cky.grammar.analysis import fewest_words, nullable, reachable, words_in
from cky.grammar.model import Grammar
from cky.support.spelling import near

# A lexicon of this many unquoted words is full of capitals and near matches, which prove nothing.
LARGE_LEXICON = 300


def undefined_symbols(grammar: Grammar) -> list[str]:
    """Symbols with no rules that are categories, or were probably meant as categories."""
    without_rules = [name for name in grammar.categories if name not in grammar.by_lhs]
    return without_rules + _words_meant_as_categories(grammar)


def _words_meant_as_categories(grammar: Grammar) -> list[str]:
    if not grammar.unquoted:
        return []
    in_long_rules = {
        word.text for rule in grammar.rules if len(rule.rhs) > 1 for word in words_in(rule)
    }
    others_are_quoted = len(grammar.unquoted) < len(grammar.words)
    unused_categories = {name.casefold() for name in grammar.by_lhs if name not in grammar.uses}
    unused_categories.discard(grammar.start.casefold())

    def looks_like_category(name: str) -> bool:
        if not any(map(str.isalpha, name)):
            return False
        if others_are_quoted or name.casefold() in unused_categories:
            return True
        if len(grammar.unquoted) >= LARGE_LEXICON:
            return False
        if name in in_long_rules:
            return name[0].isupper() or (len(name) > 2 and bool(near(name, grammar.by_lhs)))
        return name.isupper() and len(name) > 1

    return [name for name in sorted(grammar.unquoted) if looks_like_category(name)]


def unreachable_categories(grammar: Grammar) -> list[str]:
    """Those with rules that the start symbol never leads to."""
    reached = reachable(grammar)
    return [category for category in grammar.by_lhs if category not in reached]


def unproductive_categories(grammar: Grammar) -> list[str]:
    """Those with rules that derive no string of words."""
    productive = fewest_words(grammar)
    return [category for category in grammar.by_lhs if category not in productive]


def nullable_categories(grammar: Grammar) -> list[str]:
    """Those that derive the empty string, in the order written."""
    nullables = nullable(grammar)
    return [category for category in grammar.by_lhs if category in nullables]
