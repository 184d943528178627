"""The scene of one parser on a grammar that has been read already."""

from collections.abc import Mapping, Sequence

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.parsers.algorithms import Algorithm
from cky.parsers.splitting import read_for_parsing
from cky.parsers.weighted.figures_of_merit import FigureOfMerit
from cky.scene.scene import Scene
from cky.scene.view import Inputs
from cky.teaching.catalogue import VIEWS
from cky.teaching.workspace import validation_errors
from cky.views.beyond_cky.agenda import MERIT


def parser_scene(
    grammar: Grammar, sentence: str | Sequence[str], algorithm: str, settings: Mapping[str, object]
) -> Scene:
    """Each algorithm has a view of its own name, except that two share the agenda's."""
    view = "agenda" if algorithm in (Algorithm.BEST_FIRST, Algorithm.A_STAR) else algorithm
    settings = dict(settings)
    if algorithm == Algorithm.A_STAR:
        settings[MERIT.name] = FigureOfMerit.A_STAR
    if errors := validation_errors(view, {}, settings):
        raise CkyError(" ".join(errors).replace("settings.", ""))
    inputs = Inputs(VIEWS[view], {}, settings)
    inputs.grammar = grammar
    inputs.sentence = read_for_parsing(sentence, grammar)
    return inputs.view.build(inputs)
