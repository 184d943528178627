"""Questions on relative frequencies and on PARSEVAL."""

from cky.learning.metrics import Tally
from cky.scene.marks import Marks
from cky.scene.question import Choose, GiveNumber, Option, Question
from cky.support.numbers import show
from cky.support.wording import counted, quoted
from cky.treebank.parseval import Score, Verdict
from cky.treebank.rule_counts import Frequency
from cky.views.slips import real_slips

MATCH = "A match"
WRONG_LABEL = "Right span, wrong label"
NO_MATCH = "No match, even without labels"


def frequency_question(frequency: Frequency, all_uses: int) -> Question:
    """The prompt gives the counts."""
    rule, uses, total = frequency
    prompt = (
        f"The trees use rules {counted(all_uses, 'time')} in all: {rule} {counted(uses, 'time')},"
        f" and the other rules of {rule.lhs} {counted(total - uses, 'time')}. Estimate P({rule})."
    )
    return _estimate(prompt, frequency, all_uses)


def counting_question(frequency: Frequency, all_uses: int) -> Question:
    """The student finds the counts."""
    prompt = f"Estimate P({frequency.rule}) from the trees, by relative frequency."
    return _estimate(prompt, frequency, all_uses)


def _estimate(prompt: str, frequency: Frequency, all_uses: int) -> Question:
    rule, uses, total = frequency
    slips = [
        (
            uses / all_uses,
            f"That divides by the uses of all rules. Only those of {rule.lhs} count.",
        ),
        (uses / (total - uses), f"The count of {rule.lhs} includes this rule's own uses."),
        (uses, f"That is the rule's count. Divide it by the count of {rule.lhs}."),
    ]
    return Question(
        prompt,
        _number(frequency.probability, slips),
        f"count({rule}) ÷ count({rule.lhs}) = {uses} ÷ {total} = {show(frequency.probability, 3)}.",
        hints=[
            f"The rules of {rule.lhs} share a probability of 1.",
            f"Divide the rule's count by the count of {rule.lhs}, which is {total}.",
        ],
    )


def verdict_question(verdict: Verdict, words: list[str], marks: Marks, reason: str) -> Question:
    """`words` are those that are scored, and `reason` says why the verdict is what it is."""
    bracket = verdict.test.bracket
    covered = quoted(" ".join(words[bracket.start : bracket.end]))
    right = MATCH if verdict.match else WRONG_LABEL if verdict.same_span else NO_MATCH
    whys = {
        MATCH: "A match needs a gold bracket of its own, with the same label, start and end.",
        WRONG_LABEL: "Its label is right too."
        if verdict.match
        else f"No gold bracket over exactly {covered} is there for it.",
        NO_MATCH: f"The gold tree does have a bracket over exactly {covered}.",
    }
    options = [
        Option(text, right=True) if text == right else Option(text, why=why)
        for text, why in whys.items()
    ]
    repeated = " An earlier bracket of the parser's has the same span." if verdict.taken else ""
    return Question(
        f"The parser has {bracket}, over {covered}.{repeated} How does it fare against the gold"
        " tree?",
        Choose(options),
        reason,
        marks,
        hints=["Look for a gold phrase over exactly these words. Then compare the labels."],
    )


def score_questions(score: Score) -> list[Question]:
    """Labelled precision, recall and F1. There are none if a tree has no brackets."""
    tally = score.labelled
    if not (tally.found and tally.gold):
        return []
    return [_precision(tally, score.unlabelled), _recall(tally, score.unlabelled), _f1(tally)]


def _precision(tally: Tally, unlabelled: Tally) -> Question:
    slips = [
        (tally.recall, "That is recall. Precision divides by the parser's brackets."),
        (unlabelled.precision, "That is unlabelled precision. The labels must match too."),
    ]
    return Question(
        "What is the labelled precision of the parser's tree, in per cent?",
        _number(tally.precision, slips, "%"),
        f"Matches ÷ the parser's brackets = {tally.correct}/{tally.found} ="
        f" {tally.precision:.1f}%.",
        hints=["What share of the parser's brackets match? Parts of speech are not brackets."],
    )


def _recall(tally: Tally, unlabelled: Tally) -> Question:
    slips = [
        (tally.precision, "That is precision. Recall divides by the gold brackets."),
        (unlabelled.recall, "That is unlabelled recall. The labels must match too."),
    ]
    return Question(
        "What is the labelled recall of the parser's tree, in per cent?",
        _number(tally.recall, slips, "%"),
        f"Matches ÷ the gold brackets = {tally.correct}/{tally.gold} = {tally.recall:.1f}%.",
        hints=["What share of the gold brackets were found? Parts of speech are not brackets."],
    )


def _f1(tally: Tally) -> Question:
    mean = (tally.precision + tally.recall) / 2
    slips = [
        (mean, "That is the plain mean. F1 is the harmonic mean, which is nearer the lower one."),
        (tally.f1 / 2, "That is PR ÷ (P + R). Double it."),
    ]
    working = "With no match, F1 is 0%."
    if tally.correct:
        P, R = f"{tally.precision:.1f}", f"{tally.recall:.1f}"
        working = f"2PR ÷ (P + R) = 2 × {P} × {R} ÷ ({P} + {R}) = {tally.f1:.1f}%."
    return Question(
        "What is the labelled F1 of the parser's tree, in per cent?",
        _number(tally.f1, slips, "%"),
        working,
        hints=["F1 is the harmonic mean of precision P and recall R.", "F1 = 2PR ÷ (P + R)."],
    )


def _number(value: float, slips: list[tuple[float, str]], unit: str = "") -> GiveNumber:
    return GiveNumber(value, real_slips(value, slips), unit)
