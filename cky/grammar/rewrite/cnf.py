"""Chomsky normal form, as a chain of passes.

Each sentence keeps its total probability or lowest cost. If the language has the empty sentence,
the start symbol keeps one empty rule and is used in no rule.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.analysis import nullable, outside_cnf, useful
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.grammar.rewrite.rewriting import Added, Restore, Rewriting
from cky.support.graphs import components
from cky.support.numbers import clean
from cky.weights.equations import best_ways, solve
from cky.weights.semirings import COST, TOTAL

MOST_NULLABLE = 3  # a rule with more is cut into pairs first, as k of them would give 2^k rules
ALMOST_ONE = 1 - 1e-7


class Change(NamedTuple):
    kind: str
    subject: object
    removed: Sequence[Rule]
    added: Sequence[Added]


class Style(NamedTuple):
    side: Literal["right", "left"] = "right"  # where the helper goes
    names: Literal["at", "x"] = "at"  # @VP_V or X1


def convert(g: Rewriting, style: Style) -> Iterator[Change]:
    yield from remove_empty_rules(g, style)
    yield from remove_unary_rules(g)
    yield from lift_words(g, style)
    for rule in g:
        if len(rule.rhs) > 2:
            yield binarise(g, rule, style)
    yield from drop_useless(g)


def to_cnf(grammar: Grammar, style: Style | None = None) -> Grammar:
    g = Rewriting(grammar)
    for _ in convert(g, style or Style()):
        pass
    return result(g)


def result(g: Rewriting) -> Grammar:
    grammar = g.grammar()
    assert not outside_cnf(grammar)
    if not grammar.rules:
        raise CkyError(
            f"{g.start} derives no sentence, so no rule is left. Give it a rule that ends."
        )
    if grammar.weights == "none":
        return grammar
    if grammar.weights == "probability" and any((r.weight or 0) > 1.000001 for r in grammar.rules):
        raise _too_heavy()
    most = 1.0 if grammar.weights == "probability" else math.inf
    return grammar.with_rules(
        r._replace(weight=min(clean(r.weight or 0), most)) for r in grammar.rules
    )


def _too_heavy() -> CkyError:
    return CkyError(
        "Some rules would get a probability above 1, because a category's probabilities sum to "
        "more than 1. Normalise the grammar first."
    )


def way_back(g: Rewriting, tree: Tree | str) -> Any:
    """A converted tree in the original rules. Where rules were merged, it takes one of them."""
    if isinstance(tree, str):
        return tree
    rhs = tuple(Word(child) if isinstance(child, str) else child.label() for child in tree)
    return g.restorers[tree.label(), rhs]([way_back(g, child) for child in tree])


def remove_empty_rules(g: Rewriting, style: Style) -> Iterator[Change]:
    """Write each rule with and without its nullable symbols.

    A category that stays is then never empty, so its probabilities are divided by 1 − P(empty),
    and each use of it is multiplied by the same. A PCFG remains a PCFG.
    """
    empty = nullable(g.grammar())
    if not empty:
        return
    for rule in g:
        if sum(symbol in empty for symbol in rule.rhs) > MOST_NULLABLE:
            yield binarise(g, rule, style)._replace(kind="cut first")
    if g.start in empty and any(g.start in rule.rhs for rule in g):
        old, g.start = g.start, g.fresh(f"{g.start}0")
        yield Change(
            "new start", old, [], [g.add(g.start, (old,), [g.one], lambda parts: parts[0])]
        )
    g.helpers.clear()  # they are about to change, so later rules cannot share them
    weights, trees = _empty_derivations(g)
    yield Change("nullable", weights, [], [])
    stays: dict[Symbol, float] = {}
    if g.original.weights == "probability":
        stays = {a: 1 - p for a, p in weights.items() if p and p < ALMOST_ONE and a != g.start}
    touched = [rule for rule in g if rule.lhs in weights or any(s in weights for s in rule.rhs)]
    restorers = [g.remove(rule) for rule in touched]
    for rule, restore in zip(touched, restorers):
        added = []
        for keep in itertools.product(
            *[(True, False) if s in weights else (True,) for s in rule.rhs]
        ):
            rhs = tuple(itertools.compress(rule.rhs, keep))
            factors = [stays.get(s) if kept else weights[s] for s, kept in zip(rule.rhs, keep)]
            if rhs or rule.lhs == g.start:
                filled = _filling(
                    restore, [None if kept else trees[s] for s, kept in zip(rule.rhs, keep)]
                )
                added.append(
                    g.add(rule.lhs, rhs, [rule.weight, *factors], filled, stays.get(rule.lhs, 1))
                )
        yield Change("empty", [s for s in dict.fromkeys(rule.rhs) if s in weights], [rule], added)


def _empty_derivations(g: Rewriting) -> tuple[dict[Symbol, float | None], dict[Symbol, Any]]:
    """For each nullable category: the weight of being empty, and its best empty tree."""
    grammar, kind = g.grammar(), g.original.weights
    rules = grammar.by_lhs
    ways: dict[Symbol, list] = {
        a: [(grammar.semiring.of(r.weight), r.rhs) for r in rules[a]] for a in rules
    }
    trees: dict[Symbol, Any] = {}
    for a, (_, k) in best_ways(ways, grammar.semiring).items():  # parts come before their parents
        rule = rules[str(a)][k]
        trees[a] = g.restorers[rule[:2]]([trees[symbol] for symbol in rule.rhs])
    values = solve(ways, TOTAL if kind == "probability" else COST)
    if math.inf in values.values():
        raise _too_heavy()
    lower = {"probability": math.exp, "cost": float, "none": lambda _: None}[kind]
    return {a: lower(values[a]) for a in ways if a in values}, trees


def _filling(restore: Restore, gaps: list[Any]) -> Restore:
    def filled(parts: list[Any]) -> Any:
        given = iter(parts)
        return restore([next(given) if gap is None else gap for gap in gaps])

    return filled


def remove_unary_rules(g: Rewriting) -> Iterator[Change]:
    """From the bottom up, give A the rules of B in place of A → B. A cycle shrinks to B → B."""
    above: dict[str, dict[str, None]] = defaultdict(dict)
    for rule in g:
        if rule.is_unary:
            above[str(rule.rhs[0])][rule.lhs] = None
    groups = components(list(above), lambda b: above.get(b, ()))
    for B in itertools.chain(*reversed(groups)):
        if loop := g.rules.get(B, {}).get((B,)):
            yield _remove_loop(g, loop)
        for rule in [r for A in above[B] if (r := g.rules[A].get((B,)))]:
            outer, added = g.remove(rule), []
            for below in g.rules.get(B, {}).values():
                restore = _stacked(outer, g.restorers[below[:2]])
                added.append(g.add(rule.lhs, below.rhs, [rule.weight, below.weight], restore))
                if below.is_unary:
                    above[str(below.rhs[0])][rule.lhs] = None
            yield Change("unary", B, [rule], added)


def _stacked(outer: Restore, inner: Restore) -> Restore:
    return lambda parts: outer([inner(parts)])


def _remove_loop(g: Rewriting, loop: Rule) -> Change:
    """The turns round B → B multiply B's other rules by 1 + p + p² + … = 1 / (1 − p)."""
    g.remove(loop)
    others = list(g.rules[loop.lhs].values())
    if g.original.weights != "probability" or not loop.weight:
        return Change("loop", loop.lhs, [loop], [])
    if loop.weight >= 1:
        if any(rule.weight for rule in others) and loop.lhs in useful(g.grammar()).by_lhs:
            raise _too_heavy()
        return Change("loop", loop.lhs, [loop], [])
    added = [g.add(r.lhs, r.rhs, [r.weight], g.remove(r), 1 - loop.weight) for r in others]
    return Change("loop", loop.lhs, [loop, *others], added)


