"""Arc-standard parsing, led by a trained classifier."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from cky import limits
from cky.dependency.classifier import SYSTEM, Model
from cky.dependency.configuration import final_arcs
from cky.dependency.conll import read_conllu, write_conllu
from cky.dependency.experiment import Experiment, train_and_test
from cky.dependency.tagged import read_tagged
from cky.dependency.transitions import TransitionStep
from cky.dependency.tree import ROOT, DependencyTree
from cky.scene.arc_drawing import arc_parts
from cky.scene.markup import Html, el, join, row, table
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Note, Scene
from cky.scene.step import Marks, Step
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
    placeholder = el("p.dim", "Each action's score comes here.")
    evidence = Panel("evidence", "Why this action", placeholder, Place.SIDE, fit=False)
    return Scene(
        "A trained parser",
        [arcs_panel(parsed), log_panel(SYSTEM), evidence],
        steps,
        drawings,
        summary=_summary(experiment),
        legend=LEGEND,
        stacked=True,
        notes=_unknown_tag_notes(model, sentence),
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
    return f"UAS {experiment.uas:.1f}, LAS {experiment.las:.1f} on {sentences}"


def _unknown_tag_notes(model: Model, sentence: DependencyTree) -> list[Note]:
    tags = dict.fromkeys(model.unknown_tags(sentence))
    if not tags:
        return []
    return [Note(f"Training taught it nothing about the tag {listed(tags, last='or')}.", "warning")]


def _steps(
    model: Model, parsed: DependencyTree, derivation: Sequence[TransitionStep], drawings: Drawings
) -> Iterator[Step]:
    yield opening_step(parsed)
    for number, step in enumerate(derivation, 1):
        if len(SYSTEM.legal(step.before)) > 1:
            reason = "It has the highest score."
        else:
            reason = "No other action is legal."
        evidence = drawings.add(partial(_draw_evidence, model, parsed, step))
        yield transition_step(parsed, number, step, reason, draw={"evidence": evidence})
    root_arcs = arc_parts(parsed.arcs_from(ROOT))
    yield Step(
        f"Done in {counted(len(derivation), 'transition')}, with no search and no grammar. The word"
        " left on the stack is the root.",
        Marks(new=root_arcs),
        show=root_arcs,
    )


def _draw_evidence(model: Model, sentence: DependencyTree, step: TransitionStep) -> Html:
    evidence = model.evidence(sentence, step)
    score_rows = []
    for action, score in evidence.scores.items():
        score_text = _rounded(score) if action in evidence.legal else "not legal"
        kind = ".total" if action == evidence.chosen else ""
        score_rows.append(row((ACTION_NAMES[action], score_text), kind=kind))
    strongest = evidence.features[:SHOWN_PARSER_FEATURES]
    feature_rows = [(feature, _rounded(weight)) for feature, weight in strongest]
    feature_heading = f"Strongest features for {ACTION_NAMES[evidence.chosen].lower()}"
    legend = (
        "s0 is the top of the stack, s1 is under it, and b0 is next in the buffer. s0l and s0r are"
        " the outermost dependents of s0."
    )
    return join(
        table(("Action", "Score"), score_rows),
        table((feature_heading, "Weight"), feature_rows),
        el("p.dim", legend),
    )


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
