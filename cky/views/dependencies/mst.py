"""The maximum spanning tree by Chu-Liu-Edmonds: choose heads, contract cycles, expand them."""

from collections.abc import Iterator, Sequence
from functools import partial

from cky.dependency.chu_liu_edmonds import (
    Choose,
    Contract,
    Expand,
    arcs_between_words,
    chu_liu_edmonds,
    contracted_arcs,
    maximum_spanning_tree,
    tied_heads,
    trace_back,
)
from cky.dependency.scores import Edge, Scores, ScoreTable, read_scores
from cky.dependency.tree import ROOT, crossings
from cky.scene.arc_drawing import arc_parts
from cky.scene.marks import Marks, Role
from cky.scene.markup import tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.support.numbers import show
from cky.support.wording import listed, quoted
from cky.views.dependencies.arc_scores import (
    Names,
    closing_remarks,
    draw_scored_arcs,
    draw_scores,
    edge_part,
    scores_panel,
    show_score,
    word_names,
)
from cky.views.dependencies.fields import SCORES, TOPIC

LEGEND = {
    Role.NEW: "chosen",
    Role.CURRENT: "contracted",
    Role.REJECTED: "in a cycle, or broken",
}


def build(inputs: Inputs) -> Scene:
    table = inputs.read(SCORES, read_scores)
    drawings = Drawings()
    steps = list(_steps(table, drawings))
    arcs = Panel("arcs", "The chosen arcs, between the original words", draw_scored_arcs(table, []))
    return Scene(
        "Chu-Liu-Edmonds",
        [scores_panel(table, Place.MAIN), arcs],
        steps,
        drawings,
        summary=f"best tree: {show(table.total(maximum_spanning_tree(table)))}",
        legend=LEGEND,
        actions=[Action("Compare with Eisner", "eisner")],
    )


def _steps(table: ScoreTable, drawings: Drawings) -> Iterator[Step]:
    trace = list(chu_liu_edmonds(table.scores))
    names = _node_names(table, [step for step in trace if isinstance(step, Contract)])

    def add_table(scores: Scores) -> int:
        return drawings.add(partial(draw_scores, scores, names), parts=map(edge_part, scores))

    yield Step(
        "Every word needs one head. The table scores each possible arc, and the tree with the"
        " highest sum is wanted. Arcs may cross, and ROOT may take several dependents."
    )
    for k, step in enumerate(trace):
        draw = {"scores": add_table(step.scores)}
        if isinstance(step, Contract):
            choice = trace[k - 1]
            assert isinstance(choice, Choose)
            yield _contract_step(step, choice, names, draw)
            continue
        arcs = arcs_between_words(step) + contracted_arcs(step.contractions)
        draw["arcs"] = drawings.add(partial(draw_scored_arcs, table, arcs))
        if isinstance(step, Choose):
            yield _choose_step(step, names, draw)
        else:
            yield _expand_step(step, names, draw)
    yield _closing_step(table)


def _node_names(table: ScoreTable, contractions: Sequence[Contract]) -> Names:
    """A contracted cycle is named for its members: {kids saw}."""
    names = word_names(table)
    for contraction in contractions:
        members = [names[node] for node in sorted(contraction.cycle)]
        names[contraction.node] = "{" + " ".join(members) + "}"
    return names


def _edge_name(names: Names, edge: Edge) -> str:
    head, dependent = edge
    return f"{names[head]} → {names[dependent]}"


def _edge_parts(edges: Sequence[Edge], step: Choose | Expand) -> list[str]:
    """The cells of these arcs, and the arcs between words for which they stand."""
    parts = [*map(edge_part, edges), *arc_parts(trace_back(edges, step.contractions))]
    return list(dict.fromkeys(parts))


def _choose_step(step: Choose, names: Names, draw: dict[str, int]) -> Step:
    in_cycle = [(step.heads[d], d) for d in step.cycle]
    others = [(h, d) for d, h in step.heads.items() if d not in step.cycle]
    if in_cycle:
        cycle = listed(_edge_name(names, edge) for edge in in_cycle)
        verdict = f"That is no tree: {tint(Role.REJECTED, cycle)} form a cycle."
    elif step.contractions:
        node = tint(Role.CURRENT, names[step.contractions[-1].node])
        verdict = f"These arcs form no cycle, but the one inside {node} must still be broken."
    else:
        verdict = "There is no cycle, so this is a tree."
    marks = Marks(
        current=arc_parts(contracted_arcs(step.contractions)),
        new=_edge_parts(others, step),
        rejected=_edge_parts(in_cycle, step),
    )
    return Step(f"Each column takes its best head.{_ties(step, names)} {verdict}", marks, draw=draw)


def _ties(step: Choose, names: Names) -> str:
    tied = [(h, d) for d, h in sorted(step.heads.items()) if tied_heads(step.scores, (h, d))]
    if not tied:
        return ""
    head, dependent = edge = tied[0]
    rivals = listed(names[h] for h in [head, *tied_heads(step.scores, edge)])
    score = show_score(step.scores[edge])
    text = f" For {quoted(names[dependent])}, {rivals} tie at {score}, and the first is taken"
    if len(tied) > 1:
        text += f" ({len(tied)} columns have ties)"
    return f"{text}."


def _contract_step(step: Contract, choice: Choose, names: Names, draw: dict[str, int]) -> Step:
    from_root = (ROOT, step.node)
    origin = step.origins[from_root]
    _, entered = origin
    replaced = (choice.heads[entered], entered)
    inside = contracted_arcs((*choice.contractions, step))
    return Step(
        f"Contract the cycle to one node, {tint(Role.CURRENT, names[step.node])}. An arc into it"
        " scores what it gains over the cycle's arc that it would replace. From ROOT, none beats"
        f" {_edge_name(names, origin)}: {show_score(choice.scores[origin])} −"
        f" {show_score(choice.scores[replaced])} = {show_score(step.scores[from_root])}.",
        Marks(current=[edge_part(from_root), *arc_parts(inside)]),
        draw=draw,
    )


def _expand_step(step: Expand, names: Names, draw: dict[str, int]) -> Step:
    entering = tint(Role.NEW, _edge_name(names, step.entering))
    broken = tint(Role.REJECTED, _edge_name(names, step.broken))
    marks = Marks(
        current=arc_parts(contracted_arcs(step.contractions)),
        new=_edge_parts([(h, d) for d, h in step.heads.items()], step),
        rejected=[edge_part(step.broken)],
    )
    return Step(
        f"Expand {names[step.node]}. The arc into it is {entering}, so {broken} goes and the rest"
        " of the cycle stays.",
        marks,
        draw=draw,
    )


def _closing_step(table: ScoreTable) -> Step:
    arcs = maximum_spanning_tree(table)
    result = f"The best tree scores {show(table.total(arcs))}"
    if crossings(arcs):
        result += ", and has crossing arcs"
    remarks = closing_remarks(table, maximum_spanning_tree)
    return Step(f"{result}. {remarks}", Marks(new=arc_parts(arcs)))


VIEW = View(
    "mst",
    TOPIC,
    "Chu-Liu-Edmonds",
    "Let each word take its best head, and mend any cycle by shrinking it to one node. Arcs may"
    " cross.",
    build,
    (SCORES,),
)
