"""What the views of graph-based parsing share: the table of scores, and scored arcs."""

from collections.abc import Callable, Iterable, Mapping

from cky.dependency.chu_liu_edmonds import maximum_spanning_tree
from cky.dependency.eisner import best_projective_tree
from cky.dependency.scores import Edge, Scores, ScoreTable, best_tree_is_tied
from cky.dependency.tree import ROOT, Arc
from cky.scene.arc_drawing import arc_part, draw_arcs
from cky.scene.marks import Role
from cky.scene.markup import Html, cell, tint
from cky.scene.panel import Panel, Place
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


def closing_remarks(table: ScoreTable, best_tree: Callable[[ScoreTable], list[Arc]]) -> str:
    """What follows the naming of the best tree: a tie, several roots, and the other algorithm."""
    remarks = []
    if best_tree_is_tied(table, best_tree):
        remarks.append("Another ties with it.")
    roots = [arc for arc in best_tree(table) if arc.head == ROOT]
    if len(roots) > 1:
        remarks.append(f"ROOT takes {len(roots)} dependents, as it may.")
    return " ".join([*remarks, _comparison(table)])


def _comparison(table: ScoreTable) -> str:
    projective = best_projective_tree(table)
    unrestricted = maximum_spanning_tree(table)
    projective_score = table.total(projective)
    best_score = table.total(unrestricted)
    if set(projective) == set(unrestricted):
        return f"Eisner and Chu-Liu-Edmonds agree on this tree, with a score of {show(best_score)}."
    if projective_score == best_score:
        return f"Eisner and Chu-Liu-Edmonds pick different trees, which tie at {show(best_score)}."
    return (
        f"{tint(Role.REJECTED, 'The two algorithms disagree')}: the best projective tree scores"
        f" {show(projective_score)}, and the best with crossing arcs {show(best_score)}."
    )
