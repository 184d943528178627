"""Graph-based parsing on a table of arc scores: Eisner's chart, and Chu-Liu-Edmonds."""

from collections import defaultdict
from collections.abc import Iterable

from cky.dependency import chu_liu_edmonds as mst
from cky.dependency.eisner import Span, arcs_in, eisner
from cky.dependency.scores import Scores, ScoreTable, read_scores
from cky.dependency.tree import Arc, crossings
from cky.scene import scene as typed
from cky.scene.arc_drawing import arc_part, draw_arcs
from cky.scene.legacy import Scene
from cky.scene.markup import Html, cell, el, grid, tint
from cky.scene.scene import Action
from cky.scene.step import Role
from cky.scene.view import Field, Inputs, View
from cky.support.numbers import clean, show
from cky.support.wording import listed

SCORES = Field(
    "arc_scores",
    "Arc scores: rows are heads",
    "      kids saw birds\nROOT    4   8    3\nkids    -  11    2\nsaw    12   -   10\nbirds   3  "
    " 2    -",
    lines=9,
)


def _names(table: ScoreTable) -> dict[int, str]:
    return dict(enumerate(("ROOT", *table.words)))


def _matrix(scores: Scores, names: dict[int, str]) -> Html:
    """The cell of an arc has the arc's own part name."""
    heads, dependents = sorted({h for h, _ in scores}), sorted({d for _, d in scores})
    cells = [
        [
            cell(show(clean(scores[h, d])), part=arc_part(Arc(h, d))) if (h, d) in scores else ""
            for d in dependents
        ]
        for h in heads
    ]
    return grid(cells, [names[h] for h in heads], [names[d] for d in dependents])


def _best_projective(table: ScoreTable) -> list[Arc]:
    n = len(table.words)
    return arcs_in(Span(0, n, True), {step.span: step.parts for step in eisner(n, table.scores)})


def _best_of_all(table: ScoreTable) -> list[Arc]:
    *_, last = mst.chu_liu_edmonds(table.scores)
    assert not isinstance(last, mst.Contract)
    return [Arc(h, d) for d, h in last.heads.items()]


def _total(table: ScoreTable, arcs: Iterable[Arc]) -> float:
    return clean(sum(table.scores[arc[:2]] for arc in arcs))


def _drawn(table: ScoreTable, arcs: Iterable[Arc]) -> Html:
    return draw_arcs(table.words, [arc._replace(label=show(table.scores[arc[:2]])) for arc in arcs])


def _comparison(table: ScoreTable) -> str:
    projective, free = (_total(table, best(table)) for best in (_best_projective, _best_of_all))
    if projective == free:
        return f"Eisner and Chu-Liu-Edmonds agree on a score of {show(free)}."
    return (
        f"{tint(Role.REJECTED, 'The two algorithms disagree')}: the best projective tree scores"
        f" {show(projective)}, and the best with crossing arcs {show(free)}."
    )


def eisner_scene(inputs: Inputs) -> typed.Scene:
    table = inputs.read(SCORES, read_scores)
    names, n = _names(table), len(table.words)
    scene = Scene(
        "Eisner",
        levels=("entry", "cell"),
        legend={"left": "left part", "right": "right part", "new": "new", "current": "new arc"},
    )
    steps = list(eisner(n, table.scores))
    back, best = (
        {step.span: step.parts for step in steps},
        {step.span: step.score for step in steps},
    )

    def part(span: Span) -> str:
        return f"s{span.head}_{span.end}_{span.closed:d}"

    def sign(span: Span) -> str:
        return ("←→", "◀▶")[span.closed][span.head < span.end]

    def name(span: Span) -> str:
        low, high = sorted(span[:2])
        return f"{names[low]} {sign(span)} {names[high]}" if low < high else f"{names[low]} alone"

    scene.step(
        "A span has its head at one end. → and ← are open spans, which have just gained the arc"
        " between their ends. ▶ and ◀ are closed: the head has all its dependents on that side."
    )
    cells = defaultdict(list)
    for span, score, parts, candidates in steps:
        terms = [
            tint(Role(role), f"{name(p)} {show(clean(best.get(p, 0)))}")
            for role, p in zip(("left", "right"), parts)
        ]
        arc = [] if span.closed else [Arc(span.head, span.end)]
        terms += [tint(Role.CURRENT, f"arc {show(table.scores[a[:2]])}") for a in arc]
        text = f"{tint(Role.NEW, name(span))}: {' + '.join(terms)} = {show(clean(score))}."
        text += (
            f" That is the best split of {listed(show(clean(candidate)) for candidate in candidates)}."
            * (len(candidates) > 1)
        )
        scene.step(
            text,
            level=int(span.closed and span.head < span.end),
            show=[part(span)],
            new=[part(span)],
            left=[part(parts[0])],
            right=[part(parts[1])],
            current=map(arc_part, arc),
            draw={"arcs": scene.drawing(_drawn, table, arcs_in(span, back))},
        )
        cells[tuple(sorted(span[:2]))].append(
            el(
                "span.entry",
                el("b", sign(span)),
                el("span.value", show(clean(score))),
                part=part(span),
                later=True,
            )
        )
    scene.step(
        f"{name(steps[-1].span)} covers the sentence, so its arcs are the best projective tree."
        f" {_comparison(table)}",
        level=1,
        new=[part(steps[-1].span)],
    )
    chart = [
        [cell(el("div.twos", cells[i, j])) if i < j else "" for j in range(1, n + 1)]
        for i in range(n)
    ]
    scene.panel(
        "chart",
        "Chart, from the row's word to the column's: → ← open, ▶ ◀ closed",
        grid(chart, [names[i] for i in range(n)], table.words, "chart"),
    )
    scene.panel("arcs", "This entry's arcs", _drawn(table, []), "side")
    scene.panel("scores", "Arc scores: rows are heads", _matrix(table.scores, names), "side")
    scene.actions.append(Action("Compare with Chu-Liu-Edmonds", "mst"))
    return scene.finish()


