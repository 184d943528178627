"""An arc-standard parser that learns its next action, and each arc's label, from the oracle.

s0 is the top of the stack and b0 the front of the buffer; s0l and s0r are the outermost dependents
of s0. Saved models hold these feature names, so they are fixed for format 1.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cky.dependency.transitions import (
    LEFT,
    RIGHT,
    SHIFT,
    ArcStandard,
    Configuration,
    Step,
    Transition,
    finished,
    follow_oracle,
    initial,
    run,
)
from cky.dependency.tree import Arc, DependencyTree
from cky.errors import CkyError
from cky.learning.perceptron import Classifier, Progress, passes, read_model, write_model

EPOCHS = 5
SYSTEM = ArcStandard()
_ACTION = """
    s0.word s1.word b0.word b1.word s0.tag s1.tag b0.tag s0.word+s0.tag s1.word+s1.tag
    b0.word+b0.tag s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word s0.tag+b0.tag
    s0.word+b0.tag s0.tag+b0.word s0.word+b0.word s1.tag+s0.tag+b0.tag s1.tag+s0.word+b0.tag
    s1.word+s0.tag+b0.tag s1.tag+s0.tag+b0.word s2.tag+s1.tag+s0.tag s0.tag+b0.tag+b1.tag
    b0.tag+b1.tag+b2.tag s1.tag+s0.tag+b0.tag+b1.tag s0.tag+b0.word+b1.tag s1.tag+s0.tag+s0l.tag
    s1.tag+s0.tag+s0r.tag s1.tag+s0.tag+s1l.tag s1.tag+s0.tag+s1r.tag s1.tag+s0.tag+s0l.word
    s1.word+s0l.word s1.tag+s0.tag+s1l.word s0.tag+s0l.tag+b0.tag s0.tag+s0r.tag+b0.tag
    s1.tag+s0.tag+distance s1.word+distance s0.word+distance s1.tag+s1.labels s0.tag+s0.labels
    s1.labels+s0.labels s0.tag+s0.labels+b0.tag s2.tag+s1.tag+s0.tag+b0.tag
"""
_LABEL = """
    s0.word s1.word s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word
    s1.tag+s0.tag+distance s1.tag+s0.tag+s0l.word s1.tag+s0.tag+s1l.word s1.tag+s0.tag+s0.labels
    s1.tag+s0.tag+s1.labels s1.tag+s0.tag+b0.tag
"""


def _templates(text: str) -> list[str]:
    return [
        name + "=" + " ".join(f"%({part})s" for part in name.split("+")) for name in text.split()
    ]


_ACTION_TEMPLATES, _LABEL_TEMPLATES = _templates(_ACTION), _templates(_LABEL)


def _tag(sentence: DependencyTree, k: int) -> str:
    fine = sentence.fine_tags[k - 1] if sentence.fine_tags else "_"
    return sentence.tags[k - 1] + ("" if fine == "_" else "/" + fine)


def facts(c: Configuration, sentence: DependencyTree) -> dict[str, str]:
    """What the classifier may look at."""
    s2, s1, s0 = (0, 0, 0, *c.stack)[-3:]
    places = {
        "s0": s0,
        "s1": s1,
        "s2": s2,
        **dict(zip(("b0", "b1", "b2"), (*c.buffer[:3], 0, 0, 0))),
    }
    found = {"distance": str(min(s0 - s1, 6))}
    for name, head in (("s0", s0), ("s1", s1)):
        arcs = [arc for arc in c.arcs if arc[0] == head]
        places[name + "l"] = min([arc[1] for arc in arcs if arc[1] < head], default=0)
        places[name + "r"] = max([arc[1] for arc in arcs if arc[1] > head], default=0)
        found[name + ".labels"] = ",".join(sorted({arc[2] for arc in arcs}))
    for name, k in places.items():
        found[name + ".word"] = sentence.words[k - 1].lower() if k else "-"
        found[name + ".tag"] = _tag(sentence, k) if k else "-"
    return found


def action_features(found: dict[str, str]) -> list[str]:
    return [template % found for template in _ACTION_TEMPLATES]


def _label_features(found: dict[str, str], action: str) -> list[str]:
    return [f"{action} {template % found}" for template in _LABEL_TEMPLATES]


@dataclass
class Model:
    actions: Classifier
    labels: Classifier

    def steps(self, sentence: DependencyTree) -> Iterator[Step]:
        def choose(c: Configuration) -> Transition | None:
            if not (legal := SYSTEM.legal(c)):
                return None
            found = facts(c, sentence)
            action = self.actions.best(action_features(found), legal)
            return Transition(
                action, "" if action == SHIFT else self.labels.best(_label_features(found, action))
            )

        return run(SYSTEM, initial(len(sentence.words)), choose)

    def parse(self, sentence: DependencyTree) -> tuple[Arc, ...]:
        *_, last = self.steps(sentence)
        return finished(last.after, len(sentence.words))

    def unknown_tags(self, sentence: DependencyTree) -> list[str]:
        """The words' tags that training never met. With many of them, the parse is a guess."""
        tags = (_tag(sentence, k) for k in range(1, len(sentence.words) + 1))
        return [
            tag
            for tag in tags
            if not any(self.actions.knows(f"{p}.tag={tag}") for p in ("s0", "s1", "b0"))
        ]

    def text(self) -> str:
        return write_model("deps", actions=self.actions, labels=self.labels)

    @classmethod
    def read(cls, text: str, name: str) -> "Model":
        model = cls(*read_model(text, name, "deps", "actions", "labels"))
        if set(model.actions.classes) != {SHIFT, LEFT, RIGHT}:
            raise CkyError(f"{name} is damaged: its actions are not those of arc-standard.")
        return model


def train(
    sentences: Sequence[DependencyTree], progress: Progress, epochs: int = EPOCHS
) -> tuple[Model, int]:
    """The model, and how many trees were left out because the oracle cannot build them."""
    runs = ((sentence, *follow_oracle(SYSTEM, sentence)) for sentence in sentences)
    usable = [
        (sentence, [step.transition for step in steps])
        for sentence, steps, reached in runs
        if reached
    ]
    labels = {t.label for _, transitions in usable for t in transitions if t.action != SHIFT}
    if not labels:
        raise CkyError("There is nothing to learn from: no projective tree has two words or more.")
    model = Model(Classifier((SHIFT, LEFT, RIGHT)), Classifier(labels))
    for sentence, transitions in passes(usable, epochs, progress):
        c = initial(len(sentence.words))
        for t in transitions:
            if len(legal := SYSTEM.legal(c)) > 1:
                found = facts(c, sentence)
                model.actions.learn(action_features(found), t.action, legal)
                if t.action != SHIFT:
                    model.labels.learn(_label_features(found, t.action), t.label)
            c = SYSTEM.apply(c, t)
    model.actions.finish()
    model.labels.finish()
    return model, len(sentences) - len(usable)
