"""Transition-based parsing, led by an oracle or by a trained classifier."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from cky import limits
from cky.dependency import classifier
from cky.dependency.conll import read_conllu, write_conllu
from cky.dependency.transitions import (
    LEFT,
    REDUCE,
    RIGHT,
    SHIFT,
    SYSTEMS,
    ArcEager,
    ArcStandard,
    Configuration,
    Step,
    finished,
    follow_oracle,
    initial,
)
from cky.dependency.tree import DependencyTree, attachment_scores, crossings
from cky.errors import CkyError
from cky.scene import scene as typed
from cky.scene.arc_drawing import arc_part, draw_arcs
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, row, table, tint
from cky.scene.scene import Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import Field, Inputs, View
from cky.support.numbers import show
from cky.support.wording import counted, listed, quoted
from cky.views.dependencies.structure import DEPENDENCIES, NUMBER, arc_name, gold_tree

SYSTEM = Setting(
    "system", "System", "arc-standard", {name: system.name for name, system in SYSTEMS.items()}
)
TRAINING = Field(
    "dependency_corpus",
    "Training trees (CoNLL-U)",
    file="small-dependencies.conllu",
    upload=limits.CORPUS_BYTES,
)
TAGGED = Field(
    "tagged",
    "Sentence, as word/TAG",
    "she/PRP booked/VBD a/DT flight/NN from/IN Oslo/NNP ./.",
    lines=1,
)
ACTIONS = {SHIFT: "Shift", LEFT: "Left-arc", RIGHT: "Right-arc", REDUCE: "Reduce"}
LEGEND = {"left": "on the stack", "right": "next in the buffer", "new": "new arc"}
COLUMNS = ("Step", "Action", "Stack", "Buffer")


def configuration_row(tree: DependencyTree, c: Configuration) -> tuple[str, str]:
    return " ".join(map(tree.word, c.stack)), " ".join(map(tree.word, c.buffer))


def configuration_marks(c: Configuration) -> dict[str, list[str]]:
    return {"left": [f"d{k}" for k in c.stack], "right": [f"d{k}" for k in c.buffer[:1]]}


def what(tree: DependencyTree, step: Step) -> str:
    before, (action, _), after = step
    if action == SHIFT:
        return f"Shift {quoted(tree.word(before.buffer[0]))} onto the stack."
    if action == REDUCE:
        return f"Reduce: pop {quoted(tree.word(before.stack[-1]))}."
    arc = after.arcs[-1]
    fate = "leaves the stack" if arc.dependent not in after.stack else "goes onto the stack"
    return (
        f"{ACTIONS[action]}: add {tint(Role.NEW, f'{arc_name(tree, arc)} ({arc.label})')}, and"
        f" {quoted(tree.word(arc.dependent))} {fate}."
    )


def why(system: ArcStandard, gold: DependencyTree, step: Step) -> str:
    """The oracle's reason."""
    c, action, eager = step.before, step.transition.action, isinstance(system, ArcEager)
    if action == REDUCE:
        return (
            f"It has its head, and {quoted(gold.word(c.buffer[0]))} belongs with a word deeper in"
            " the stack."
        )
    if action != SHIFT:
        return "The gold tree has that arc" + (
            "." if eager else ", and the dependent has all its own dependents."
        )
    if len(c.stack) < (1 if eager else 2):
        return (
            "An arc needs a word on the stack." if eager else "An arc needs two words on the stack."
        )
    a, b = (c.stack[-1], c.buffer[0]) if eager else c.stack[-2:]
    for head, dependent in ((a, b), (b, a)):
        if gold.head(dependent) == head:
            waited = listed(quoted(gold.word(k)) for k in c.missing(gold, dependent))
            return (
                f"{gold.word(head)} → {gold.word(dependent)} must wait:"
                f" {quoted(gold.word(dependent))} would leave the stack before it has {waited}."
            )
    return f"The gold tree has no arc between {quoted(gold.word(a))} and {quoted(gold.word(b))}."


def _play(
    scene: Scene, tree: DependencyTree, steps: Sequence[Step], reasons: Iterable[str]
) -> None:
    start = initial(len(tree.words))
    scene.step(
        "The stack is empty, every word is in the buffer, and there are no arcs.",
        row=(0, "", *configuration_row(tree, start)),
        marks=configuration_marks(start),
    )
    for number, (step, reason) in enumerate(zip(steps, reasons), 1):
        new = [arc_part(arc) for arc in step.after.arcs[len(step.before.arcs) :]]
        cells = number, step.transition, *configuration_row(tree, step.after)
        scene.step(
            f"{what(tree, step)} {reason}",
            row=cells,
            show=new,
            new=new,
            current=[f"row{number}", f"x{number}"],
            marks=configuration_marks(step.after),
        )


def by_oracle(inputs: Inputs) -> typed.Scene:
    gold, system = gold_tree(inputs), SYSTEMS[inputs["system"]]
    runs = {other: follow_oracle(other, gold) for other in SYSTEMS.values()}
    steps, reached = runs[system]
    scene = Scene(system.name, counted(len(steps), "transition"), legend=LEGEND, stacked=True)
    _play(scene, gold, steps, (why(system, gold, step) for step in steps))
    left = [arc_part(arc) for arc in gold.arcs if arc not in steps[-1].after.arcs]
    if reached:
        scene.step(
            "The buffer is empty, and the word without a head is the root. This is the gold tree.",
            show=left,
            new=left,
        )
    else:
        first, second = crossings(gold.arcs)[0]
        text = (
            f"The gold tree is {tint(Role.REJECTED, 'out of reach')}: {arc_name(gold, first)} crosses"
            f" {arc_name(gold, second)}. "
        )
        text += (
            "An arc can only join two words once all between them are attached and gone, so only"
            " projective trees can be built."
        )
        scene.step(text, show=left, rejected=left)
    scene.panel("arcs", "Arcs", draw_arcs(gold.words, gold.arcs, gold.tags, later=True))
    scene.log(
        "sh shift, la left-arc, ra right-arc" + ", re reduce" * isinstance(system, ArcEager),
        COLUMNS,
    )
    sequences = {
        other.name: [
            el("span", step.transition, part=f"x{k}" * (other is system))
            for k, step in enumerate(found, 1)
        ]
        for other, (found, _) in runs.items()
    }
    both = [
        row((k + 1, *(names[k] if k < len(names) else "" for names in sequences.values())))
        for k in range(max(map(len, sequences.values())))
    ]
    scene.panel(
        "systems",
        "Both systems",
        el("div.outline", table(("", *sequences), both)),
        "side",
        fit=False,
    )
    return scene.finish()