def mst_scene(inputs: Inputs) -> typed.Scene:
    table = inputs.read(SCORES, read_scores)
    names, scene = (
        _names(table),
        Scene("Chu-Liu-Edmonds", legend={"new": "chosen", "rejected": "in a cycle, or broken"}),
    )
    scene.step(
        "Every word needs one head. The table scores each possible arc, and the tree with the"
        " highest sum is wanted."
    )
    origins: list[dict[tuple[int, int], tuple[int, int]]] = []

    def arc_name(h: int, d: int) -> str:
        return f"{names[h]} → {names[d]}"

    def pictures(scores: Scores, heads: mst.Heads) -> dict[str, int]:
        arcs = [(h, d) for d, h in heads.items()]
        for level in reversed(origins):
            arcs = [level[arc] for arc in arcs]
        return {
            "scores": scene.drawing(_matrix, scores, names),
            "arcs": scene.drawing(_drawn, table, [Arc(*arc) for arc in arcs]),
        }

    for step in mst.chu_liu_edmonds(table.scores):
        if isinstance(step, mst.Contract):
            origins.append(step.origins)
            names[step.node] = "{" + " ".join(names[k] for k in sorted(step.cycle)) + "}"
            h, d = step.origins[0, step.node]
            text = (
                f"Contract the cycle to one node, {tint(Role.CURRENT, names[step.node])}. An arc into"
                " it scores what it gains over the cycle's arc that it would replace. From ROOT"
                f" the best is {arc_name(h, d)}, with {show(clean(step.scores[0, step.node]))}."
            )
            scene.step(
                text,
                draw={"scores": scene.drawing(_matrix, step.scores, names)},
                current=[arc_part(Arc(0, step.node))],
            )
            continue
        chosen = {d: arc_part(Arc(h, d)) for d, h in step.heads.items()}
        if isinstance(step, mst.Choose):
            looped = [chosen.pop(d) for d in step.cycle]
            cycle = listed(arc_name(step.heads[d], d) for d in step.cycle)
            text = "Each column takes its best head. " + (
                f"That is no tree: {tint(Role.REJECTED, cycle)} form a cycle."
                if cycle
                else "There is no cycle, so this is a tree."
            )
        else:
            origins.pop()
            looped = [arc_part(Arc(*step.broken))]
            text = (
                f"Expand {names[step.node]}. The arc into it is"
                f" {tint(Role.NEW, arc_name(*step.entering))}, so"
                f" {tint(Role.REJECTED, arc_name(*step.broken))} goes and the rest of the cycle stays."
            )
        scene.step(
            text, draw=pictures(step.scores, step.heads), new=chosen.values(), rejected=looped
        )
    arcs = _best_of_all(table)
    crossing = [arc_part(arc) for pair in crossings(arcs) for arc in pair]
    scene.step(
        "The best tree scores"
        f" {show(_total(table, arcs))}{', and has crossing arcs' * bool(crossing)}."
        f" {_comparison(table)}",
        new=map(arc_part, arcs),
    )
    scene.panel("scores", "Arc scores: rows are heads", _matrix(table.scores, names))
    scene.panel("arcs", "The chosen arcs, between the original words", _drawn(table, []))
    scene.actions.append(Action("Compare with Eisner", "eisner"))
    return scene.finish()


GRAPHS = (
    View(
        "eisner",
        "Dependencies",
        "Eisner",
        "CKY for dependencies: spans with their head at one end give the best projective tree in"
        " cubic time.",
        eisner_scene,
        (SCORES,),
    ),
    View(
        "mst",
        "Dependencies",
        "Chu-Liu-Edmonds",
        "Let each word take its best head, and mend any cycle by shrinking it to one node. Arcs may"
        " cross.",
        mst_scene,
        (SCORES,),
    ),
)
