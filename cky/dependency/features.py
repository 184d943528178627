"""The features of a configuration, from which a classifier picks the action and the label.

    s0 … s3      the stack, from the top down
    b0 … b3      the buffer, from the front
    s0l, s0r     the leftmost and rightmost dependent of s0; likewise s1l and s1r

    .word        the word there, in lower case
    .tag         its tag, with its fine tag if it has one: NOUN/NNS
    .coarse      its tag alone: NOUN
    .case        how it is written: XX, Xx or x
    .label       the label of the arc to it
    .labels      the labels of the arcs from it
    distance     from s1 to s0, in words

A template such as s1.tag+s0.tag gives a feature such as "s1.tag+s0.tag=DT NN". Model files hold
these names, so each format's templates are fixed. The page counts from 1, as the lecture does.
"""

import re
from typing import NamedTuple

from cky.dependency import format_1
from cky.dependency.configuration import Configuration
from cky.dependency.layouts import EMPTY
from cky.dependency.tree import Arc, DependencyTree
from cky.learning.templates import Template, Templates, template

FAR = 6  # greater distances count as this one
NO_WORD = 0  # the number at a position that holds no word
NO_VALUE = "-"  # the word and the tag at such a position
NO_ARC = Arc(NO_WORD, NO_WORD, NO_VALUE)

# In groups: single positions; the top two words of the stack; the stack with the buffer; the buffer
# alone; the deeper stack; the outermost dependents; the labels collected so far.
ACTION_TEMPLATES = """
    s0.word s1.word b0.word b1.word s0.tag s1.tag b0.tag s0.word+s0.tag s1.word+s1.tag
    b0.word+b0.tag s2.word

    s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word s1.tag+s0.tag+distance
    s1.word+distance s0.word+distance s1.word+s0.coarse s1.coarse+s0.word
    s1.coarse+s0.coarse+s1.case+s0.case

    s0.tag+b0.tag s0.word+b0.tag s0.tag+b0.word s0.word+b0.word s1.tag+s0.tag+b0.tag
    s1.tag+s0.word+b0.tag s1.word+s0.tag+b0.tag s1.tag+s0.tag+b0.word s0.tag+b0.tag+b1.tag
    s1.tag+s0.tag+b0.tag+b1.tag s0.tag+b0.word+b1.tag s1.word+s0.tag+b0.word
    s1.coarse+s0.coarse+b0.coarse s1.coarse+s0.coarse+b0.word+b1.coarse
    s0.coarse+b0.coarse+b1.coarse+b2.coarse s0.coarse+b0.word+b1.coarse+b2.coarse
    s0.coarse+b0.coarse+s0.case+b0.case+b1.case

    b0.tag+b1.tag+b2.tag b0.word+b1.word b0.coarse+b1.coarse+b2.coarse+b3.coarse

    s2.tag+s1.tag+s0.tag s2.tag+s1.tag+s0.tag+b0.tag s2.word+s0.word s2.word+s1.tag+s0.tag
    s2.coarse+s1.coarse+s0.coarse+b0.coarse s3.coarse+s2.coarse+s1.coarse+s0.coarse

    s1.tag+s0.tag+s0l.tag s1.tag+s0.tag+s0r.tag s1.tag+s0.tag+s1l.tag s1.tag+s0.tag+s1r.tag
    s1.tag+s0.tag+s0l.word s1.word+s0l.word s1.tag+s0.tag+s1l.word s0.tag+s0l.tag+b0.tag
    s0.tag+s0r.tag+b0.tag s1.tag+s0.tag+s0l.label s1.tag+s0.tag+s0r.label s1.tag+s0.tag+s1l.label
    s1.tag+s0.tag+s1r.label s1.tag+s0l.word+s0.word s1.word+s0l.word+s0.tag s1r.word+s0l.word
    s1l.word+s0l.word s2.word+s0l.word s2.coarse+s1.coarse+s0.coarse+s0l.word
    s1.coarse+s0.coarse+s1r.label+s0l.label

    s1.tag+s1.labels s0.tag+s0.labels s1.labels+s0.labels s0.tag+s0.labels+b0.tag
    s1.tag+s0.tag+s0.labels s1.tag+s0.tag+s1.labels s0.word+s0.labels s1.word+s1.labels
    s1.word+s0.labels s0.word+s1.labels s1.labels+s0.labels+b0.word s2.tag+s1.labels+s0.labels
    s2.tag+s2.labels+s0.labels s1.coarse+s0.coarse+s0.labels s1.coarse+s1.labels+s0.coarse
    s0.coarse+s0.labels+b0.word s1.coarse+s1.labels+s0.coarse+s0.labels
    s2.coarse+s2.labels+s1.coarse+s0.coarse
"""
LABEL_TEMPLATES = """
    s0.word s1.word s1.tag+s0.tag s1.word+s0.word s1.word+s0.tag s1.tag+s0.word
    s1.tag+s0.tag+distance s1.tag+s0.tag+s0l.word s1.tag+s0.tag+s1l.word s1.tag+s0.tag+s0.labels
    s1.tag+s0.tag+s1.labels s1.tag+s0.tag+b0.tag s1.word+s0l.word s1.word+s0.labels
    s1.coarse+s0.coarse+s0.labels s1.coarse+s0.coarse+s1.labels s1.coarse+s0.coarse+b0.word
"""


