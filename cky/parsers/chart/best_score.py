"""The recursive parser bestScore(X, i, j), for a grammar in Chomsky normal form.

    bestScore(X, i, i + 1) = q(X → word)
    bestScore(X, i, j) = max over X → Y Z and k of
                         q(X → Y Z) × bestScore(Y, i, k) × bestScore(Z, k, j)

    X, Y, Z   categories
    i, k, j   fence posts: the start, the split and the end
    q         a rule's weight

With a memo it answers each call once, and does the work of CKY from the top down.
Each call has a shorter span than its caller, so the recursion is no deeper than the sentence
is long.
"""

from collections.abc import Generator, Iterable, Sequence
from typing import NamedTuple

from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.chart.chart import Item
from cky.weights.semirings import Value


class Backpointer(NamedTuple):
    rule: Rule
    parts: tuple[Item, ...]  # none for a lexical rule


class Call(NamedTuple):
    item: Item
    depth: int


class Return(NamedTuple):
    item: Item
    score: Value | None  # None: the category cannot cover these words
    backpointer: Backpointer | None
    from_memo: bool = False


def best_score(
    grammar: Grammar,
    words: Sequence[str],
    item: Item,
    memo: dict[Item, Return] | None,
    depth: int = 0,
) -> Generator[Call | Return, None, Value | None]:
    """Yield each call and each return, and return the item's best score."""
    yield Call(item, depth)
    if memo is not None and item in memo:
        yield memo[item]._replace(from_memo=True)
        return memo[item].score

    i, j, X = item
    semiring = grammar.semiring
    covered_words = tuple(map(Word, words[i:j]))
    best = Return(item, None, None)
    for rule in grammar.by_lhs.get(str(X), ()):
        if rule.rhs == covered_words:
            best = Return(item, semiring.of(rule.weight), Backpointer(rule, ()))
        if len(rule.rhs) == 2:
            Y, Z = rule.rhs
            for k in range(i + 1, j):
                left = yield from best_score(grammar, words, Item(i, k, Y), memo, depth + 1)
                right = yield from best_score(grammar, words, Item(k, j, Z), memo, depth + 1)
                if left is None or right is None:
                    continue
                score = semiring.product([semiring.of(rule.weight), left, right])
                if best.score is None or semiring.beats(score, best.score):
                    best = Return(item, score, Backpointer(rule, (Item(i, k, Y), Item(k, j, Z))))

    if memo is not None:
        memo[item] = best
    yield best
    return best.score


class CallCounts(NamedTuple):
    without_memo: int
    with_memo: int


def count_calls(grammar: Grammar, n: int) -> CallCounts:
    """How many calls a sentence of n words takes, without making them."""
    direct_calls: dict[Item, int] = {}  # the calls that an item's own loop makes
    all_calls: dict[Item, int] = {}  # its own call and all below it, without a memo

    def count(item: Item) -> int:
        if item not in all_calls:
            callees = _callees(grammar, item)
            direct_calls[item] = len(callees)
            all_calls[item] = 1 + sum(map(count, callees))
        return all_calls[item]

    without_memo = count(Item(0, n, grammar.start))
    return CallCounts(without_memo, 1 + sum(direct_calls.values()))


def _callees(grammar: Grammar, item: Item) -> list[Item]:
    i, j, X = item
    callees: list[Item] = []
    for rule in grammar.by_lhs.get(str(X), ()):
        if len(rule.rhs) == 2:
            Y, Z = rule.rhs
            for k in range(i + 1, j):
                callees += (Item(i, k, Y), Item(k, j, Z))
    return callees


class CallNode(NamedTuple):
    item: Item
    caller: int | None  # the number of the call that made this one
    repeated: bool  # was the same call made before?


def call_tree(events: Iterable[Call | Return]) -> list[CallNode]:
    """The calls, numbered from 0 in the order made."""
    calls: list[CallNode] = []
    latest_at_depth: dict[int, int] = {}
    called: set[Item] = set()
    for event in events:
        if isinstance(event, Call):
            caller = latest_at_depth.get(event.depth - 1)
            latest_at_depth[event.depth] = len(calls)
            calls.append(CallNode(event.item, caller, event.item in called))
            called.add(event.item)
    return calls
