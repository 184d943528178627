"""Eisner's chart, filled entry by entry."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from cky.dependency.eisner import Entry, Span, best_projective_tree, eisner
from cky.dependency.scores import ScoreTable, read_scores
from cky.scene.arc_drawing import arc_part
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, cell, el, pseudocode, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.span_drawing import Join, Shape, draw_icon, draw_join, draw_shapes
from cky.scene.step import Step
from cky.scene.tables import frame_of, grid
from cky.scene.view import Inputs, View
from cky.support.numbers import show
from cky.support.wording import listed
from cky.views.dependencies.arc_scores import (
    Names,
    closing_remarks,
    draw_scored_arcs,
    scores_panel,
    show_score,
    word_names,
)
from cky.views.dependencies.fields import SCORES, TOPIC

LEVELS = ("entry", "cell")
ENTRY_LEVEL, CELL_LEVEL = range(len(LEVELS))
LEGEND = {
    Role.LEFT: "left part",
    Role.RIGHT: "right part",
    Role.NEW: "new",
    Role.CURRENT: "new arc",
}

RECURRENCES = {
    "←": "i ← j = (i ▶ k) + (k+1 ◀ j) + arc",
    "→": "i → j = (i ▶ k) + (k+1 ◀ j) + arc",
    "◀": "i ◀ j = (i ◀ k) + (k ← j)",
    "▶": "i ▶ j = (i → k) + (k ▶ j)",
}

LEFT_PART, RIGHT_PART, RESULT = "left-span", "right-span", "new-span"  # in the picture of a step
KEY = [
    Shape(("head", "…", "last"), is_closed=True, head_is_left=True, label="closed"),
    Shape(("head", "…", "dependent"), is_closed=False, head_is_left=True, label="open"),
]


def build(inputs: Inputs) -> Scene:
    table = inputs.read(SCORES, read_scores)
    entries = list(eisner(len(table.words), table.scores))
    drawings = Drawings()
    steps = list(_steps(table, entries, drawings))
    panels = [
        Panel("spans", "Spans: the head is at the tall side", share=0.8),
        Panel("chart", "Chart: from the row's word to the column's", _draw_chart(table, entries)),
        Panel("code", "The maximum over splits k", pseudocode(RECURRENCES), Place.SIDE, 0, False),
        Panel("arcs", "This entry's arcs", draw_scored_arcs(table, []), Place.SIDE),
        scores_panel(table, Place.SIDE),
    ]
    return Scene(
        "Eisner",
        panels,
        steps,
        drawings,
        summary=f"best projective tree: {show_score(entries[-1].score)}",
        levels=LEVELS,
        legend=LEGEND,
        stacked=True,
        actions=[Action("Compare with Chu-Liu-Edmonds", "mst")],
    )


def _steps(table: ScoreTable, entries: Sequence[Entry], drawings: Drawings) -> Iterator[Step]:
    names = word_names(table)
    joins = [_join(table, entry) for entry in entries]
    width = max(join.width for join in joins)
    yield Step(
        "A triangle (▶ ◀) is a closed, or complete, span: its head has all its dependents on that"
        " side. A trapezoid (→ ←) is open, or incomplete: it has just gained the arc between its"
        " ends. ROOT may take several dependents.",
        draw={"spans": drawings.add(partial(draw_shapes, KEY))},
    )
    for entry, join in zip(entries, joins):
        span = entry.span
        ends_cell = span.is_closed and span.head == span.left
        yield Step(
            _entry_caption(table, names, entry),
            _entry_marks(entry),
            line=_span_sign(span),
            show=[_span_part(span)],
            draw={
                "spans": drawings.add(
                    partial(draw_join, join, width), [LEFT_PART, RIGHT_PART, RESULT]
                ),
                "arcs": drawings.add(partial(_draw_entry_arcs, table, entry)),
            },
            level=CELL_LEVEL if ends_cell else ENTRY_LEVEL,
        )
    whole_sentence = entries[-1].span
    yield Step(
        f"{_span_name(names, whole_sentence)} covers the sentence, so its arcs are the best"
        f" projective tree. {closing_remarks(table, best_projective_tree)}",
        Marks(new=[_span_part(whole_sentence), RESULT]),
        draw={"spans": drawings.add(partial(draw_shapes, [joins[-1].result]), [RESULT])},
        level=CELL_LEVEL,
    )


def _entry_caption(table: ScoreTable, names: Names, entry: Entry) -> str:
    terms = [
        tint(role, f"{_span_name(names, child.span)} {show_score(child.score)}")
        for role, child in zip((Role.LEFT, Role.RIGHT), entry.children)
    ]
    if entry.span.arc:
        terms.append(tint(Role.CURRENT, f"arc {show(table.score(entry.span.arc))}"))
    name = tint(Role.NEW, _span_name(names, entry.span))
    caption = f"{name}: {' + '.join(terms)} = {show_score(entry.score)}."
    if len(entry.candidates) > 1:
        caption += f" The splits score {listed(map(show_score, entry.candidates))}."
        tied = entry.candidates.count(entry.score)
        if tied > 1:
            caption += f" The best {tied} tie, and the first of them is kept."
        else:
            caption += " The best is kept."
    return caption


def _entry_marks(entry: Entry) -> Marks:
    left, right = entry.children
    arc = entry.span.arc
    return Marks(
        current=[arc_part(arc)] if arc else [],
        left=[LEFT_PART, *_chart_parts(left.span)],
        right=[RIGHT_PART, *_chart_parts(right.span)],
        new=[RESULT, *_chart_parts(entry.span)],
    )


def _join(table: ScoreTable, entry: Entry) -> Join:
    words = list(word_names(table).values())

    def shape(entry: Entry, head_is_left: bool, part: str) -> Shape:
        span = entry.span
        covered = words[span.left : span.right + 1]
        return Shape(covered, span.is_closed, head_is_left, show_score(entry.score), part)

    left, right = entry.children
    rightwards = entry.span.head == entry.span.left
    result = shape(entry, rightwards, RESULT)
    if arc := entry.span.arc:  # the parts of an open span face each other
        parts = shape(left, True, LEFT_PART), shape(right, False, RIGHT_PART)
        return Join(*parts, result, show(table.score(arc)), arc_part(arc))
    return Join(shape(left, rightwards, LEFT_PART), shape(right, rightwards, RIGHT_PART), result)


def _span_part(span: Span) -> str:
    return f"s{span.head}_{span.end}_{int(span.is_closed)}"


def _chart_parts(span: Span) -> list[str]:
    """The span's part; none for a single word, which the chart does not show."""
    return [] if span.head == span.end else [_span_part(span)]


