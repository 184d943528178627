"""The features of a configuration, from which a classifier picks the action and the label.

    s0, s1, s2   the stack, from the top down
    b0, b1, b2   the buffer, from the front
    s0l, s0r     the leftmost and rightmost dependent of s0; likewise s1l and s1r
    s0.labels    the labels of the arcs from s0; likewise s1.labels
    distance     from s1 to s0, in words

A template such as s1.tag+s0.tag gives a feature such as "s1.tag+s0.tag=DT NN". Model files hold
these names, so they are fixed for format 1. The page counts from 1, as the lecture does.
"""

import re

from cky.dependency.configuration import Action, Configuration
from cky.dependency.layouts import EMPTY
from cky.dependency.tree import DependencyTree

FAR = 6  # greater distances count as this one
NO_WORD = 0  # the number at a position that holds no word
NO_VALUE = "-"  # the word and the tag at such a position

ACTION_TEMPLATES = """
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
LABEL_TEMPLATES = """
    s0.word s1.word s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word
    s1.tag+s0.tag+distance s1.tag+s0.tag+s0l.word s1.tag+s0.tag+s1l.word s1.tag+s0.tag+s0.labels
    s1.tag+s0.tag+s1.labels s1.tag+s0.tag+b0.tag
"""

Attributes = dict[str, str]  # "s0.tag" -> "NN"


def _format_string(template: str) -> str:
    """For the template a+b, the format string "a+b=%(a)s %(b)s"."""
    slots = [f"%({attribute})s" for attribute in template.split("+")]
    return f"{template}={' '.join(slots)}"


_ACTION_FORMATS = [_format_string(template) for template in ACTION_TEMPLATES.split()]
_LABEL_FORMATS = [_format_string(template) for template in LABEL_TEMPLATES.split()]


def action_features(attributes: Attributes) -> list[str]:
    return [text % attributes for text in _ACTION_FORMATS]


def label_features(attributes: Attributes, action: Action) -> list[str]:
    prefix = f"{action} "
    return [prefix + text % attributes for text in _LABEL_FORMATS]


def counted_from_one(feature: str) -> str:
    """The feature in the lecture's names: "s1.tag+s0.tag=DT NN" is "s2.tag+s1.tag=DT NN"."""
    template, values = feature.split("=", 1)
    renumbered = re.sub("[0-9]", lambda digit: str(int(digit[0]) + 1), template)
    return f"{renumbered}={values}"


def full_tags(sentence: DependencyTree) -> list[str]:
    """Each word's tag, with its fine tag if it has one: NOUN/NNS."""
    if not sentence.fine_tags:
        return list(sentence.tags)
    return [
        tag if fine_tag == EMPTY else f"{tag}/{fine_tag}"
        for tag, fine_tag in zip(sentence.tags, sentence.fine_tags)
    ]


class AttributeReader:
    """Reads from the configurations of one sentence what the templates refer to."""

    def __init__(self, sentence: DependencyTree) -> None:
        self.words = [NO_VALUE, *(word.lower() for word in sentence.words)]
        self.tags = [NO_VALUE, *full_tags(sentence)]

    def attributes(self, c: Configuration) -> Attributes:
        padding = (NO_WORD, NO_WORD, NO_WORD)
        s2, s1, s0 = (*padding, *c.stack)[-3:]
        b0, b1, b2 = (*c.buffer[:3], *padding)[:3]
        positions = {"s0": s0, "s1": s1, "s2": s2, "b0": b0, "b1": b1, "b2": b2}
        attributes = {"distance": str(min(s0 - s1, FAR))}
        for name, head in (("s0", s0), ("s1", s1)):
            arcs = [arc for arc in c.arcs if arc.head == head]
            on_left = [arc.dependent for arc in arcs if arc.dependent < head]
            on_right = [arc.dependent for arc in arcs if arc.dependent > head]
            positions[name + "l"] = min(on_left, default=NO_WORD)
            positions[name + "r"] = max(on_right, default=NO_WORD)
            attributes[name + ".labels"] = ",".join(sorted({arc.label for arc in arcs}))
        for name, word in positions.items():
            attributes[name + ".word"] = self.words[word]
            attributes[name + ".tag"] = self.tags[word]
        return attributes