@lru_cache(maxsize=2)
def _trained(text: str) -> list[tuple[classifier.Model, str]]:
    """A slot for the model of this corpus, so that editing the sentence does not train it again."""
    return []


def _model(inputs: Inputs) -> tuple[classifier.Model, str]:
    slot = _trained(inputs.text(TRAINING))
    if not slot:
        trees = [block.tree for block in inputs.read(TRAINING, read_conllu)]
        trees = [
            DependencyTree(tree.words, tree.tags, tree.arcs) for tree in trees
        ]  # as typed sentences have one tag
        held = trees[9::10][:300]
        model, _ = classifier.train(
            [tree for k, tree in enumerate(trees, 1) if k % 10 or k > 3000], inputs.progress
        )
        scores = attachment_scores(
            held, [DependencyTree(t.words, t.tags, model.parse(t)) for t in held]
        )
        slot.append(
            (
                model,
                f"UAS {scores['uas']:.1f}, LAS {scores['las']:.1f} on"
                f" {counted(len(held), 'held-out sentence')}" * bool(held),
            )
        )
    return slot[0]


def _evidence(model: classifier.Model, sentence: DependencyTree, step: Step) -> Html:
    features = classifier.action_features(classifier.facts(step.before, sentence))
    legal, chosen = classifier.SYSTEM.legal(step.before), step.transition.action
    scores = [
        row(
            (ACTIONS[a], show(round(s, 2)) if a in legal else "not legal"),
            kind=".total" * (a == chosen),
        )
        for a, s in model.actions.scores(features).items()
    ]
    strongest = [
        (name, show(round(weight, 2))) for name, weight in model.actions.strongest(features, chosen)
    ]
    legend = el(
        "p.dim",
        "s0 is the top of the stack, s1 is under it, and b0 is next in the buffer. s0l and s0r are"
        " the outermost dependents of s0.",
    )
    return join(
        table(("Action", "Score"), scores),
        table((f"Strongest features for {ACTIONS[chosen].lower()}", "Weight"), strongest),
        legend,
    )


def by_classifier(inputs: Inputs) -> typed.Scene:
    pairs = [token.rpartition("/") for token in inputs.text(TAGGED).split()]
    untagged = [quoted(word) for before, _, word in pairs if not before]
    if untagged or not pairs:
        raise CkyError(
            "Give every word a tag, as in she/PRP slept/VBD."
            + f" None on {listed(untagged, 3)}." * bool(untagged)
        )
    limits.check(len(pairs), limits.STEPPED_WORDS, "A stepped sentence", "words")
    model, summary = _model(inputs)
    sentence = DependencyTree(tuple(p[0] for p in pairs), tuple(p[2] for p in pairs))
    steps, scene = (
        list(model.steps(sentence)),
        Scene("A trained parser", summary, legend=LEGEND, stacked=True),
    )
    _play(
        scene,
        sentence,
        steps,
        (
            (
                "It has the highest score."
                if len(classifier.SYSTEM.legal(s.before)) > 1
                else "No other action is legal."
            )
            for s in steps
        ),
    )
    for shown, step in zip(scene.steps[1:], steps):
        shown["draw"] = {"evidence": scene.drawing(_evidence, model, sentence, step)}
    parsed = DependencyTree(sentence.words, sentence.tags, finished(steps[-1].after, len(pairs)))
    root = [arc_part(arc) for arc in parsed.arcs if not arc.head]
    scene.step(
        f"Done in {counted(len(steps), 'transition')}, with no search and no grammar. The word left"
        " on the stack is the root.",
        show=root,
        new=root,
    )
    scene.panel("arcs", "Arcs", draw_arcs(parsed.words, parsed.arcs, parsed.tags, later=True))
    scene.log("sh shift, la left-arc, ra right-arc", COLUMNS)
    scene.panel(
        "evidence",
        "Why this action",
        el("p.dim", "Each action's score comes here."),
        "side",
        fit=False,
    )
    scene.files["parse.conllu"] = lambda: write_conllu(parsed)
    if unknown := dict.fromkeys(model.unknown_tags(sentence)):
        scene.notes.append(
            Note(
                f"Training taught it nothing about the tag {listed(unknown, last='or')}.", "warning"
            )
        )
    return scene.finish()


TRANSITIONS = View(
    "transitions",
    "Dependencies",
    "Transitions",
    "A stack, a buffer and a few actions build the tree. An oracle, which knows the gold tree,"
    " picks each action.",
    by_oracle,
    (DEPENDENCIES,),
    (SYSTEM, NUMBER),
)
CLASSIFIER = View(
    "classifier",
    "Dependencies",
    "Trained parser",
    "A perceptron learns from the oracle which action to take, and then parses without it.",
    by_classifier,
    (TAGGED, TRAINING),
)
