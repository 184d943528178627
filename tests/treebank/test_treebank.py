import math

import nltk
import pytest
from nltk import Tree
from pytest import approx

from cky.errors import CkyError, LimitError
from cky.grammar.analysis import improper
from cky.grammar.annotation import unannotate
from cky.grammar.notation.reader import read_grammar
from cky.parsers.batch import in_workers
from cky.support.resources import GRAMMARS
from cky.support.trees import brackets
from cky.treebank import experiment, parseval, pruning
from cky.treebank.annotate import lexicalised, markovised, with_parents
from cky.treebank.estimate import Recipe, induce, prepared
from cky.treebank.normalise import normalise, without_unaries
from cky.treebank.reader import NLTK_TREEBANK, load_trees, read_by_line, read_one_tree, read_trees
from cky.views.treebanks.annotate import expansions
from tests.helpers import DATA, needs_data, outcome

SMALL = prepared(load_trees([str(GRAMMARS / "small-treebank.mrg")]))


def test_normalising():
    tree = normalise(read_one_tree("( (S-HLN=2 (NP-SBJ-1 (-NONE- *T*-1)) (VP (VP (VB Atone)))) )"))
    assert brackets(tree) == "(TOP (S (VP (VB Atone))))"
    assert [brackets(without_unaries(tree, keep)) for keep in ("high", "low")] == [
        "(TOP (S Atone))",
        "(TOP (VB Atone))",
    ]


@pytest.mark.parametrize(
    "text, line",
    [
        ("(S a)\n(S (NP b)\n(S c)", 2),
        ("(S a)\n\n(S b))", 3),
        ("(S a)\nstray", 2),
        ("( (S a)\n( (S b) )", 1),
    ],
)
def test_a_broken_tree_names_file_and_line(text, line):
    with pytest.raises(CkyError, match=f"my.mrg: line {line}:"):
        read_trees(text, "my.mrg")


def test_nesting_is_limited():
    assert read_one_tree("(A " * 200 + "x" + ")" * 200).leaves() == ["x"]
    with pytest.raises(LimitError, match="200"):
        read_trees("(A " * 201 + "x" + ")" * 201)


def test_nltks_own_treebank(tmp_path, monkeypatch):
    (folder := tmp_path / "corpora" / "treebank" / "combined").mkdir(parents=True)
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path / "nowhere")])
    with pytest.raises(CkyError, match="nltk.downloader"):
        list(load_trees([NLTK_TREEBANK]))
    (folder / "wsj_0001.mrg").write_text("( (S (NN rain)) )\n")
    monkeypatch.setattr(nltk.data, "path", [str(tmp_path)])
    assert next(load_trees([NLTK_TREEBANK])).leaves() == ["rain"]


def test_annotation_can_be_undone():
    for tree in SMALL:
        for annotated in (
            markovised(with_parents(tree, True), 1),
            markovised(tree, 0),
            lexicalised(with_parents(tree)),
        ):
            assert unannotate(annotated) == tree


def test_relative_frequencies_equal_nltks():
    theirs = nltk.induce_pcfg(
        nltk.Nonterminal("TOP"), [p for tree in SMALL for p in tree.productions()]
    )
    expected = {(str(p.lhs()), *map(str, p.rhs())): p.prob() for p in theirs.productions()}
    ours = induce(SMALL, Recipe(smooth=False)).rules
    assert {(rule.lhs, *map(str, rule.rhs)): rule.weight for rule in ours} == approx(expected)


@pytest.mark.parametrize(
    "recipe", [Recipe(), Recipe(True, 2), Recipe(lexicalise=True), Recipe(True, 1, True)]
)
def test_an_induced_grammar_is_one_text_that_parses_ordinary_words(recipe):
    grammar = read_grammar(str(induce(SMALL, recipe)))
    assert grammar == induce(SMALL, recipe) and not improper(grammar)
    [(tree, _)] = outcome(grammar, "The zebra chased a rabbit.").trees(1)
    assert (
        brackets(tree)
        == "(TOP (S (NP (DT The) (NN zebra)) (VP (VBD chased) (NP (DT a) (NN rabbit))) (. .)))"
    )


