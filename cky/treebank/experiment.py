"""Train on some trees, parse the others from their words alone, and score the result."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.learning.metrics import Tally, sum_tallies
from cky.parsers.batch import map_jobs
from cky.parsers.outcome import CkyOutcome
from cky.support.progress import Progress, no_progress
from cky.treebank.conventions import COLLINS, WITH_PUNCTUATION, Conventions
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.flat_trees import FlatTree, flatten, unflatten
from cky.treebank.parseval import (
    Constituent,
    Status,
    bracketing,
    is_complete_match,
    judge,
    missed,
    score,
)

HELD_OUT_EVERY = 5
RELIABLE_TEST_SIZE = 200  # with fewer sentences, the figures are noisy


class Split(NamedTuple):
    train: list[Tree]
    test: list[Tree]


class ScoredParse(NamedTuple):
    gold: Tree
    parsed: Tree | None
    tally: Tally
    conventions: Conventions  # by which it was scored


class Evaluation(NamedTuple):
    """How one grammar does on the test trees."""

    name: str
    rules: int
    parses: list[ScoredParse]

    @property
    def tally(self) -> Tally:
        return sum_tallies([parse.tally for parse in self.parses])

    @property
    def failures(self) -> int:
        return sum(parse.parsed is None for parse in self.parses)

    def errors(self) -> list[ScoredParse]:
        """The parses that differ from the gold tree, worst first."""
        wrong = [parse for parse in self.parses if not is_complete_match(parse.tally)]
        return sorted(wrong, key=lambda parse: parse.tally.f1)


def train_test_split(trees: Sequence[Tree], most_sentences: int, most_words: int) -> Split:
    """Hold out every fifth tree, and test on an even sample of the short ones among those."""
    train = [tree for number, tree in enumerate(trees, 1) if number % HELD_OUT_EVERY != 0]
    held_out = trees[HELD_OUT_EVERY - 1 :: HELD_OUT_EVERY]
    short = [tree for tree in held_out if len(tree.leaves()) <= most_words]
    if not short:
        raise CkyError(
            f"Every fifth tree is held out, and none of those has {most_words} words or fewer. Add"
            " trees, or allow more words."
        )
    stride = math.ceil(len(short) / most_sentences)
    return Split(train, short[::stride])


def compare_grammars(
    split: Split, options: Mapping[str, InductionOptions], progress: Progress = no_progress
) -> list[Evaluation]:
    """Induce a grammar by each of the named options, and test it."""
    evaluations = []
    for done, name in enumerate(options):
        progress(done / len(options), f"{name}: estimating")
        grammar = induce(split.train, options[name])
        parses = []
        for parse in parse_and_score(grammar, split.test):
            parses.append(parse)
            progress((done + len(parses) / len(split.test)) / len(options), f"{name}: parsing")
        evaluations.append(Evaluation(name, len(grammar.rules), parses))
    return evaluations


def parse_and_score(grammar: Grammar, test: Sequence[Tree]) -> Iterator[ScoredParse]:
    sentences = [gold.leaves() for gold in test]
    for gold, flat in zip(test, map_jobs(flat_best_parse, grammar, sentences)):
        yield score_parse(gold, unflatten(flat))


def flat_best_parse(grammar: Grammar, words: list[str]) -> FlatTree:
    """The best parse, in a form that a worker process can send back."""
    for tree, _ in CkyOutcome(grammar, read_sentence(words, grammar)).trees(1):
        return flatten(tree)
    return flatten(None)


def score_parse(gold: Tree, parsed: Tree | None) -> ScoredParse:
    """Labelled brackets. Unlike in EVALB, a sentence with no parse counts against recall."""
    if parsed is not None and not bracketing(gold, COLLINS).words:  # it is all punctuation
        return ScoredParse(gold, parsed, Tally(correct=0, found=0, gold=0), COLLINS)
    # If the parser tags punctuation as something else, the words agree only with punctuation kept.
    for conventions in (COLLINS, WITH_PUNCTUATION):
        sentence = score(gold, parsed, conventions)
        if sentence.status == Status.VALID:
            return ScoredParse(gold, parsed, sentence.labelled, conventions)
    gold_brackets = len(bracketing(gold, COLLINS).constituents)
    return ScoredParse(gold, parsed, Tally(correct=0, found=0, gold=gold_brackets), COLLINS)


def winners(evaluations: Sequence[Evaluation]) -> list[Evaluation]:
    """Those with the highest F1. Scores that agree to one decimal place tie."""
    best = max(round(evaluation.tally.f1, 1) for evaluation in evaluations)
    return [evaluation for evaluation in evaluations if round(evaluation.tally.f1, 1) == best]


class Mistakes(NamedTuple):
    missed: list[Constituent]  # of the gold tree
    extra: list[Constituent]  # of the parse


def mistakes(gold_tree: Tree, parsed: Tree, conventions: Conventions) -> Mistakes:
    """The brackets that lower recall, and those that lower precision."""
    gold = bracketing(gold_tree, conventions)
    verdicts = list(judge(gold, bracketing(parsed, conventions), conventions))
    extra = [verdict.test for verdict in verdicts if not verdict.match]
    return Mistakes(missed(gold, verdicts), extra)
