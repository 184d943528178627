"""A random leftmost derivation with its tree, and the shortest sentences of the language."""

import itertools
import math
import random
from collections.abc import Iterator
from functools import partial

from nltk import Tree

from cky import limits
from cky.grammar.analysis import fewest_words, reachable
from cky.grammar.generation import (
    DerivationStep,
    Form,
    SentenceGenerator,
    ShortestSentences,
    derivation_tree,
    derivation_values,
    leftmost_category,
)
from cky.grammar.model import Grammar, spell
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, join, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step, row_part
from cky.scene.tree_drawing import draw_trees
from cky.scene.view import GRAMMAR, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.trees import Path, nodes
from cky.support.wording import quoted

SHORTEST_SENTENCES_SHOWN = 12  # shortest sentences listed in the Generate view

SEED = Setting("seed", "Random seed", 1, bounds=(0, limits.HIGHEST_GENERATION_SEED))

_ODDS = {
    "none": "A category's rules are equally likely.",
    "probability": "A rule's chance is in proportion to its probability.",
    "cost": "Each unit of cost halves a rule's odds.",
}


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    weight_format = WeightFormat.of(grammar, inputs[SCORES])
    grammar_panel = GrammarPanel(grammar, weight_format)
    derivation = list(SentenceGenerator(grammar).derive(random.Random(inputs[SEED])))
    drawings = Drawings()

    def draw_after(step_count: int) -> dict[str, int]:
        return {"tree": drawings.add(partial(_draw_tree, grammar.start, derivation, step_count))}

    opening = _opening_caption(grammar)
    steps = [Step(opening, row=(0, "", grammar.start), draw=draw_after(0))]
    captions = _captions(grammar, derivation, weight_format)
    for number, (step, caption) in enumerate(zip(derivation, captions), 1):
        marks = Marks(current=[row_part(number)], lit=grammar_panel.parts(step.rule))
        row = (number, step.rule.lhs, spell(step.form))
        steps.append(Step(caption, marks, row=row, draw=draw_after(number)))

    panels = [
        Panel.log("Leftmost derivation", ("Step", "Rewrote", "Result")),
        Panel("tree", "Tree"),
        grammar_panel.panel(share=0),
        _shortest_sentences_panel(grammar),
    ]
    actions = [
        Action(
            "Another one", settings={SEED.name: (inputs[SEED] + 1) % limits.HIGHEST_GENERATION_SEED}
        ),
        Action("Parse this sentence", "cky", {"sentence": spell(derivation[-1].form)}),
    ]
    return Scene("Generate", panels, steps, drawings, actions=actions)


def suits(inputs: Inputs) -> bool:
    """Does the grammar derive any sentence?"""
    return inputs.grammar.start in fewest_words(inputs.grammar)


def _opening_caption(grammar: Grammar) -> str:
    caption = (
        f"Start from {tint(Role.CURRENT, grammar.start)}, and always rewrite the leftmost category"
        f" by a rule drawn at random. {_ODDS[grammar.weights]}"
    )
    if not reachable(grammar) <= set(fewest_words(grammar)):
        caption += " A rule that can never end in words is left out of the draw."
    return caption


def _captions(
    grammar: Grammar, derivation: list[DerivationStep], weight_format: WeightFormat
) -> Iterator[str]:
    values = derivation_values(grammar, [step.rule for step in derivation])
    was_steered = False
    for number, (rule, form, steered) in enumerate(derivation, 1):
        caption = f"Rewrite {rule.lhs} by {tint(Role.NEW, rule)}."
        if grammar.weights != "none":
            before = weight_format(values[number - 1])
            after = weight_format(values[number])
            product = f"{before}{weight_format.times}{weight_format.rule(rule.weight)}"
            caption += f" The {weight_format.noun} so far: {product} = {after}."
        if steered and not was_steered:
            caption += " The derivation has grown long, so from here it takes the quickest way out."
        was_steered = steered
        yield f"{caption} {_what_is_left(form)}"


def _what_is_left(form: Form) -> str:
    position = leftmost_category(form)
    if position is not None:
        return f"Next is {tint(Role.CURRENT, form[position])}."
    if not form:
        return "Nothing is left: this is the empty sentence."
    if len(form) == 1:
        return f"Only a word is left: {quoted(spell(form))}."
    return f"Only words are left: {quoted(spell(form))}."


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
    sentences = list(itertools.islice(search, SHORTEST_SENTENCES_SHOWN + 1))
    if len(sentences) > SHORTEST_SENTENCES_SHOWN:
        extent = f"The first {SHORTEST_SENTENCES_SHOWN}. The language has more."
    elif search.complete_below == math.inf:
        extent = "This is the whole language."
    else:
        extent = "The search stopped at its limit. There may be more."
    lines = [el("div", spell(words)) for words in sentences[:SHORTEST_SENTENCES_SHOWN]]
    content = join(el("p.dim", extent), el("div.lines", lines))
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
    suits=suits,
)