def test_with_a_markov_order_any_string_gets_a_tree():
    assert outcome(induce(SMALL, Recipe(markov=1)), ". the the with").accepted


def test_the_small_treebank_shows_subjects_and_objects_apart():
    found = expansions(SMALL, "NP")
    assert len(SMALL) == 150
    assert found["S"]["PRP"] / found["S"].total() > 10 * found["VP"]["PRP"] / found["VP"].total()


def test_max_marginals_and_wide_pruning_keep_the_best_parse():
    fine, coarse = induce(SMALL, Recipe(True, 2)), induce(SMALL, Recipe(markov=0))
    words = ["she", "saw", "the", "owl", "in", "the", "barn", "with", "a", "telescope", "."]
    chart, exact = experiment.kernel_chart(coarse, words), experiment.kernel_chart(fine, words)
    marginals, best = pruning.max_marginals(chart), chart.value(chart.root)
    assert marginals[1].reshape(len(words), -1).max(axis=1) == approx([best] * len(words))
    assert max(table.max() for table in marginals.values()) == approx(best)
    for keep in (pruning.beam(1000), pruning.coarse_to_fine(chart, 1e-30)):
        assert experiment.kernel_chart(fine, words, keep).value(exact.root) == approx(
            exact.value(exact.root)
        )
    narrow = experiment.kernel_chart(fine, words, pruning.beam(2))
    assert all(len(narrow.cell(i, i + 3)) <= 2 for i in range(8))


def test_workers_give_the_same_trees_in_order():
    grammar, jobs = induce(SMALL, Recipe()), [tree.leaves() for tree in SMALL[:6]]
    assert list(in_workers(experiment.best_tree, grammar, jobs, 2, 2)) == [
        experiment.best_tree(grammar, job) for job in jobs
    ]


def test_the_fitted_exponent():
    assert experiment.exponent([(n, 2 * math.pow(n, 3)) for n in (4, 8, 9)]) == approx((2, 3))


@needs_data
def test_evalbs_sample_sentence_by_sentence():
    folder = DATA / "evalb"
    conventions = parseval.read_conventions((folder / "sample.prm").read_text())
    pairs = parseval.aligned(
        *(read_by_line((folder / name).read_text()) for name in ("sample.gld", "sample.tst"))
    )
    scores = [parseval.score(*pair, conventions) for pair in pairs]
    for score, line in zip(
        scores, (folder / "sample.rsl").read_text().splitlines()[3:27], strict=True
    ):
        _, length, status, _, _, matched, gold, test, crossing, _, tags, _ = map(
            float, line.split()
        )
        assert score.status == ("valid", "error", "skipped")[int(status)]
        assert (score.length, *score.labelled, score.crossing, score.right_tags) == (
            length,
            matched,
            test,
            gold,
            crossing,
            tags,
        )
    summary = parseval.summary(scores)
    figures = [
        summary[key]
        for key in (
            "recall",
            "precision",
            "valid",
            "crossing",
            "complete_match",
            "tagging_accuracy",
        )
    ]
    assert figures == approx([87.76, 90.53, 17, 1, 52.94, 98.15], abs=0.005)
    assert (
        parseval.read_conventions((folder / "COLLINS.prm").read_text()).deleted | {"ROOT"}
        == parseval.Conventions().deleted
    )


def test_a_repeated_bracket_matches_once():
    gold, test = (
        Tree.fromstring("(S (NP (N a)) (V b))"),
        Tree.fromstring("(S (NP (NP (N a))) (V b))"),
    )
    assert parseval.score(gold, test, parseval.Conventions()).labelled == (2, 3, 2)
