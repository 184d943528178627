"""The chart as it is read off the page, and the same chart by brute force."""

import re
from dataclasses import replace

from nltk import Tree

from tests.helpers import brute_force
from tests.shown import Shown


def entries(scene, step=-1):
    """The elements of the entries on screen, by the fence posts of their cells."""
    found = {}
    for element in Shown(scene, step).panel("chart").walk():
        for part in element.parts:
            if match := re.fullmatch(r"c(\d+)_(\d+)", part):
                found[int(match[1]), int(match[2])] = element.find("span.entry")
    return found


def cells(scene, step=-1):
    return {span: [e.text for e in cell] for span, cell in entries(scene, step).items()}


def click(scene, span, label, number=0):
    named = [entry for entry in entries(scene)[span] if entry.text.startswith(label)]
    return Shown(scene).opened(named[number])


def line(shown):
    """The lit line of pseudocode."""
    [text] = shown.marked("lit", "code")
    return text


def trees_of(grammar, category, words):
    """The rules of each of the category's trees over the words, by the tree's brackets."""
    found = brute_force(replace(grammar, start=category), words)
    return {brackets(Tree.fromstring(text)): rules for text, rules, _ in found}


def brackets(tree):
    return tree.pformat(margin=10_000)
