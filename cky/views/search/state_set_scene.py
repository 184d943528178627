"""Scenes of Earley's parser and the left-corner parser: state sets of dotted rules."""

from collections import defaultdict

from cky import limits
from cky.grammar.analysis import left_corners
from cky.grammar.model import Grammar
from cky.parsers.algorithms import DottedOutcome
from cky.parsers.chart.binarize import is_word
from cky.parsers.chart.chart import Item
from cky.parsers.chart.state_sets import Step, dotted
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import (
    Html,
    el,
    join,
    paragraphs,
    pseudocode,
    row,
    sentence_strip,
    table,
    tint,
    words,
)
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.support.graphs import reach
from cky.support.wording import quoted
from cky.views.cky.result import TOO_LONG, TOO_MANY, result_scene
from cky.views.verdict import verdict, why_no_parse

_SHARED = {
    "scan": "scan: move • over the next word",
    "complete": "complete: a finished B moves • in\n  every state that waits for it",
}
CODE = {
    "earley": {"predict": "predict: • before B adds B's rules"} | _SHARED,
    "left-corner": (
        {"project": "project: a finished B begins A → B • …\n  if the table allows an A there"}
        | _SHARED
    ),
}


def name(item: Item) -> str:
    return quoted(item.label) if is_word(item.label) else f"{item.label} [{item.start},{item.end}]"


def caption(step: Step, tokens: tuple[str, ...]) -> str:
    op, item, sources, new = step
    state, made = dotted(item), tint(Role.NEW, name(item))
    first = tint(Role.LEFT, name(sources[0])) if sources else ""
    again = "" if new else " That state is there already, so it only gains a second derivation."
    if op == "predict":
        why = (
            f"{first} waits for {state.rule.lhs}" if sources else f"{state.rule.lhs} may begin here"
        )
        return f"Predict: {why}, so add {made}."
    if op == "fail":
        found = (
            f"the next word is {quoted(tokens[item.end])}"
            if item.end < len(tokens)
            else "the sentence has ended"
        )
        return f"Scan: {tint(Role.REJECTED, name(item))} wants {quoted(state.next)}, but {found}."
    if op == "scan":
        return (
            f"Scan: {first} wants {tint(Role.RIGHT, name(sources[1]))}, which is the next word. The"
            f" dot moves: {made}.{again}"
        )
    if op == "complete":
        return (
            f"Complete: {tint(Role.RIGHT, name(sources[1]))} is finished, and {first} waits for it."
            f" The dot moves: {made}.{again}"
        )
    if op == "project":
        return (
            f"Project: {first} is the left corner of {state.rule}, and {state.rule.lhs} can begin"
            f" what is expected at {item.start}. Add {made}."
        )
    return (
        f"{first} is the left corner of {state.rule}, but by the table {state.rule.lhs} begins"
        f" nothing that is expected at {item.start}: {tint(Role.REJECTED, 'not added')}."
    )


def _origins(item: Item, steps: list[Step]) -> Html:
    ways = [
        f"{step.op.capitalize()}"
        + (f", from {' and '.join(map(name, step.sources))}" if step.sources else "")
        for step in steps[:20]
    ]
    return join(el("h3", name(item)), el("ol", [el("li", way) for way in ways]))


def _corner_table(grammar: Grammar) -> Html:
    rows = [
        row((a, ", ".join(corners)), f"corner{k}")
        for k, (a, corners) in enumerate(left_corners(grammar).items())
        if len(corners) > 1
    ]
    return table(("Expected", "Can begin with"), rows[:200])


