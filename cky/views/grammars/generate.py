"""A random leftmost derivation with its tree, and the shortest sentences of the language."""

import itertools
import random
from collections.abc import Iterator
from functools import partial

from nltk import Tree

from cky import limits
from cky.grammar.generation import (
    DerivationStep,
    SentenceGenerator,
    ShortestSentences,
    derivation_tree,
    derivation_values,
)
from cky.grammar.model import Grammar, spell
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.markup import Html, el, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Marks, Role, Step, row_part
from cky.scene.tree_drawing import draw_trees
from cky.scene.view import GRAMMAR, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.trees import Path, nodes
from cky.support.wording import quoted

SHORTEST_SENTENCES_SHOWN = 30  # shortest sentences listed in the Generate view

SEED = Setting("seed", "Seed", 1, bounds=(0, limits.HIGHEST_GENERATION_SEED))


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    weight_format = WeightFormat.of(grammar, inputs[SCORES])
    grammar_panel = GrammarPanel(grammar, weight_format)
    derivation = list(SentenceGenerator(grammar).derive(random.Random(inputs[SEED])))
    drawings = Drawings()

    def draw_after(step_count: int) -> dict[str, int]:
        return {"tree": drawings.add(partial(_draw_tree, grammar.start, derivation, step_count))}

    opening = (
        f"Start from {grammar.start}, and always rewrite the leftmost category by a rule drawn at"
        " random."
    )
    steps = [Step(opening, row=(0, "", grammar.start), draw=draw_after(0))]
    captions = _captions(grammar, derivation, weight_format)
    for number, (step, caption) in enumerate(zip(derivation, captions), 1):
        marks = Marks(current=[row_part(number)], lit=grammar_panel.parts(step.rule))
        row = (number, step.rule.lhs, spell(step.form))
        steps.append(Step(caption, marks, row=row, draw=draw_after(number)))

    panels = [
        Panel.log("Leftmost derivation", ("Step", "Rewrote", "Result")),
        Panel("tree", "Tree"),
        grammar_panel.panel(),
        _shortest_sentences_panel(grammar),
    ]
    actions = [
        Action(
            "Another one", settings={SEED.name: (inputs[SEED] + 1) % limits.HIGHEST_GENERATION_SEED}
        ),
        Action("Parse this sentence", "cky", {"sentence": spell(derivation[-1].form)}),
    ]
    return Scene("Generate", panels, steps, drawings, actions=actions)


def _captions(
    grammar: Grammar, derivation: list[DerivationStep], weight_format: WeightFormat
) -> Iterator[str]:
    values = derivation_values(grammar, [step.rule for step in derivation])
    for number, (rule, form, steered) in enumerate(derivation, 1):
        caption = f"Rewrite {tint(Role.CURRENT, rule.lhs)} by {tint(Role.NEW, rule)}."
        if grammar.weights != "none":
            before = weight_format(values[number - 1])
            after = weight_format(values[number])
            product = f"{before}{weight_format.times}{weight_format.rule(rule.weight)}"
            caption += f" The {weight_format.noun} so far: {product} = {after}."
        if steered:
            caption += " The derivation has grown long, so it now takes the quickest way to an end."
        if number == len(derivation):
            caption += f" Only words are left: {quoted(spell(form))}."
        yield caption


def _draw_tree(start: str, derivation: list[DerivationStep], step_count: int) -> Html:
    """The tree so far. Its leftmost open category is marked, and what follows that is faint."""
    tree = derivation_tree(start, [step.rule for step in derivation[:step_count]])
    classes: dict[Path, str] = {}
    for path, node in nodes(tree):
        is_open = isinstance(node, Tree) and len(node) == 0
        is_word = isinstance(node, str) and node != ""
        if is_open and not classes:
            classes[path] = "m-current"
        elif classes and (is_open or is_word):
            classes[path] = "faint"
    return draw_trees([tree], lambda path, _: classes.get(path, ""), open_ends=True)


def _shortest_sentences_panel(grammar: Grammar) -> Panel:
    search = ShortestSentences(grammar, limits.GENERATE_VIEW_FORMS)
    sentences = itertools.islice(search, SHORTEST_SENTENCES_SHOWN)
    lines = [el("div", spell(words)) for words in sentences]
    content = el("div.lines", lines or "None within the search's bound.")
    return Panel("shortest", "The shortest sentences", content, Place.SIDE, fit=False)


GENERATE = View(
    "generate",
    "Grammar",
    "Generate",
    "A grammar also runs forwards: rewrite categories until only words are left. The same seed"
    " gives the same sentence.",
    build,
    (GRAMMAR,),
    (SEED, SCORES),
)