def lift_words(g: Rewriting, style: Style) -> Iterator[Change]:
    """Give each word inside a longer rule a category of its own."""
    for rule in g:
        words = [s for s in dict.fromkeys(rule.rhs) if isinstance(s, Word) and len(rule.rhs) > 1]
        added = []
        for word in words:
            if word not in g.helpers:
                g.helpers[word] = _name(g, style, f"@{word}")
                added.append(g.add(g.helpers[word], (word,), [g.one], lambda parts: parts[0]))
        if words:
            rhs = tuple(g.helpers.get(symbol, symbol) for symbol in rule.rhs)
            yield Change(
                "lift", words, [rule], [g.add(rule.lhs, rhs, [rule.weight], g.remove(rule)), *added]
            )


def _name(g: Rewriting, style: Style, telling: str) -> str:
    return g.fresh(telling) if style.names == "at" else g.fresh("X", numbered=True)


def binarise(g: Rewriting, rule: Rule, style: Style) -> Change:
    """Peel off one symbol at a time, and let a helper stand for the rest."""
    right = style.side == "right"
    lhs, rhs, weight = rule
    restore, added, name = g.remove(rule), [], f"@{rule.lhs}"
    while len(rhs) > 2:
        peeled, rest = (rhs[0], rhs[1:]) if right else (rhs[-1], rhs[:-1])
        name += f"_{peeled}"
        key = rest if style.names == "x" else (name, rest)
        if not (shared := key in g.helpers):
            g.helpers[key] = _name(g, style, name)
        pair = (peeled, g.helpers[key]) if right else (g.helpers[key], peeled)
        added.append(g.add(lhs, pair, [weight], _spread(restore, right)))
        if shared:
            return Change("binarise", rule.lhs, [rule], added)
        lhs, rhs, weight, restore = g.helpers[key], rest, g.one, list
    return Change("binarise", rule.lhs, [rule], [*added, g.add(lhs, rhs, [weight], restore)])


def _spread(restore: Restore, right: bool) -> Restore:
    return lambda parts: restore([parts[0], *parts[1]] if right else [*parts[0], parts[1]])


def drop_useless(g: Rewriting) -> Iterator[Change]:
    kept = set(useful(g.grammar()).rules)
    for lhs, rules in itertools.groupby((rule for rule in g if rule not in kept), lambda r: r.lhs):
        dropped = list(rules)
        for rule in dropped:
            g.remove(rule)
        yield Change("useless", lhs, dropped, [])
