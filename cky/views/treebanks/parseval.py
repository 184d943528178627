"""PARSEVAL, bracket by bracket."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.learning.metrics import Tally
from cky.scene.marks import Marks, Role
from cky.scene.markup import (
    Html,
    el,
    figure,
    plain,
    pseudocode,
    row,
    sentence_strip,
    side_by_side,
    table,
    tint,
    words,
)
from cky.scene.panel import Panel, Place
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step, line_part
from cky.scene.tree_drawing import draw_tree, tree_parts
from cky.scene.view import Field, Inputs, View
from cky.support.numbers import percent
from cky.support.wording import counted, listed, quoted
from cky.treebank import parseval
from cky.treebank.conventions import COLLINS, WITH_PUNCTUATION
from cky.treebank.parseval import Constituent, Score, Verdict
from cky.treebank.reader import read_one_tree
from cky.views.treebanks.facing_trees import Half, can_face, draw_facing
from cky.views.treebanks.fields import TREE
from cky.views.treebanks.questions import score_questions, verdict_question

GOLD = Field("gold", "Gold tree", TREE.default, lines=9, upload=limits.TREE_BYTES)
TEST = Field(
    "test",
    "The parser's tree",
    "(S (NP (NNS kids))\n"
    "   (VP (VP (VBD saw) (NP (NNS birds)))\n"
    "       (PP (IN with) (NP (NNS fish)))))",
    lines=9,
    upload=limits.TREE_BYTES,
)
PUNCTUATION = Setting("punctuation", "Count punctuation as words", True)

FORMULAS = {
    "precision": "P = matches ÷ parser's",
    "recall": "R = matches ÷ gold",
    "f1": "F1 = 2PR ÷ (P + R)",
}

GOLD_PREFIX = "g"
TEST_PREFIX = "t"


class NodeParts(NamedTuple):
    """The parts of the two drawings in preorder, so that a constituent's number is its index."""

    gold: list[str]
    test: list[str]


def build(inputs: Inputs) -> Scene:
    gold_tree = inputs.read(GOLD, read_one_tree)
    test_tree = inputs.read(TEST, read_one_tree)
    conventions = WITH_PUNCTUATION if inputs[PUNCTUATION] else COLLINS
    gold = parseval.bracketing(gold_tree, conventions)
    test = parseval.bracketing(test_tree, conventions)
    _check_same_words(gold.words, test.words)
    verdicts = list(parseval.judge(gold, test, conventions))
    missed = parseval.missed(gold, verdicts)
    score = parseval.score(gold_tree, test_tree, conventions)

    parts = NodeParts(tree_parts(gold_tree, GOLD_PREFIX), tree_parts(test_tree, TEST_PREFIX))
    verdict_steps = [_verdict_step(verdict, f"b{k}", parts) for k, verdict in enumerate(verdicts)]
    if len(verdicts) <= limits.QUIZZED_STEPS:
        verdict_steps = [
            _with_question(step, verdict, test.words, parts)
            for step, verdict in zip(verdict_steps, verdicts)
        ]
    steps = [
        Step(
            "A bracket is a label with two fence posts; parts of speech do not count. The gold tree"
            f" has {len(gold.constituents)}, and the parser's has {len(test.constituents)}."
        ),
        *verdict_steps,
        _missed_step(missed, verdicts, parts),
        *_score_steps(score, verdicts, parts),
    ]
    brackets = _bracket_table(verdicts, missed)
    return Scene(
        "PARSEVAL",
        [
            *_tree_panels(gold_tree, test_tree, gold.words),
            Panel("brackets", "Brackets", brackets, Place.SIDE, fit=False),
            Panel(
                "formula", "Precision, recall, F1", pseudocode(FORMULAS), Place.SIDE, 0, fit=False
            ),
        ],
        steps,
        summary=f"labelled F1 {score.labelled.f1:.1f}",
        legend={Role.NEW: "in both", Role.REJECTED: "wrong or missed", Role.LEFT: "crossed"},
    )


def _check_same_words(gold_words: list[str], test_words: list[str]) -> None:
    pairs = zip_longest(gold_words, test_words, fillvalue="(the end)")
    for number, (gold_word, test_word) in enumerate(pairs, 1):
        if gold_word != test_word:
            raise CkyError(
                f"The trees must have the same words, but word {number} is {quoted(gold_word)} in"
                f" the gold tree and {quoted(test_word)} in the other."
            )


def _verdict_step(verdict: Verdict, row_part: str, parts: NodeParts) -> Step:
    number, bracket = verdict.test
    own_parts = [parts.test[number], row_part, *words(bracket.start, bracket.end)]
    if verdict.match:
        gold_label = verdict.match.bracket.label
        renamed = "" if gold_label == bracket.label else f", as {gold_label}, which counts the same"
        return Step(
            f"{tint(Role.NEW, bracket)} is in the gold tree too{renamed}.",
            Marks(new=[*own_parts, parts.gold[verdict.match.number]]),
            show=[_verdict_part(row_part)],
        )
    caption = f"{tint(Role.REJECTED, bracket)} is wrong. {_why_wrong(verdict)}"
    crossed_parts = []
    if verdict.crossed:
        crossed = tint(Role.LEFT, verdict.crossed.bracket)
        caption += f" It crosses {crossed}: they overlap, and neither holds the other."
        crossed_parts.append(parts.gold[verdict.crossed.number])
    return Step(
        caption, Marks(rejected=own_parts, left=crossed_parts), show=[_verdict_part(row_part)]
    )