def build(inputs: Inputs) -> typed.Scene:
    algorithm, grammar, tokens = inputs.view.name, inputs.grammar, inputs.sentence.tokens
    outcome = DottedOutcome(algorithm, grammar, inputs.sentence)
    if len(tokens) > limits.STEPPED_WORDS or len(outcome.steps) > limits.SCENE_STEPS:
        return result_scene(outcome, TOO_LONG if len(tokens) > limits.STEPPED_WORDS else TOO_MANY)
    legend = {
        "left": "waiting state",
        "right": "what it gets",
        "new": "new state",
        "rejected": "rejected",
    }
    scene = Scene(inputs.view.title, verdict(outcome), ("state", "state set"), legend)
    chart, rules, packed = outcome.chart, GrammarPanel(grammar), outcome.packed
    part = {
        item: f"s{k}" for k, item in enumerate(item for states in chart.sets for item in states)
    }
    used = reach(
        [chart.root], lambda item: packed.best_edge(item).parts if packed.graph.get(item) else ()
    )
    origins: dict[Item, list[Step]] = defaultdict(list)
    corners = list(left_corners(grammar).values()) if algorithm == "left-corner" else []

    def parts(item: Item) -> list[str]:
        return words(item.start, item.end) + ([part[item]] if item in part else [])

    scene.step(
        "A state is a rule with a dot: what stands before the dot has been found over [start,end]."
        " Set j holds the states that end at fence post j.",
        record={"op": "start"},
    )
    for step, following in zip(outcome.steps, [*outcome.steps[1:], None]):
        added = step.op not in ("fail", "filter")
        origins[step.item] += [step] * added
        lhs = dotted(step.item).rule.lhs
        lit = [
            f"corner{k}"
            for k, found in enumerate(corners)
            if lhs in found and step.op in ("project", "filter")
        ]
        scene.step(
            caption(step, tokens),
            level=int(following is None or following.item.end > step.item.end),
            line={"fail": "scan", "filter": "project"}.get(step.op, step.op),
            show=[part[step.item]] if step.new else (),
            key=added and step.item in used,
            new=[part[step.item]] if added else (),
            rejected=[part[step.item]] if step.op == "fail" else (),
            left=[name for source in step.sources[:1] for name in parts(source)],
            right=[name for source in step.sources[1:] for name in parts(source)],
            lit=rules.parts(dotted(step.item).rule) + lit,
            record={
                "op": step.op,
                "state": str(step.item.label),
                "start": step.item.start,
                "end": step.item.end,
            },
        )
    goal = f"finished {grammar.start} over [0,{len(tokens)}]"
    if outcome.accepted:
        scene.trees["tree"] = tree = outcome.trees(1)[0][0]
        text, drawing = (
            f"The last set has a {goal}: {scene.summary}. Click a state to see where it came from.",
            scene.drawing(draw_tree, tree),
        )
    else:
        reasons = why_no_parse(CkyOutcome(grammar, inputs.sentence))
        text, drawing = (
            f"The last set has no {goal}, so there is no parse. {reasons[0]}",
            scene.drawing(paragraphs, reasons),
        )
    scene.step(
        text,
        level=1,
        key=bool(outcome.accepted),
        draw={"tree": drawing},
        new=[part[chart.finisher[chart.root]]] if outcome.accepted else (),
        record={"op": "end"},
    )

    def line(item: Item) -> Html:
        opens = scene.drawing(_origins, item, origins[item])
        return el(
            "span.entry",
            el("span", item.label),
            el("small", f"{item.start},{item.end}"),
            part=part[item],
            later=True,
            data_open=opens,
            role="button",
            tabindex=0,
        )

    columns = [
        el(
            "div",
            el("h3", f"Set {j}", el("small", f" after {tokens[j - 1]}") if j else ""),
            [line(item) for item in states],
        )
        for j, states in enumerate(chart.sets)
    ]
    tall = max(map(len, chart.sets)) > 10  # then there is no room for a second row of sets
    across = len(columns) if tall or len(columns) < 5 else -(-len(columns) // 2)
    scene.panel("sentence", "Sentence", sentence_strip(tokens), "top")
    scene.panel("sets", "State sets", el("div.columns", columns, style=f"--across:{across}"))
    scene.panel("tree", "Tree", el("p.dim", "The tree comes at the last step."), "side", 1.4)
    scene.panel("code", "Pseudocode", pseudocode(CODE[algorithm]), "side", 0, fit=False)
    if algorithm == "left-corner":
        scene.panel("corners", "Left-corner table", _corner_table(grammar), "side", fit=False)
    scene.add(rules.panel(0.9))
    return scene.finish()


DOTTED = (
    View(
        "earley",
        "Search",
        "Earley",
        "A chart of predictions: top-down, left to right, and no state is ever made twice.",
        build,
        PARSING,
    ),
    View(
        "left-corner",
        "Search",
        "Left-corner",
        "Begin a rule from its first symbol, bottom-up, but only where a top-down table allows it.",
        build,
        PARSING,
    ),
)
