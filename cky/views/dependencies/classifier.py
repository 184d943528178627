"""Arc-standard parsing, led by a trained classifier."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from cky import limits
from cky.dependency.classifier import SYSTEM, Evidence, Model
from cky.dependency.configuration import final_arcs
from cky.dependency.conll import read_conllu, write_conllu
from cky.dependency.experiment import Experiment, train_and_test
from cky.dependency.features import FAR, attribute_kinds, counted_from_one
from cky.dependency.tagged import read_tagged
from cky.dependency.transitions import TransitionStep
from cky.dependency.tree import ROOT, DependencyTree
from cky.scene.arc_drawing import arc_parts
from cky.scene.marks import Marks
from cky.scene.markup import Html, el, join, paragraphs, row, table
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Note, Scene
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.support.numbers import show
from cky.support.wording import counted, listed
from cky.views.dependencies.derivation import (
    ACTION_NAMES,
    LEGEND,
    arcs_panel,
    log_panel,
    opening_step,
    transition_step,
)
from cky.views.dependencies.fields import TOPIC, TRAINING

SHOWN_PARSER_FEATURES = 6  # features listed as evidence for a trained parser's action

OPENING = "An action's score is the sum of its features' weights."
FEATURE_KEY = (
    "Before an action, s1 to s4 are the top of the stack, and b1 to b4 begin the buffer."
    " s1l and s1r are the outermost dependents of s1, on its left and right. A dash means no word."
)
ATTRIBUTE_KEY = {  # each is shown beside the features that use it
    "coarse": "“coarse” is the main part of a tag: here, all of it.",
    "case": "“case” is XX for capitals, Xx for a capital first, and else x.",
    "label": "“label” is that of the arc to the word.",
    "labels": "“labels” are those of the arcs from the word so far.",
    "distance": f"“distance” counts the words from s2 to s1, up to {FAR}.",
}

TAGGED = Field(
    "tagged",
    "Sentence, as word/TAG",
    "she/PRP booked/VBD a/DT flight/NN from/IN Oslo/NNP ./.",
    lines=1,
)


def build(inputs: Inputs) -> Scene:
    sentence = read_tagged(inputs.text(TAGGED))
    limits.check(len(sentence.words), limits.STEPPED_WORDS, "A stepped sentence", "words")
    experiment = _cached_experiment(inputs)
    model = experiment.model
    derivation = list(model.steps(sentence))
    parsed = replace(sentence, arcs=final_arcs(derivation[-1].after, len(sentence.words)))
    drawings = Drawings()
    steps = list(_steps(model, parsed, derivation, drawings))
    evidence = Panel(
        "evidence", "Why this action", paragraphs([OPENING, FEATURE_KEY]), Place.SIDE, fit=False
    )
    return Scene(
        "A trained parser",
        [arcs_panel(parsed), log_panel(SYSTEM), evidence],
        steps,
        drawings,
        summary=_summary(experiment),
        legend=LEGEND,
        stacked=True,
        notes=_unknown_tag_notes(model, sentence) + _lifting_notes(experiment),
        files={"parse.conllu": partial(write_conllu, parsed)},
    )


@dataclass
class _CacheEntry:
    experiment: Experiment | None = None


@lru_cache(maxsize=2)
def _cache_entry(corpus: str) -> _CacheEntry:
    """The caller fills the entry, because its progress callback must not be part of the key."""
    return _CacheEntry()


def _cached_experiment(inputs: Inputs) -> Experiment:
    """A corpus is trained on once, however often the sentence is edited."""
    entry = _cache_entry(inputs.text(TRAINING))
    if entry.experiment is None:
        trees = [sentence.tree for sentence in inputs.read(TRAINING, read_conllu)]
        entry.experiment = train_and_test(trees, inputs.progress)
    return entry.experiment


def _summary(experiment: Experiment) -> str:
    if not experiment.held_out:
        return ""
    sentences = counted(experiment.held_out, "held-out sentence")
    las = f"{experiment.las:.1f}"
    if experiment.las_without_subtypes != experiment.las:
        las += f" ({experiment.las_without_subtypes:.1f} without subtypes)"
    return f"UAS {experiment.uas:.1f}, LAS {las} on {sentences}"


def _unknown_tag_notes(model: Model, sentence: DependencyTree) -> list[Note]:
    tags = dict.fromkeys(model.unknown_tags(sentence))
    if not tags:
        return []
    return [Note(f"Training taught it nothing about the tag {listed(tags, last='or')}.", "warning")]


def _lifting_notes(experiment: Experiment) -> list[Note]:
    if not experiment.lifted:
        return []
    trees = counted(experiment.lifted, "non-projective tree")
    reason = "Arc-standard cannot build crossing arcs"
    return [Note(f"{reason}, so in {trees} training moved them up to a higher head.")]


def _steps(
    model: Model, parsed: DependencyTree, derivation: Sequence[TransitionStep], drawings: Drawings
) -> Iterator[Step]:
    yield opening_step(parsed)
    for number, step in enumerate(derivation, 1):
        evidence = model.evidence(parsed, step)
        draw = {"evidence": drawings.add(partial(_draw_evidence, evidence))}
        yield transition_step(parsed, number, step, _reason(evidence), draw=draw)
    root_arcs = arc_parts(parsed.arcs_from(ROOT))
    yield Step(
        f"Done in {counted(len(derivation), 'transition')}, with no search and no grammar. The word"
        " left on the stack is the root.",
        Marks(new=root_arcs),
        show=root_arcs,
    )


def _reason(evidence: Evidence) -> str:
    if len(evidence.legal) == 1:
        return "No other action is legal."
    if evidence.tied:
        others = listed(ACTION_NAMES[action].lower() for action in evidence.tied)
        return f"It ties with {others} for the highest score, and is tried first."
    return "Of the legal actions, it has the highest score."


def _draw_evidence(evidence: Evidence) -> Html:
    score_rows = []
    for action, score in evidence.scores.items():
        score_text = _rounded(score) if action in evidence.legal else "not legal"
        kind = ".total" if action == evidence.chosen else ""
        score_rows.append(row((ACTION_NAMES[action], score_text), kind=kind))
    return join(table(("Action", "Score"), score_rows), _draw_features(evidence))


def _draw_features(evidence: Evidence) -> Html:
    action = ACTION_NAMES[evidence.chosen].lower()
    in_favour = [(feature, weight) for feature, weight in evidence.features if weight > 0]
    if not in_favour:
        return el("p.dim", f"No feature has a positive weight for {action}.")
    strongest = in_favour[:SHOWN_PARSER_FEATURES]
    rows = [(counted_from_one(feature), _rounded(weight)) for feature, weight in strongest]
    heading = f"Features for {action}"
    if len(strongest) < len(in_favour):
        heading += f": the strongest {len(strongest)} of {len(in_favour)}"
    kinds = {kind for feature, _ in strongest for kind in attribute_kinds(feature)}
    key = [FEATURE_KEY, *(text for kind, text in ATTRIBUTE_KEY.items() if kind in kinds)]
    return join(table((heading, "Weight"), rows), el("p.dim", " ".join(key)))


def _rounded(number: float) -> str:
    return show(round(number, 2))


VIEW = View(
    "classifier",
    TOPIC,
    "Trained parser",
    "A perceptron learns from the oracle which action to take, and then parses without it.",
    build,
    (TAGGED, TRAINING),
)
