from nltk import Tree

from cky.parsers.batch import map_in_workers
from cky.support.trees import Bracket
from cky.treebank.conventions import COLLINS
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.experiment import (
    compare_grammars,
    flat_best_parse,
    mistakes,
    score_parse,
    train_test_split,
)
from tests.treebank.samples import SMALL, deep_tree


def test_workers_give_the_same_trees_in_order():
    grammar, jobs = induce(SMALL, InductionOptions()), [tree.leaves() for tree in SMALL[:6]]
    assert list(map_in_workers(flat_best_parse, grammar, jobs, 2, 2)) == [
        flat_best_parse(grammar, job) for job in jobs
    ]


def test_no_tree_is_both_trained_and_tested_on():
    train, test = train_test_split(SMALL, most_sentences=10, most_words=40)
    assert (len(train), len(test)) == (120, 10)
    assert not set(map(id, train)) & set(map(id, test))


def test_a_comparison_reports_its_progress_and_its_worst_errors_first():
    shares = []
    options = {"Plain": InductionOptions(), "Parents": InductionOptions(parent=True)}
    evaluations = compare_grammars(
        train_test_split(SMALL, 10, 25), options, lambda share, label: shares.append(share)
    )
    assert [evaluation.name for evaluation in evaluations] == ["Plain", "Parents"]
    assert shares == sorted(shares) and shares[-1] == 1
    scores = [parse.tally.f1 for parse in evaluations[0].errors()]
    assert scores == sorted(scores) and 100 not in scores


def test_a_sentence_with_no_parse_counts_against_recall():
    assert score_parse(Tree.fromstring("(S (NP (N a)) (V b))"), None).tally == (0, 0, 2)


def test_the_extra_brackets_of_a_parse_of_any_depth():
    gold = "(S (N a) (V b))"
    missed, extra = mistakes(Tree.fromstring(gold), deep_tree(gold), COLLINS)
    assert (missed, [bracket for _, bracket in extra]) == ([], [Bracket("X", 0, 2)] * 20_000)


def test_mistagged_punctuation_is_scored_as_a_word():
    gold = Tree.fromstring("(S (NP (N a)) (. .))")
    assert score_parse(gold, Tree.fromstring("(S (NP (N a) (N .)))")).tally == (1, 2, 2)
    assert score_parse(gold, Tree.fromstring("(S (NP (N a) (. .)))")).tally == (2, 2, 2)
