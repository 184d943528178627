"""The kinds of problem in an exam, in the order of the course."""

from collections.abc import Callable
from functools import partial
from random import Random
from typing import NamedTuple

from cky.dependency.transitions import SystemName
from cky.teaching.exam import chart_problems as charts
from cky.teaching.exam import grammar_problems as grammars
from cky.teaching.exam import sequence_problems as sequences
from cky.teaching.exam import treebank_problems as treebanks
from cky.teaching.exam.items import Problem


class Kind(NamedTuple):
    unit: str
    name: str  # it is part of the seed, so a new name gives new problems
    pose: Callable[[Random], Problem]


KINDS = (
    Kind("1 CKY", "Counting trees with CKY", charts.counting),
    Kind("1 CKY", "Backpointers", charts.backpointer),
    Kind("2 Probabilities", "The probability of a tree", charts.tree_probability),
    Kind("2 Probabilities", "The best parse", charts.best_probability),
    Kind("2 Probabilities", "The probability of a sentence", charts.sentence_probability),
    Kind("4 Search", "Earley’s parser", grammars.earley),
    Kind("5 Grammars", "Chomsky normal form", grammars.normal_form),
    Kind("7 Treebanks", "Estimating rules", treebanks.estimating),
    Kind("7 Treebanks", "PARSEVAL", treebanks.parseval),
    Kind("8 Dependencies", "Arc-standard", partial(sequences.transition, SystemName.ARC_STANDARD)),
    Kind("8 Dependencies", "Arc-eager", partial(sequences.transition, SystemName.ARC_EAGER)),
    Kind("9 Chunks", "Chunk tags", sequences.chunk_tags),
    Kind("10 N-grams", "Bigrams", sequences.bigrams),
)
