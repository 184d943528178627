"""The scene of one parser on a grammar that has been read already."""

from collections.abc import Mapping, Sequence
from typing import Any

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.scene.scene import Scene
from cky.teaching.workspace import Workspace, faults


def traced(
    grammar: Grammar, sentence: str | Sequence[str], algorithm: str, settings: Mapping[str, Any]
) -> Scene:
    view = "agenda" if algorithm in ("best-first", "a-star") else algorithm
    settings = {**settings, "merit": "a-star"} if algorithm == "a-star" else dict(settings)
    if found := faults(view, {}, settings):
        raise CkyError(" ".join(found).replace("settings.", ""))
    inputs = Workspace(view, {}, settings).view_inputs()
    inputs.grammar, inputs.sentence = grammar, read_sentence(sentence, grammar)
    return inputs.view.build(inputs)
