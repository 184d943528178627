"""Eisner's chart, filled entry by entry."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial

from cky.dependency.eisner import Entry, Span, best_projective_tree, eisner
from cky.dependency.scores import ScoreTable, read_scores
from cky.scene.arc_drawing import arc_part
from cky.scene.markup import Html, cell, el, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.step import Marks, Role, Step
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


def build(inputs: Inputs) -> Scene:
    table = inputs.read(SCORES, read_scores)
    entries = list(eisner(len(table.words), table.scores))
    drawings = Drawings()
    steps = list(_steps(table, entries, drawings))
    chart_title = "Chart, from the row's word to the column's: → ← open, ▶ ◀ closed"
    panels = [
        Panel("chart", chart_title, _draw_chart(table, entries)),
        Panel("arcs", "This entry's arcs", draw_scored_arcs(table, []), Place.SIDE),
        scores_panel(table, Place.SIDE),
    ]
    return Scene(
        "Eisner",
        panels,
        steps,
        drawings,
        levels=LEVELS,
        legend=LEGEND,
        actions=[Action("Compare with Chu-Liu-Edmonds", "mst")],
    )


def _steps(table: ScoreTable, entries: Sequence[Entry], drawings: Drawings) -> Iterator[Step]:
    names = word_names(table)
    yield Step(
        "A span has its head at one end. → and ← are open spans, which have just gained the arc"
        " between their ends. ▶ and ◀ are closed: the head has all its dependents on that side."
        " ROOT may take several."
    )
    for entry in entries:
        span = entry.span
        ends_cell = span.is_closed and span.head == span.left
        yield Step(
            _entry_caption(table, names, entry),
            _entry_marks(entry),
            show=[_span_part(span)],
            draw={"arcs": drawings.add(partial(_draw_entry_arcs, table, entry))},
            level=CELL_LEVEL if ends_cell else ENTRY_LEVEL,
        )
    whole_sentence = entries[-1].span
    yield Step(
        f"{_span_name(names, whole_sentence)} covers the sentence, so its arcs are the best"
        f" projective tree. {closing_remarks(table, best_projective_tree)}",
        Marks(new=[_span_part(whole_sentence)]),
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
        left=_chart_parts(left.span),
        right=_chart_parts(right.span),
        new=_chart_parts(entry.span),
    )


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
    sign = el("b", _span_sign(entry.span))
    score = el("span.value", show_score(entry.score))
    return el("span.entry", sign, score, part=_span_part(entry.span), later=True)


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
