"""Facts about a grammar's symbols, each a small calculation on its rules."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Set
from itertools import pairwise

from cky.grammar.model import Grammar, RightSide, Rule, Symbol, Word
from cky.support.graphs import breadth_first, cycles, strongly_connected_components
from cky.weights.equations import solve
from cky.weights.semirings import COST


def categories_in(rule: Rule) -> list[str]:
    """The categories on the rule's right side."""
    return [symbol for symbol in rule.rhs if isinstance(symbol, str)]


def words_in(rule: Rule) -> list[Word]:
    return [symbol for symbol in rule.rhs if isinstance(symbol, Word)]


def reachable(grammar: Grammar) -> set[str]:
    """The categories that the start symbol can lead to."""

    def children(category: str) -> Iterator[str]:
        for rule in grammar.by_lhs.get(category, ()):
            yield from categories_in(rule)

    return set(breadth_first([grammar.start], children))


def fewest_words(grammar: Grammar) -> dict[str, float]:
    """The length of each category's shortest phrase. An unproductive category is left out."""
    equations = {
        lhs: [(len(words_in(rule)), categories_in(rule)) for rule in rules]
        for lhs, rules in grammar.by_lhs.items()
    }
    return solve(equations, COST)


def nullable(grammar: Grammar) -> set[str]:
    """The categories that derive the empty string."""
    if all(rule.rhs for rule in grammar.rules):
        return set()
    return {category for category, length in fewest_words(grammar).items() if length == 0}


def can_have_words(grammar: Grammar) -> set[str]:
    """The categories that derive some string other than the empty one."""
    productive = set(fewest_words(grammar))

    def parents(symbol: Symbol) -> Iterator[Symbol]:
        for index in grammar.uses.get(symbol, ()):
            rule = grammar.rules[index]
            if productive.issuperset(categories_in(rule)):
                yield rule.lhs

    words: list[Symbol] = [Word(word) for word in grammar.words]
    above_words = breadth_first(words, parents)
    return {symbol for symbol in above_words if isinstance(symbol, str)}


def without_useless_rules(grammar: Grammar) -> Grammar:
    """Drop the rules with an unproductive category, and then the unreachable ones."""
    productive = set(fewest_words(grammar))
    grammar = grammar.with_rules(
        rule for rule in grammar.rules if productive.issuperset(categories_in(rule))
    )
    reached = reachable(grammar)
    return grammar.with_rules(rule for rule in grammar.rules if rule.lhs in reached)


def restricted_to_words(grammar: Grammar, words: tuple[str, ...]) -> Grammar:
    """The grammar with only the rules whose every symbol can be built from these words."""
    kept = [index for index, rule in enumerate(grammar.rules) if not rule.rhs]
    built: set[Symbol] = {Word(word) for word in words}
    built.update(grammar.rules[index].lhs for index in kept)
    agenda = list(built)
    missing: dict[int, int] = {}  # index of a rule -> how many of its symbols are not built yet
    while agenda:
        for index in grammar.uses.get(agenda.pop(), ()):
            rule = grammar.rules[index]
            missing[index] = missing.get(index, len(rule.rhs)) - 1
            if missing[index] > 0:
                continue
            kept.append(index)
            if rule.lhs not in built:
                built.add(rule.lhs)
                agenda.append(rule.lhs)
    return grammar.with_rules(grammar.rules[index] for index in sorted(kept))


def left_corners(grammar: Grammar) -> dict[str, list[str]]:
    """For each category: itself, and all that can stand first under it at any depth."""

    def first_categories(category: str) -> Iterator[str]:
        for rule in grammar.by_lhs.get(category, ()):
            if rule.rhs and isinstance(rule.rhs[0], str):
                yield rule.rhs[0]

    direct = {
        category: dict.fromkeys(first_categories(category)) for category in grammar.categories
    }
    return {category: list(breadth_first([category], direct.__getitem__)) for category in direct}


def first_symbols(rule: Rule, nullables: Set[str]) -> RightSide:
    """The symbols that can stand first: the first one, and each that has only nullables before."""
    for position, symbol in enumerate(rule.rhs):
        if symbol not in nullables:
            return rule.rhs[: position + 1]
    return rule.rhs


def sole_symbols(rule: Rule, nullables: Set[str]) -> RightSide:
    """The symbols that can be all that is left of the right side."""
    non_nullable = tuple(symbol for symbol in rule.rhs if symbol not in nullables)
    if len(non_nullable) > 1:
        return ()
    return non_nullable or rule.rhs


Successors = Callable[[Rule, Set[str]], RightSide]  # one of the two functions above


def left_recursions(grammar: Grammar) -> list[list[Rule]]:
    """Chains of rules that bring a category back as its own first symbol, nullable ones aside."""
    return _rule_cycles(grammar, first_symbols)


def unary_cycles(grammar: Grammar) -> list[list[Rule]]:
    """Chains of rules that rewrite a category as itself and nothing more."""
    return _rule_cycles(grammar, sole_symbols)


def recursive_groups(grammar: Grammar, successors: Successors) -> list[list[str]]:
    """The groups of categories that lead to each other by `successors`, in the order written."""
    edges = _edges(grammar, successors)
    place = {category: number for number, category in enumerate(grammar.categories)}
    groups = [
        sorted(map(str, component), key=place.__getitem__)
        for component in strongly_connected_components(list(edges), edges.__getitem__)
        if len(component) > 1 or component[0] in edges[component[0]]
    ]
    return sorted(groups, key=lambda group: place[group[0]])


def _rule_cycles(grammar: Grammar, successors: Successors) -> list[list[Rule]]:
    edges = _edges(grammar, successors)
    symbol_cycles = cycles(list(edges), edges.__getitem__)
    return [[edges[A][B] for A, B in pairwise(cycle)] for cycle in symbol_cycles]


def _edges(grammar: Grammar, successors: Successors) -> dict[Symbol, dict[Symbol, Rule]]:
    """An edge from each rule's left side to its successors, with the first rule that gives it."""
    nullables = nullable(grammar)
    edges: dict[Symbol, dict[Symbol, Rule]] = defaultdict(dict)
    for rule in grammar.rules:
        for symbol in successors(rule, nullables):
            edges[rule.lhs].setdefault(symbol, rule)
    return edges


def non_cnf_rules(grammar: Grammar) -> list[Rule]:
    """The rules not of the form A → B C or A → word. A start that no rule uses may be empty."""
    start_is_used = any(grammar.start in rule.rhs for rule in grammar.rules)

    def is_in_cnf(rule: Rule) -> bool:
        if not rule.rhs:
            return rule.lhs == grammar.start and not start_is_used
        return rule.is_lexical or len(rule.rhs) == len(categories_in(rule)) == 2

    return [rule for rule in grammar.rules if not is_in_cnf(rule)]
