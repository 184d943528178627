"""A random leftmost derivation with its tree, and the shortest sentences of the language."""

import itertools
import random

from cky.grammar.generation import Generator, Shortest
from cky.grammar.model import spell
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search import Move
from cky.scene import scene as typed
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import el, tint
from cky.scene.scene import Action
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import GRAMMAR, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.wording import quoted
from cky.views.search.searches import draw_state

SEED = Setting("seed", "Seed", 1, bounds=(0, 1_000_000))
SHORTEST = 30


def build(inputs: Inputs) -> typed.Scene:
    grammar = inputs.grammar
    scale, scene = WeightFormat.of(grammar, inputs["scores"]), Scene("Generate")
    rewrites = list(Generator(grammar).derive(random.Random(inputs["seed"])))
    words = tuple(map(str, rewrites[-1].form))
    space, rules = (
        RecursiveDescent(grammar, words),
        GrammarPanel(grammar, scale),
    )  # it grows the same tree
    state = space.start
    opening = (
        f"Start from {grammar.start}, and always rewrite the leftmost category by a rule drawn at"
        " random."
    )
    scene.step(
        opening, row=(0, "", grammar.start), draw={"tree": scene.drawing(draw_state, space, state)}
    )
    for number, (rule, _, form, steered) in enumerate(rewrites, 1):
        before, state = state.value, space.apply(state, Move("E", rule))
        while space.moves(state) == [Move("M")]:
            state = space.apply(state, Move("M"))
        text = f"Rewrite {tint(Role.CURRENT, rule.lhs)} by {tint(Role.NEW, rule)}."
        if grammar.weights != "none":
            text += (
                f" The {scale.noun} so far: {scale(before)}{scale.times}{scale.rule(rule.weight)} ="
                f" {scale(state.value)}."
            )
        text += (
            " The derivation has grown long, so it now takes the quickest way to an end." * steered
        )
        text += f" Only words are left: {quoted(spell(words))}." * (number == len(rewrites))
        draw = {"tree": scene.drawing(draw_state, space, state)}
        scene.step(
            text,
            row=(number, rule.lhs, spell(form)),
            draw=draw,
            current=[f"row{number}"],
            lit=rules.parts(rule),
        )
    scene.log("Leftmost derivation", ("Step", "Rewrote", "Result"))
    scene.panel("tree", "Tree")
    scene.add(rules.panel())
    shortest = [
        el("div", spell(found)) for found in itertools.islice(Shortest(grammar, 20_000), SHORTEST)
    ]
    scene.panel(
        "shortest",
        "The shortest sentences",
        el("div.lines", shortest or "None within the search's bound."),
        "side",
        fit=False,
    )
    scene.actions.append(Action("Another one", settings={"seed": (inputs["seed"] + 1) % 1_000_000}))
    scene.actions.append(Action("Parse this sentence", "cky", {"sentence": spell(words)}))
    return scene.finish()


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
