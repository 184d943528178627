"""Why plain CKY for dependencies takes O(n⁵), counted against Eisner's O(n³)."""

from collections.abc import Iterator, Sequence

from cky.dependency.headed_cky import (
    Totals,
    Work,
    eisner_work,
    growth,
    plain_cky_work,
    total_joins,
)
from cky.dependency.scores import read_scores
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, pseudocode, sentence_strip, table, tint
from cky.scene.panel import Panel, Place
from cky.scene.result_rows import result_row, results_part
from cky.scene.scene import Action, Scene
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.support.wording import counted
from cky.views.dependencies.arc_scores import show_score
from cky.views.dependencies.fields import SCORES, TOPIC

DOUBLED_LENGTHS = (3, 6, 12, 24)
FORMULAS = {
    "plain": "Plain CKY: (i…k, head h) + (k+1…j, head d) + arc.  i, j, k, h, d vary: O(n⁵)",
    "eisner": "Eisner: each head is at an end of its part.  Only i, j, k vary: O(n³)",
}
PLAIN = (
    "Plain CKY joins two parts by an arc between their heads. A head may be any word of its part,"
    " so each start i, end j and split k is tried with each pair of heads h and d."
)
EISNER = (
    "Eisner builds a word's left and right sides apart. A head is then always at an end of its"
    " part, so i, j and k already say where both heads are."
)


def build(inputs: Inputs) -> Scene:
    scores = inputs.read(SCORES, read_scores)
    plain = plain_cky_work(len(scores.words), scores.scores)
    eisner = eisner_work(len(scores.words), scores.scores)
    totals = [total_joins(n) for n in DOUBLED_LENGTHS]
    steps = [
        Step(PLAIN, line="plain"),
        Step(EISNER, line="eisner"),
        *_span_steps(plain, eisner),
        *_growth_steps(totals),
    ]
    by_words = [result_row(str(n), _cells(*joins), f"n{n}") for n, *joins in totals]
    panels = [
        Panel("sentence", "Sentence", sentence_strip(scores.words, posts=False), Place.TOP),
        Panel("formulas", "One join", pseudocode(FORMULAS), Place.TOP, fit=False),
        Panel("spans", "Joins for this sentence", _span_table(plain, eisner)),
        Panel("growth", "Joins for any sentence", table(("Words", "CKY", "Eisner"), by_words)),
    ]
    actions = [Action("Step through Eisner", "eisner")]
    return Scene("Plain CKY against Eisner", panels, steps, actions=actions)


def _cells(*joins: int) -> list[str]:
    return [f"{number:,}" for number in joins]


def _span_table(plain: Work, eisner: Work) -> Html:
    rows = [
        result_row(str(length), _cells(joins, eisner.joins[length]), f"s{length}")
        for length, joins in plain.joins.items()
    ]
    rows.append(result_row("All", _cells(plain.joins.total(), eisner.joins.total()), "all"))
    return table(("Span length", "CKY", "Eisner"), rows)


def _row_step(caption: str, part: str) -> Step:
    return Step(caption, Marks(current=[part]), show=[results_part(part)])


def _span_steps(plain: Work, eisner: Work) -> Iterator[Step]:
    for length, joins in plain.joins.items():
        caption = (
            f"Spans of {tint(Role.CURRENT, f'{length} words')}, with ROOT as a word: plain CKY"
            f" tries {counted(joins, 'join')}, and Eisner {eisner.joins[length]:,}."
        )
        if length == 2:
            caption += " Eisner takes two joins for an arc, so it starts behind."
        yield _row_step(caption, f"s{length}")
    yield _row_step(
        f"Plain CKY finds a best score of {show_score(plain.best_score)} in"
        f" {counted(plain.joins.total(), 'join')}. Eisner finds {show_score(eisner.best_score)} in"
        f" {eisner.joins.total():,}.",
        "all",
    )


def _growth_steps(totals: Sequence[Totals]) -> Iterator[Step]:
    first = totals[0]
    yield _row_step(
        f"The work depends only on the length. Any {first.words} words take {first.plain_cky}"
        f" joins by plain CKY, and {first.eisner} by Eisner. Now double the length.",
        f"n{first.words}",
    )
    for before, after in zip(totals, totals[1:]):
        plain, eisner = growth(before, after)
        yield _row_step(
            f"From {before.words} words to {after.words}, plain CKY's work grows {plain:.1f} times,"
            f" and Eisner's {eisner:.1f} times. These factors tend to 2⁵ = 32 and 2³ = 8.",
            f"n{after.words}",
        )


VIEW = View(
    "dependency-work",
    TOPIC,
    "Plain CKY against Eisner",
    "Both find the best projective tree. Count their work, and see n⁵ pull away from n³.",
    build,
    (SCORES,),
)