class FeatureSet(NamedTuple):
    actions: Templates
    labels: Templates  # these also need the attribute "action", which begins their features


def _feature_set(actions: str, labels: str) -> FeatureSet:
    plain = [template(name, "+") for name in labels.split()]
    return FeatureSet(
        Templates(template(name, "+") for name in actions.split()),
        Templates(Template(f"%s {pattern}", ("action", *names)) for pattern, names in plain),
    )


FEATURE_SETS = {  # by the format of the model file
    1: _feature_set(format_1.ACTION_TEMPLATES, format_1.LABEL_TEMPLATES),
    2: _feature_set(ACTION_TEMPLATES, LABEL_TEMPLATES),
}


def counted_from_one(feature: str) -> str:
    """The feature in the lecture's names: "s1.tag+s0.tag=DT NN" is "s2.tag+s1.tag=DT NN"."""
    name, values = feature.split("=", 1)
    renumbered = re.sub("[0-9]", lambda digit: str(int(digit[0]) + 1), name)
    return f"{renumbered}={values}"


def attribute_kinds(feature: str) -> list[str]:
    """What a feature looks at: "s1.tag+distance=DT 2" gives tag and distance."""
    name, _ = feature.split("=", 1)
    return [attribute.rpartition(".")[2] for attribute in name.split("+")]


def full_tags(sentence: DependencyTree) -> list[str]:
    """Each word's tag, with its fine tag if it has one: NOUN/NNS."""
    if not sentence.fine_tags:
        return list(sentence.tags)
    return [
        tag if fine_tag == EMPTY else f"{tag}/{fine_tag}"
        for tag, fine_tag in zip(sentence.tags, sentence.fine_tags)
    ]


def _case(word: str) -> str:
    if word.isupper():
        return "XX"
    return "Xx" if word[:1].isupper() else "x"


def _dependents(head: int, arcs: list[Arc]) -> tuple[Arc, Arc, str]:
    """Of a word's arcs: the outermost to its left, the outermost to its right, and all labels."""
    if not arcs:
        return NO_ARC, NO_ARC, ""
    first, last = min(arcs), max(arcs)
    leftmost = first if first.dependent < head else NO_ARC
    rightmost = last if last.dependent > head else NO_ARC
    return leftmost, rightmost, ",".join(sorted({arc.label for arc in arcs}))


class AttributeReader:
    """Reads from the configurations of one sentence what the templates refer to."""

    def __init__(self, sentence: DependencyTree) -> None:
        self.words = [NO_VALUE, *(word.lower() for word in sentence.words)]
        self.tags = [NO_VALUE, *full_tags(sentence)]
        self.coarse_tags = [NO_VALUE, *sentence.tags]
        self.cases = [NO_VALUE, *map(_case, sentence.words)]

    def attributes(self, c: Configuration) -> dict[str, str]:
        word, tag, coarse, case = self.words, self.tags, self.coarse_tags, self.cases
        padding = (NO_WORD,) * 4
        s3, s2, s1, s0 = (padding + c.stack)[-4:]
        b0, b1, b2, b3 = (*c.buffer[:4], *padding)[:4]
        arcs_from: dict[int, list[Arc]] = {s0: [], s1: [], s2: []}
        for arc in c.arcs:
            if arc.head in arcs_from:
                arcs_from[arc.head].append(arc)
        s0l, s0r, s0_labels = _dependents(s0, arcs_from[s0])
        s1l, s1r, s1_labels = _dependents(s1, arcs_from[s1])
        _, _, s2_labels = _dependents(s2, arcs_from[s2])
        return {
            "s0.word": word[s0],
            "s0.tag": tag[s0],
            "s0.coarse": coarse[s0],
            "s0.case": case[s0],
            "s1.word": word[s1],
            "s1.tag": tag[s1],
            "s1.coarse": coarse[s1],
            "s1.case": case[s1],
            "s2.word": word[s2],
            "s2.tag": tag[s2],
            "s2.coarse": coarse[s2],
            "s3.coarse": coarse[s3],
            "b0.word": word[b0],
            "b0.tag": tag[b0],
            "b0.coarse": coarse[b0],
            "b0.case": case[b0],
            "b1.word": word[b1],
            "b1.tag": tag[b1],
            "b1.coarse": coarse[b1],
            "b1.case": case[b1],
            "b2.tag": tag[b2],
            "b2.coarse": coarse[b2],
            "b3.coarse": coarse[b3],
            "s0l.word": word[s0l.dependent],
            "s0l.tag": tag[s0l.dependent],
            "s0l.label": s0l.label,
            "s0r.tag": tag[s0r.dependent],
            "s0r.label": s0r.label,
            "s1l.word": word[s1l.dependent],
            "s1l.tag": tag[s1l.dependent],
            "s1l.label": s1l.label,
            "s1r.word": word[s1r.dependent],
            "s1r.tag": tag[s1r.dependent],
            "s1r.label": s1r.label,
            "s0.labels": s0_labels,
            "s1.labels": s1_labels,
            "s2.labels": s2_labels,
            "distance": str(min(s0 - s1, FAR)),
        }
