"""The recursive parser bestScore(X, i, j), for a grammar in Chomsky normal form.

With a memo it asks each question once, and does the work of CKY from the top down.
"""

from collections.abc import Generator, Sequence
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.chart.chart import Item
from cky.weights.semirings import Value


class Call(NamedTuple):
    item: Item
    depth: int


class Return(NamedTuple):
    item: Item
    score: Value | None  # None: the category cannot cover these words
    way: tuple[Rule, int] | None  # the best rule and split
    remembered: bool = False


def best_score(
    grammar: Grammar,
    words: Sequence[str],
    item: Item,
    memo: dict[Item, Return] | None,
    depth: int = 0,
) -> Generator[Call | Return, None, Value | None]:
    yield Call(item, depth)
    if memo is not None and item in memo:
        yield memo[item]._replace(remembered=True)
        return memo[item].score
    (i, j, X), semiring = item, grammar.semiring
    best, way = None, None
    for rule in grammar.by_lhs.get(str(X), ()):
        if rule.rhs == tuple(map(Word, words[i:j])):
            best, way = semiring.of(rule.weight), (rule, i)
        for k in range(i + 1, j) if len(rule.rhs) == 2 else ():
            Y, Z = rule.rhs
            left = yield from best_score(grammar, words, Item(i, k, Y), memo, depth + 1)
            right = yield from best_score(grammar, words, Item(k, j, Z), memo, depth + 1)
            if left is not None and right is not None:
                score = semiring.product([semiring.of(rule.weight), left, right])
                if best is None or semiring.beats(score, best):
                    best, way = score, (rule, k)
    if memo is not None:
        memo[item] = Return(item, best, way)
    yield Return(item, best, way)
    return best


def count_calls(grammar: Grammar, n: int) -> tuple[int, int]:
    """How many calls a sentence of n words takes without a memo, and with one."""
    plain: dict[Item, int] = {}
    asked = 1

    def calls(item: Item) -> int:
        nonlocal asked
        if item not in plain:
            pairs = [r.rhs for r in grammar.by_lhs.get(str(item.label), ()) if len(r.rhs) == 2]
            splits = [(Y, Z, k) for Y, Z in pairs for k in range(item.start + 1, item.end)]
            asked += 2 * len(splits)
            plain[item] = 1 + sum(
                [calls(Item(item.start, k, Y)) + calls(Item(k, item.end, Z)) for Y, Z, k in splits]
            )
        return plain[item]

    return calls(Item(0, n, grammar.start)), asked