def _span_sign(span: Span) -> str:
    if span.head == span.left:
        return "▶" if span.is_closed else "→"
    return "◀" if span.is_closed else "←"


def _span_name(names: Names, span: Span) -> str:
    if span.head == span.end:
        return f"{names[span.head]} alone"
    return f"{names[span.left]} {_span_sign(span)} {names[span.right]}"


def _draw_entry_arcs(table: ScoreTable, entry: Entry) -> Html:
    return draw_scored_arcs(table, entry.arcs())


def _draw_entry(entry: Entry) -> Html:
    span = entry.span
    icon = draw_icon(span.is_closed, span.head == span.left, _span_sign(span))
    score = el("span.value", show_score(entry.score))
    return el("span.entry", icon, score, part=_span_part(span), later=True)


def _draw_chart(table: ScoreTable, entries: Sequence[Entry]) -> Html:
    """Row i and column j hold the entries from word i to word j."""
    contents = defaultdict(list)
    for entry in entries:
        contents[entry.span.left, entry.span.right].append(_draw_entry(entry))

    def chart_cell(i: int, j: int) -> str:
        return cell(el("div.twos", contents[i, j])) if i < j else ""

    n = len(table.words)
    names = word_names(table)
    frame = frame_of(
        [[chart_cell(i, j) for j in range(1, n + 1)] for i in range(n)],
        rows=[names[i] for i in range(n)],
        columns=table.words,
    )
    return grid(frame, "chart")


VIEW = View(
    "eisner",
    TOPIC,
    "Eisner",
    "CKY for dependencies: spans with their head at one end give the best projective tree in"
    " cubic time.",
    build,
    (SCORES,),
)
