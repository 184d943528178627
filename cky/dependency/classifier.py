"""An arc-standard parser that learns its next action, and each arc's label, from the oracle."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cky.dependency.arc_standard import ArcStandard
from cky.dependency.configuration import (
    Action,
    Configuration,
    Transition,
    final_arcs,
    initial_configuration,
)
from cky.dependency.features import FEATURE_SETS, AttributeReader, full_tags
from cky.dependency.transitions import TransitionStep, derive, follow_oracle
from cky.dependency.tree import Arc, DependencyTree, lift_crossing_arcs
from cky.errors import CkyError
from cky.learning.classifier import Classifier
from cky.learning.examples import Examples
from cky.learning.model_files import read_model, write_model
from cky.learning.perceptron import train_classifier
from cky.learning.stages import part_of, reporting
from cky.support.progress import Progress

EPOCHS = 8
FORMAT = max(FEATURE_SETS)  # of the models that are trained
SYSTEM = ArcStandard()
ACTIONS = (Action.SHIFT, Action.LEFT_ARC, Action.RIGHT_ARC)
MODEL_KIND = "deps"


class Evidence(NamedTuple):
    """Why the model took an action."""

    scores: dict[Action, float]
    legal: list[Action]
    chosen: Action
    features: list[tuple[str, float]]  # with their weights for the chosen action, highest first

    @property
    def tied(self) -> list[Action]:
        """The other legal actions that score as much as the chosen one."""
        best = self.scores[self.chosen]
        return [a for a in self.legal if a != self.chosen and self.scores[a] == best]


@dataclass
class Model:
    actions: Classifier
    labels: Classifier
    version: int = FORMAT  # the format of its file, which fixes its features

    def steps(self, sentence: DependencyTree) -> Iterator[TransitionStep]:
        reader = AttributeReader(sentence)
        templates = FEATURE_SETS[self.version]

        def best_transition(c: Configuration) -> Transition | None:
            legal = SYSTEM.legal(c)
            if not legal:
                return None
            if legal == [Action.SHIFT]:
                return Transition(Action.SHIFT)
            attributes = reader.attributes(c)
            action = Action(self.actions.predict(templates.actions.features(attributes), legal))
            if action == Action.SHIFT:
                return Transition(action)
            attributes["action"] = action.value
            return Transition(action, self.labels.predict(templates.labels.features(attributes)))

        return derive(SYSTEM, initial_configuration(len(sentence.words)), best_transition)

    def parse(self, sentence: DependencyTree) -> tuple[Arc, ...]:
        [last] = deque(self.steps(sentence), maxlen=1)
        return final_arcs(last.after, len(sentence.words))

    def evidence(self, sentence: DependencyTree, step: TransitionStep) -> Evidence:
        attributes = AttributeReader(sentence).attributes(step.before)
        features = FEATURE_SETS[self.version].actions.features(attributes)
        scores = {Action(name): score for name, score in self.actions.scores(features).items()}
        chosen = step.transition.action
        ranked = self.actions.ranked_features(features, chosen)
        return Evidence(scores, SYSTEM.legal(step.before), chosen, ranked)

    def unknown_tags(self, sentence: DependencyTree) -> list[str]:
        """The words' tags that have no weight. With many of them, the parse is a guess."""
        return [tag for tag in full_tags(sentence) if not self._knows_tag(tag)]

    def _knows_tag(self, tag: str) -> bool:
        features = self.actions.rows
        return any(f"{position}.tag={tag}" in features for position in ("s0", "s1", "b0"))

    def text(self) -> str:
        """The contents of its model file."""
        return write_model(MODEL_KIND, self.version, actions=self.actions, labels=self.labels)

    @classmethod
    def read(cls, text: str, name: str) -> "Model":
        version, (actions, labels) = read_model(text, name, MODEL_KIND, FORMAT, "actions", "labels")
        if set(actions.classes) != set(ACTIONS):
            raise CkyError(f"{name} is damaged: its actions are not those of arc-standard.")
        return cls(actions, labels, version)


def train(
    trees: Sequence[DependencyTree], progress: Progress, epochs: int = EPOCHS
) -> tuple[Model, int]:
    """The model, and how many trees had arcs lifted: the oracle builds only projective ones."""
    actions = Examples(FEATURE_SETS[FORMAT].actions)
    labels = Examples(FEATURE_SETS[FORMAT].labels)
    lifted = 0
    for tree in reporting(trees, part_of(progress, 0, 0.45), "Following the oracle"):
        steps, reaches_gold = follow_oracle(SYSTEM, tree)
        if not reaches_gold:
            steps, _ = follow_oracle(SYSTEM, lift_crossing_arcs(tree))
            lifted += 1
        _add_examples(tree, steps, actions, labels)
    if not labels.truths:
        raise CkyError("There is nothing to learn from: no tree has an arc between two words.")

    for_actions = part_of(progress, 0.45, 0.85, " (actions)")
    for_labels = part_of(progress, 0.85, 1, " (labels)")
    model = Model(
        train_classifier(actions, map(str, ACTIONS), epochs, for_actions),
        train_classifier(labels, labels.truths, epochs, for_labels),
    )
    progress(1, "Trained")
    return model, lifted


def _add_examples(
    tree: DependencyTree, steps: Sequence[TransitionStep], actions: Examples, labels: Examples
) -> None:
    """Each transition that was not forced is an example, and each arc's label is one."""
    reader = AttributeReader(tree)
    for c, (action, label), _ in steps:
        if len(SYSTEM.legal(c)) > 1:
            attributes = reader.attributes(c)
            actions.add(attributes, action.value)
            if action != Action.SHIFT:
                attributes["action"] = action.value
                labels.add(attributes, label)
