"""Train on some trees, parse the others from their words alone, and score the result."""

import math
import statistics
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.learning.metrics import Tally, added
from cky.parsers.batch import in_batch
from cky.parsers.chart.binarize import binarized
from cky.parsers.chart.forest import Forest
from cky.parsers.chart.kernel import ArrayChart, Keep
from cky.parsers.outcome import CkyOutcome
from cky.treebank.parseval import WRAPPERS, Conventions, reading, score
from cky.weights.semirings import BEST

HELD_OUT = 5  # every fifth tree


class Result(NamedTuple):
    gold: Tree
    parsed: Tree | None
    tally: Tally
    seconds: float = 0.0
    entries: int = 0
    look_ups: int = 0


def split(trees: Sequence[Tree], most: int, longest: int) -> tuple[list[Tree], list[Tree]]:
    """Training trees, and at most `most` held-out ones of at most `longest` words."""
    train = [tree for k, tree in enumerate(trees, 1) if k % HELD_OUT]
    test = [tree for tree in trees[HELD_OUT - 1 :: HELD_OUT] if len(tree.leaves()) <= longest]
    if not test:
        raise CkyError(
            f"Every fifth tree is held out, and none of those has {longest} words or fewer. Add"
            " trees."
        )
    return train, test[:: math.ceil(len(test) / most)]


def tally(gold: Tree, parsed: Tree | None) -> Tally:
    """Labelled brackets. Unlike in EVALB, a sentence with no parse counts against recall."""
    for conventions in (Conventions(), Conventions(deleted=WRAPPERS)):
        if (found := score(gold, parsed, conventions)).status == "valid":
            return found.labelled  # the second try is for punctuation tagged as something else
    return Tally(0, 0, len(reading(gold, Conventions()).brackets))


def best_tree(grammar: Grammar, words: list[str]) -> Tree | None:
    return next(
        (tree for tree, _ in CkyOutcome(grammar, read_sentence(words, grammar)).trees(1)), None
    )


def evaluate(
    grammar: Grammar, test: Sequence[Tree], tick: Callable[[float], object]
) -> list[Result]:
    results = []
    for gold, parsed in zip(test, in_batch(best_tree, grammar, [tree.leaves() for tree in test])):
        results.append(Result(gold, parsed, tally(gold, parsed)))
        tick(len(results) / len(test))
    return results


def kernel_chart(grammar: Grammar, words: list[str], keep: Keep | None = None) -> ArrayChart:
    return ArrayChart(binarized(grammar), read_sentence(words, grammar).words, BEST, keep)


def timed(grammar: Grammar, gold: Tree, pruner: Callable[[list[str]], Keep | None]) -> Result:
    """Parse on the kernel, by this thread's own clock. The time includes any coarse pass."""
    words, began = gold.leaves(), time.thread_time()
    chart = kernel_chart(grammar, words, pruner(words))
    seconds = time.thread_time() - began
    outcome = CkyOutcome(grammar, read_sentence(words, grammar))
    parsed = next((outcome.restored(tree) for tree, _ in Forest(chart).ranked(chart.root)), None)
    entries = sum(len(found.slots) for found in chart.entries.values())
    return Result(gold, parsed, tally(gold, parsed), seconds, entries, chart.look_ups)


def overall(results: Sequence[Result]) -> Tally:
    return added([result.tally for result in results])


def exponent(points: Sequence[tuple[float, float]]) -> tuple[float, float] | None:
    """(a, b) such that y ≈ a × x^b, by least squares on the logs."""
    logs = [(math.log(x), math.log(y)) for x, y in points if x > 1 and y > 0]
    if len({x for x, _ in logs}) < 2:
        return None
    slope, intercept = statistics.linear_regression([x for x, _ in logs], [y for _, y in logs])
    return math.exp(intercept), slope
