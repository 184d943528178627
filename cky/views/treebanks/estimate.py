"""Reading rules off trees: count, divide, smooth."""

from collections import Counter, defaultdict

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.word_shapes import shapes
from cky.scene import scene as typed
from cky.scene import tree_drawing
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.scene import Action
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import Inputs, View
from cky.support.numbers import show
from cky.support.trees import nodes
from cky.support.wording import counted, listed, quoted
from cky.treebank.estimate import Recipe, induce, rule_at, rules_in
from cky.views.treebanks.fields import TREEBANK, treebank

SLOWLY = Setting("slowly", "Trees counted one rule at a time", 2, bounds=(1, 20))
SMOOTH = Setting("smooth", "Smooth, for unknown words", True)
SHOWN_RULES, MOST_ROWS, MOST_CATEGORIES = 12, 120, 30


def _counts_table(rules: list[Rule]) -> Html:
    rows = [
        row((rule, el("span", "", part=f"count{k}")), f"r{k}", later=True)
        for k, rule in enumerate(rules)
    ]
    return el(
        "div.flow",
        table(
            ("Rule", "Count"), sorted(rows, key=dict(zip(rows, (r.lhs for r in rules))).__getitem__)
        ),
    )


def _category(rules: list[Rule], counts: Counter[Rule]) -> Html:
    total = sum(counts[rule] for rule in rules)
    rows = [
        (rule, f"{counts[rule]} ÷ {total}", show(counts[rule] / total, 3))
        for rule in rules[:SHOWN_RULES]
    ]
    return table(
        ("Rule", "Count ÷ total", "Probability"),
        rows + [(f"… {len(rules) - SHOWN_RULES:,} more", "", "")] * (len(rules) > SHOWN_RULES),
    )


def _count(scene: Scene, trees: list[Tree]) -> None:
    seen: Counter[Rule] = Counter()
    for number, tree in enumerate(trees, 1):
        drawing = scene.drawing(tree_drawing.draw_tree, tree)
        for path, node in nodes(tree):
            if isinstance(node, Tree):
                seen[rule := rule_at(node)] += 1
                k = list(seen).index(rule)
                times = (
                    "for the first time" if seen[rule] == 1 else f"again: {seen[rule]} times so far"
                )
                scene.step(
                    f"Tree {number}: {tint(Role.CURRENT, rule.lhs)} with its children gives"
                    f" {tint(Role.NEW, rule)}, {times}.",
                    show=[f"r{k}"],
                    text={f"count{k}": str(seen[rule])},
                    draw={"tree": drawing},
                    new=[f"r{k}"],
                    current=[tree_drawing.part(path)],
                    left=[tree_drawing.part((*path, c)) for c in range(len(node))],
                )
        scene.steps[-1]["level"] = 1
    scene.panel("rules", "Rules", _counts_table(list(seen)), "side", fit=False)


def _smoothing(scene: Scene, grammar: Grammar, trees: list[Tree]) -> None:
    frequency = Counter(word for tree in trees for word in tree.leaves())
    members = defaultdict(list)
    for word in (word for word, n in frequency.items() if n == 1):
        members[next((name for name in shapes(word, False) if name in grammar.words), "")].append(
            word
        )
    members.pop("", None)
    uses = {name: [grammar.rules[k] for k in grammar.uses[Word(name)]] for name in members}
    classes = [(name, listed(words, 4)) for name, words in members.items()]
    rules = [(rule, show(rule.weight or 0, 3)) for name in uses for rule in uses[name]][:MOST_ROWS]
    draw = {
        "tree": scene.drawing(table, ("Shape class", "Words seen once"), classes[:14]),
        "rules": scene.drawing(table, ("Rule", "Probability"), rules),
    }
    scene.step(
        "A word that was never seen has no rule. Words seen once are the best guide to such words,"
        " so each is also counted as its shape class.",
        level=1,
        draw=draw,
        titles={"tree": "Stand-ins for unknown words"},
    )
    rare = [word for words in members.values() for word in words]
    if word := max(rare, key=lambda w: len(grammar.uses.get(Word(w), ())), default=""):
        own = [
            (grammar.rules[k], show(grammar.rules[k].weight or 0, 3))
            for k in grammar.uses[Word(word)]
        ]
        caption = (
            "A rare word may have other tags than those it was seen with, so it borrows a little"
            f" from its class. {tint(Role.NEW, quoted(word))} was seen once, and now has"
            f" {counted(len(own), 'tag')}."
        )
        scene.step(
            caption, level=1, draw={"rules": scene.drawing(table, ("Rule", "Probability"), own)}
        )


def build(inputs: Inputs) -> typed.Scene:
    trees, scene = (
        treebank(inputs),
        Scene("Estimating a grammar", levels=("rule", "tree or category")),
    )
    scene.legend = {"current": "left side", "left": "right side", "new": "counted"}
    scene.panel("tree", "Treebank")
    scene.step(
        "Every node of a tree, with its children, is one use of a rule. Count them all.",
        draw={"tree": scene.drawing(tree_drawing.draw_tree, trees[0])},
    )
    _count(scene, trees[: inputs["slowly"]])
    inputs.progress(0.4, "Counting rules")
    counts = Counter(rule for tree in trees for rule in rules_in(tree))
    groups = defaultdict(list)
    for rule, _ in counts.most_common():
        groups[rule.lhs].append(rule)
    totals = {lhs: sum(counts[rule] for rule in rules) for lhs, rules in groups.items()}
    overview = table(
        ("Category", "Nodes", "Different rules"),
        [row((a, totals[a], len(groups[a])), f"a{k}") for k, a in enumerate(groups)],
    )
    caption = (
        f"Counting {counted(len(trees), 'tree')} gives {counted(len(counts), 'different rule')},"
        f" used {counts.total():,} times."
    )
    scene.step(caption, level=1, draw={"rules": scene.drawing(lambda: overview)})
    for k, (lhs, rules) in enumerate(list(groups.items())[:MOST_CATEGORIES]):
        top = rules[0]
        caption = (
            f"Divide by the count of {tint(Role.CURRENT, lhs)}. P({top}) = {counts[top]} ÷"
            f" {totals[lhs]} = {tint(Role.NEW, show(counts[top] / totals[lhs], 3))}."
        )
        scene.step(
            caption,
            level=1,
            current=[f"a{k}"],
            titles={"tree": f"The rules of {lhs}"},
            draw={"tree": scene.drawing(_category, rules, counts)},
        )
    inputs.progress(0.7, "Estimating")
    grammar = induce(trees, Recipe(smooth=inputs["smooth"]))
    if inputs["smooth"]:
        _smoothing(scene, grammar, trees)
    scene.summary = f"{counted(len(trees), 'tree')}, {counted(len(grammar.rules), 'rule')}"
    scene.actions.append(
        Action(
            "Parse with this grammar",
            "cky",
            {"grammar": str(grammar), "sentence": " ".join(trees[0].leaves())},
        )
    )
    scene.files["treebank.cfg"] = grammar.__str__
    return scene.finish()


ESTIMATING = View(
    "estimate",
    "Treebanks",
    "Estimate a grammar",
    "A treebank is a grammar in disguise: count how each category expands, and divide.",
    build,
    (TREEBANK,),
    (SLOWLY, SMOOTH),
)
