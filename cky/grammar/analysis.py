"""Facts about a grammar's symbols, each a small calculation on its rules."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace

from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.support.graphs import cycles, reach
from cky.support.numbers import clean
from cky.weights.equations import solve
from cky.weights.semirings import COST


def categories_in(rule: Rule) -> list[str]:
    return [symbol for symbol in rule.rhs if isinstance(symbol, str)]


def reachable(grammar: Grammar) -> set[str]:
    """The categories that the start symbol can lead to."""

    def below(category: str) -> Iterator[str]:
        return (c for rule in grammar.by_lhs.get(category, ()) for c in categories_in(rule))

    return set(reach([grammar.start], below))


def fewest_words(grammar: Grammar) -> dict[str, float]:
    """The length of each category's shortest phrase. A category with no phrase is left out."""
    ways = {
        lhs: [(sum(isinstance(s, Word) for s in rule.rhs), categories_in(rule)) for rule in rules]
        for lhs, rules in grammar.by_lhs.items()
    }
    return solve(ways, COST)


def nullable(grammar: Grammar) -> set[str]:
    """The categories that can be empty."""
    if all(rule.rhs for rule in grammar.rules):
        return set()
    return {category for category, length in fewest_words(grammar).items() if length == 0}


def useful(grammar: Grammar) -> Grammar:
    """The grammar without the rules that no tree of a sentence can use."""
    productive = fewest_words(grammar)
    kept = grammar.with_rules(
        r for r in grammar.rules if all(c in productive for c in categories_in(r))
    )
    found = reachable(kept)
    return kept.with_rules(rule for rule in kept.rules if rule.lhs in found)


def _cycles(grammar: Grammar, leads_to: Callable[[Rule], Iterable[Symbol]]) -> list[list[Rule]]:
    links: Mapping[Symbol, dict[Symbol, Rule]] = defaultdict(dict)
    for rule in grammar.rules:
        for symbol in leads_to(rule):
            links[rule.lhs].setdefault(symbol, rule)
    found = cycles(list(links), lambda symbol: links[symbol])
    return [[links[a][b] for a, b in zip(cycle, cycle[1:])] for cycle in found]


def left_recursions(grammar: Grammar) -> list[list[Rule]]:
    """Chains of rules that bring a category back as its own first symbol, empty ones aside."""
    empty = nullable(grammar)

    def first_symbols(rule: Rule) -> Iterator[Symbol]:
        for symbol in rule.rhs:
            yield symbol
            if symbol not in empty:
                return

    return _cycles(grammar, first_symbols)


def unary_cycles(grammar: Grammar) -> list[list[Rule]]:
    """Chains of rules that rewrite a category as itself and nothing more."""
    empty = nullable(grammar)

    def sole_symbols(rule: Rule) -> Iterable[Symbol]:
        solid = [symbol for symbol in rule.rhs if symbol not in empty]
        return () if len(solid) > 1 else solid or rule.rhs

    return _cycles(grammar, sole_symbols)


def left_corners(grammar: Grammar) -> dict[str, list[str]]:
    """For each category: itself, and all that can stand first under it at any depth."""

    def firsts(category: str) -> Iterator[str]:
        rules = grammar.by_lhs.get(category, ())
        return (rule.rhs[0] for rule in rules if rule.rhs and isinstance(rule.rhs[0], str))

    direct = {category: dict.fromkeys(firsts(category)) for category in grammar.categories}
    return {category: list(reach([category], direct.__getitem__)) for category in direct}


def outside_cnf(grammar: Grammar) -> list[Rule]:
    """The rules not of the form A → B C or A → word. A start that no rule uses may be empty."""
    start_is_used = any(grammar.start in rule.rhs for rule in grammar.rules)
    return [
        rule
        for rule in grammar.rules
        if not rule.is_lexical
        and not (len(rule.rhs) == len(categories_in(rule)) == 2)
        and (rule.rhs or rule.lhs != grammar.start or start_is_used)
    ]


def sums(grammar: Grammar) -> dict[str, float]:
    """Each category's rule weights added up."""
    return {lhs: sum(r.weight or 0 for r in rules) for lhs, rules in grammar.by_lhs.items()}


def for_words(grammar: Grammar, words: tuple[str, ...]) -> Grammar:
    """The rules whose every symbol can be built from these words."""
    missing: dict[int, int] = {}
    kept = [k for k, rule in enumerate(grammar.rules) if not rule.rhs]
    found: list[Symbol] = list(
        dict.fromkeys([*map(Word, words), *(grammar.rules[k].lhs for k in kept)])
    )
    seen = set(found)
    for symbol in found:
        for k in grammar.uses.get(symbol, ()):
            rule = grammar.rules[k]
            missing[k] = missing.get(k, len(rule.rhs)) - 1
            if not missing[k]:
                kept.append(k)
                if rule.lhs not in seen:
                    seen.add(rule.lhs)
                    found.append(rule.lhs)
    return grammar.with_rules(grammar.rules[k] for k in sorted(kept))


def normalised(grammar: Grammar) -> Grammar:
    """Each category's probabilities divided by their sum; equal shares where there are none."""
    total = sums(grammar) if grammar.weights == "probability" else {}
    rules = (
        rule._replace(
            weight=clean(
                (rule.weight or 0) / total[rule.lhs]
                if total.get(rule.lhs)
                else 1 / len(grammar.by_lhs[rule.lhs])
            )
        )
        for rule in grammar.rules
    )
    return replace(grammar.with_rules(rules), weights="probability")


def improper(grammar: Grammar) -> dict[str, float]:
    """The categories whose probabilities do not sum to 1, with their sums."""
    if grammar.weights != "probability":
        return {}
    return {lhs: total for lhs, total in sums(grammar).items() if abs(total - 1) > 1e-4}
