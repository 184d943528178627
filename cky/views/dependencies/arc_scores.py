"""What the views of graph-based parsing share: the table of scores, and scored arcs."""

from collections.abc import Iterable, Mapping

from cky.dependency.chu_liu_edmonds import maximum_spanning_tree
from cky.dependency.eisner import best_projective_tree
from cky.dependency.scores import Edge, Scores, ScoreTable
from cky.dependency.tree import Arc
from cky.scene.arc_drawing import arc_part, draw_arcs
from cky.scene.markup import Html, cell, tint
from cky.scene.panel import Panel, Place
from cky.scene.step import Role
from cky.scene.tables import frame_of, grid
from cky.support.numbers import clean, show

Names = Mapping[int, str]  # of ROOT, of each word, and of any contracted cycle


def word_names(table: ScoreTable) -> dict[int, str]:
    return dict(enumerate(("ROOT", *table.words)))


def show_score(score: float) -> str:
    return show(clean(score))


def edge_part(edge: Edge) -> str:
    """An arc and its cell in the table of scores are one part, so they are marked together."""
    head, dependent = edge
    return arc_part(Arc(head, dependent))


def draw_scores(scores: Scores, names: Names) -> Html:
    def score_cell(edge: Edge) -> str:
        if edge not in scores:
            return ""
        return cell(show_score(scores[edge]), part=edge_part(edge))

    heads = sorted({h for h, _ in scores})
    dependents = sorted({d for _, d in scores})
    frame = frame_of(
        [[score_cell((h, d)) for d in dependents] for h in heads],
        rows=[names[h] for h in heads],
        columns=[names[d] for d in dependents],
    )
    return grid(frame)


def scores_panel(table: ScoreTable, place: Place) -> Panel:
    content = draw_scores(table.scores, word_names(table))
    return Panel("scores", "Arc scores: rows are heads", content, place)


def draw_scored_arcs(table: ScoreTable, arcs: Iterable[Arc]) -> Html:
    labelled = [Arc(arc.head, arc.dependent, show(table.score(arc))) for arc in arcs]
    return draw_arcs(table.words, labelled)


def comparison_caption(table: ScoreTable) -> str:
    projective = table.total(best_projective_tree(table))
    unrestricted = table.total(maximum_spanning_tree(table))
    if projective == unrestricted:
        return f"Eisner and Chu-Liu-Edmonds agree on a score of {show(unrestricted)}."
    return (
        f"{tint(Role.REJECTED, 'The two algorithms disagree')}: the best projective tree scores"
        f" {show(projective)}, and the best with crossing arcs {show(unrestricted)}."
    )
