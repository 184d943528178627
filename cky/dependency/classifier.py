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
from cky.dependency.features import AttributeReader, action_features, full_tags, label_features
from cky.dependency.transitions import TransitionStep, derive, follow_oracle
from cky.dependency.tree import Arc, DependencyTree
from cky.errors import CkyError
from cky.learning.model_files import read_model, write_model
from cky.learning.perceptron import Classifier, shuffled_epochs
from cky.support.progress import Progress

EPOCHS = 5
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

    def steps(self, sentence: DependencyTree) -> Iterator[TransitionStep]:
        reader = AttributeReader(sentence)

        def best_transition(c: Configuration) -> Transition | None:
            legal = SYSTEM.legal(c)
            if not legal:
                return None
            if legal == [Action.SHIFT]:
                return Transition(Action.SHIFT)
            attributes = reader.attributes(c)
            action = Action(self.actions.predict(action_features(attributes), legal))
            if action == Action.SHIFT:
                return Transition(action)
            return Transition(action, self.labels.predict(label_features(attributes, action)))

        return derive(SYSTEM, initial_configuration(len(sentence.words)), best_transition)

    def parse(self, sentence: DependencyTree) -> tuple[Arc, ...]:
        [last] = deque(self.steps(sentence), maxlen=1)
        return final_arcs(last.after, len(sentence.words))

    def learn(self, sentence: DependencyTree, transitions: Sequence[Transition]) -> None:
        """Follow the oracle's transitions, and learn from each one that was not forced."""
        reader = AttributeReader(sentence)
        c = initial_configuration(len(sentence.words))
        for transition in transitions:
            action, label = transition
            legal = SYSTEM.legal(c)
            if len(legal) > 1:
                attributes = reader.attributes(c)
                self.actions.learn(action_features(attributes), action, legal)
                if action != Action.SHIFT:
                    self.labels.learn(label_features(attributes, action), label)
            c = SYSTEM.apply(c, transition)

    def evidence(self, sentence: DependencyTree, step: TransitionStep) -> Evidence:
        features = action_features(AttributeReader(sentence).attributes(step.before))
        scores = {Action(name): score for name, score in self.actions.scores(features).items()}
        chosen = step.transition.action
        ranked = self.actions.ranked_features(features, chosen)
        return Evidence(scores, SYSTEM.legal(step.before), chosen, ranked)

    def unknown_tags(self, sentence: DependencyTree) -> list[str]:
        """The words' tags that training never met. With many of them, the parse is a guess."""
        return [tag for tag in full_tags(sentence) if not self._knows_tag(tag)]

    def _knows_tag(self, tag: str) -> bool:
        weights = self.actions.weights
        return any(f"{position}.tag={tag}" in weights for position in ("s0", "s1", "b0"))

    def text(self) -> str:
        """The contents of its model file."""
        return write_model(MODEL_KIND, actions=self.actions, labels=self.labels)

    @classmethod
    def read(cls, text: str, name: str) -> "Model":
        actions, labels = read_model(text, name, MODEL_KIND, "actions", "labels")
        if set(actions.classes) != set(ACTIONS):
            raise CkyError(f"{name} is damaged: its actions are not those of arc-standard.")
        return cls(actions, labels)


def train(
    trees: Sequence[DependencyTree], progress: Progress, epochs: int = EPOCHS
) -> tuple[Model, int]:
    """The model, and how many trees were left out: the oracle builds only projective ones."""
    examples = []
    labels: set[str] = set()
    for tree in trees:
        steps, reaches_gold = follow_oracle(SYSTEM, tree)
        if reaches_gold:
            examples.append((tree, [step.transition for step in steps]))
            labels.update(arc.label for arc in steps[-1].after.arcs)
    if not labels:
        raise CkyError("There is nothing to learn from: no projective tree has two words or more.")

    model = Model(Classifier(ACTIONS), Classifier(labels))
    for tree, transitions in shuffled_epochs(examples, epochs, progress):
        model.learn(tree, transitions)
    model.actions.average_weights()
    model.labels.average_weights()
    return model, len(trees) - len(examples)
