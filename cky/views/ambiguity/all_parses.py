"""All parses, one a step, with the product written out; or two side by side."""

from collections import Counter
from collections.abc import Iterator

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, figure, row, sentence_strip, side_by_side, table, tint
from cky.scene.scene import Action, Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.trees import Bracket, nodes, spans
from cky.support.wording import listed
from cky.views.cky.result import result_scene
from cky.views.verdict import parses, verdict
from cky.weights.semirings import TOTAL

PAGE, LAST = 50, 2000
BESIDE = Setting("beside", "Beside parse (0: none)", 0, bounds=(0, LAST))
FIRST = Setting("first", "Start from parse", 1, bounds=(1, LAST), advanced=True)


def rules_used(grammar: Grammar, tree: Tree) -> Iterator[Rule]:
    for _, node in nodes(tree):
        if isinstance(node, Tree):
            rhs = tuple(Word(child) if isinstance(child, str) else child.label() for child in node)
            yield next(rule for rule in grammar.by_lhs[node.label()] if rule.rhs == rhs)


def product(grammar: Grammar, scale: WeightFormat, tree: Tree, value: float) -> str:
    factors = [scale.rule(rule.weight) for rule in rules_used(grammar, tree)]
    written = scale.times.join(factors if len(factors) <= 30 else [*factors[:29], "…"])
    return f"{written} = {tint(Role.NEW, scale(value))}"


def only_in(tree: Tree, other: Tree) -> list[Bracket]:
    return list(Counter(spans(tree).values()) - Counter(spans(other).values()))


def contrast(first: Tree, second: Tree, titles: tuple[str, str]) -> Html:
    """Two trees, each with the brackets marked that the other lacks."""

    def one(tree: Tree, other: Tree, role: str, title: str) -> Html:
        where, own = spans(tree), only_in(tree, other)
        return figure(
            draw_tree(tree, lambda path, _: f"m-{role}" * (where.get(path) in own), role), title
        )

    return side_by_side(
        one(first, second, "left", titles[0]), one(second, first, "right", titles[1])
    )


def build(inputs: Inputs) -> typed.Scene:
    grammar, outcome = inputs.grammar, CkyOutcome(inputs.grammar, inputs.sentence)
    if not outcome.accepted:
        return result_scene(outcome, "")
    scale, count = WeightFormat.of(grammar, inputs["scores"]), outcome.count or 0
    scene = Scene("All parses", verdict(outcome, scale), ("parse",))
    scene.panel("sentence", "Sentence", sentence_strip(outcome.sentence.tokens), "top")
    scene.panel("tree", "Tree", share=2.6)
    first, beside = inputs["first"] if inputs["first"] <= count else 1, inputs["beside"]
    if beside > count:
        scene.notes.append(Note(f"There is no parse {beside}: the sentence has {parses(count)}."))
        beside = 0
    forest, root = outcome.forest, outcome.chart().root
    numbers = range(first, int(min(first + PAGE - 1, count)) + 1)
    found = {
        n: (d.value, forest.tree(root, n - 1))
        for n in [*numbers, beside]
        if n and (d := forest.derivation(root, n - 1))
    }
    shown = {
        n: outcome.restored(tree) if grammar.treebank else tree for n, (_, tree) in found.items()
    }
    titles = {
        n: scale.labelled(f"Parse {n}" + ":" * (grammar.weights != "none"), value)
        for n, (value, _) in found.items()
    }
    for n in [n for n in numbers if n != beside] or numbers:
        value, tree = found[n]
        caption = (
            f"Parse {n}."
            if grammar.weights == "none"
            else f"Parse {n}: {product(grammar, scale, tree, value)}."
        )
        if beside and beside != n:
            here, there = (
                listed(only_in(shown[a], shown[b])) or "none" for a, b in ((n, beside), (beside, n))
            )
            caption += (
                f" Brackets only in parse {beside}: {tint(Role.LEFT, there)}; only in parse {n}:"
                f" {tint(Role.RIGHT, here)}."
            )
            drawing = scene.drawing(contrast, shown[beside], shown[n], (titles[beside], titles[n]))
        else:
            drawing = scene.drawing(draw_tree, shown[n])
        scene.step(caption, draw={"tree": drawing}, current=[f"parse{n}"])
        scene.trees[f"parse {n}"] = shown[n]
    scene.panel(
        "list",
        parses(count).capitalize(),
        _ranking(outcome, scale, {n: found[n][0] for n in numbers}),
        share=0.8,
        fit=False,
    )
    if numbers[-1] < min(count, LAST):
        scene.actions.append(Action(f"Next {PAGE} parses", settings={"first": numbers[-1] + 1}))
    return scene.finish()


def _ranking(outcome: CkyOutcome, scale: WeightFormat, values: dict[int, float]) -> Html:
    rows = [row((n, scale(value)), f"parse{n}") for n, value in values.items()]
    if outcome.log_total is not None:
        rows.append(row(("All", WeightFormat(TOTAL, scale.unit)(outcome.log_total)), kind=".total"))
    return table(
        ("Parse", "" if outcome.grammar.weights == "none" else scale.noun.capitalize()), rows
    )


ALL_PARSES = View(
    "parses",
    "CKY",
    "All parses",
    "The chart holds every tree at once. Step through them, best first, or set one beside the"
    " others.",
    build,
    PARSING,
    (BESIDE, FIRST, SCORES),
)