def _with_question(step: Step, verdict: Verdict, scored_words: list[str], parts: NodeParts) -> Step:
    marks = Marks(current=[parts.test[verdict.test.number]])
    question = verdict_question(verdict, scored_words, marks, plain(step.caption))
    return step._replace(questions=[question])


def _why_wrong(verdict: Verdict) -> str:
    if verdict.same_span:
        return "The gold tree has this span under another label, so it counts only as unlabelled."
    if verdict.taken:
        return (
            f"The gold tree has {verdict.taken.bracket}, but another of the parser's brackets has"
            " that as its match. A gold bracket counts only once."
        )
    return "The gold tree has no such span."


def _missed_step(missed: list[Constituent], verdicts: list[Verdict], parts: NodeParts) -> Step:
    if not missed:
        return Step("The parser missed no gold bracket.")
    brackets = [bracket for _, bracket in missed]
    caption = f"The parser missed {tint(Role.REJECTED, listed(brackets))}."
    if any(verdict.test.bracket in brackets for verdict in verdicts):
        caption += " A bracket that the gold tree repeats must be found as many times."
    return Step(
        caption,
        Marks(rejected=["missed", *(parts.gold[number] for number, _ in missed)]),
        show=["missed"],
    )


def _score_steps(score: Score, verdicts: list[Verdict], parts: NodeParts) -> Iterator[Step]:
    matched = []
    for verdict in verdicts:
        if verdict.match:
            matched += [parts.test[verdict.test.number], parts.gold[verdict.match.number]]
    formulas = [line_part(key) for key in FORMULAS]
    yield Step(
        f"Labelled: {tally_in_words(score.labelled)}.",
        Marks(new=matched, lit=formulas),
        questions=score_questions(score),
    )
    yield Step(
        f"Unlabelled: {tally_in_words(score.unlabelled)}."
        f" {counted(score.crossing, 'bracket crosses', 'brackets cross')} a gold one."
        f" Tagging accuracy: {_ratio(score.correct_tags, score.words)}.",
        Marks(lit=formulas),
    )


def tally_in_words(tally: Tally) -> str:
    formula = "F1 = 2PR ÷ (P + R)" if tally.correct else "F1"
    return (
        f"precision {_ratio(tally.correct, tally.found)},"
        f" recall {_ratio(tally.correct, tally.gold)},"
        f" {formula} = {tally.f1:.1f}%"
    )


def _ratio(numerator: int, denominator: int) -> str:
    if not denominator:
        return "0% (there is nothing to count)"
    return f"{numerator}/{denominator} = {percent(numerator, denominator):.1f}%"


def _tree_panels(gold_tree: Tree, test_tree: Tree, scored_words: list[str]) -> list[Panel]:
    """The trees face each other where they can. The sentence has a panel if they lack its posts."""
    sentence = Panel("sentence", "Sentence", sentence_strip(scored_words), Place.TOP)
    if not can_face(gold_tree, test_tree):
        gold = figure(draw_tree(gold_tree, prefix=GOLD_PREFIX), "Gold")
        test = figure(draw_tree(test_tree, prefix=TEST_PREFIX), "Parser")
        return [sentence, Panel("trees", "Trees", side_by_side(gold, test))]
    all_scored = gold_tree.leaves() == scored_words
    upper = Half("Gold", gold_tree, GOLD_PREFIX)
    lower = Half("Parser", test_tree, TEST_PREFIX)
    trees = Panel("trees", "Trees", draw_facing(upper, lower, numbered=all_scored))
    return [trees] if all_scored else [sentence, trees]


def _bracket_table(verdicts: list[Verdict], missed: list[Constituent]) -> Html:
    """The parser's brackets wait for their verdicts. The missed ones come after them."""
    rows = []
    for k, verdict in enumerate(verdicts):
        label = el("span", _verdict_label(verdict), part=_verdict_part(f"b{k}"), later=True)
        rows.append(row((verdict.test.bracket, label), f"b{k}"))
    rows += [row((bracket, "✗ missed"), "missed", later=True) for _, bracket in missed]
    return el("div.outline", table((), rows))


def _verdict_part(row_part: str) -> str:
    return f"{row_part}v"


def _verdict_label(verdict: Verdict) -> str:
    if verdict.match:
        return "✓ right"
    if verdict.same_span:
        return "✗ label"
    if verdict.crossed:
        return "✗ crosses"
    if verdict.taken:
        return "✗ one too many"
    return "✗ extra"


VIEW = View(
    "parseval",
    "Treebanks",
    "Score a parse",
    "PARSEVAL compares two trees bracket by bracket.",
    build,
    (GOLD, TEST),
    (PUNCTUATION,),
)
