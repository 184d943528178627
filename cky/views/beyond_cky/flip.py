"""Change one rule's probability, and see where the preferred tree flips."""

import math
from collections import Counter

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.model import Grammar, Rule, spell
from cky.grammar.sentence import Sentence, read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import Html, figure, side_by_side, tint
from cky.scene.plots import plot
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import clean, show
from cky.support.spelling import did_you_mean
from cky.support.trees import spans
from cky.support.wording import quoted
from cky.views.ambiguity.all_parses import only_in, rules_used
from cky.views.verdict import unknown_words
from cky.weights.semirings import log

OTHER = Field("other", "Second sentence", lines=1)
VARIED = Field("varied", "Rule to change (empty: one that matters)", lines=1)
GRID = [k / 20 for k in range(1, 20)]


def with_probability(grammar: Grammar, rule: Rule, p: float) -> Grammar:
    """The rule at p, and its category's other rules scaled to share the rest."""
    rest = sum(other.weight or 0 for other in grammar.by_lhs[rule.lhs] if other != rule) or 1
    return grammar.with_rules(
        (
            r._replace(weight=p if r == rule else clean((r.weight or 0) * (1 - p) / rest))
            if r.lhs == rule.lhs
            else r
        )
        for r in grammar.rules
    )


def _choose(grammar: Grammar, typed: str, first: Counter[Rule], second: Counter[Rule]) -> Rule:
    if not typed.strip():
        if not (differing := [*(second - first), *(first - second)]):
            raise CkyError(
                "The two best trees use the same rules, so no probability can ever tell them apart."
            )
        return differing[0]
    names = {f"{rule.lhs} -> {spell(rule.rhs)}": rule for rule in grammar.rules}
    wanted = " ".join(typed.replace("→", "->").replace("->", " -> ").split())
    if rule := names.get(wanted) or names.get(wanted.replace("'", "")):
        return rule
    raise CkyError(f"The grammar has no rule {quoted(typed)}.{did_you_mean(wanted, names)}")


class FlipScene:
    def __init__(self, inputs: Inputs) -> None:
        self.grammar = grammar = inputs.weighted("probability")
        self.sentences: list[Sentence] = [inputs.short_sentence]
        if inputs.text(OTHER).strip():
            self.sentences.append(read_sentence(inputs.text(OTHER), grammar))
        for sentence in self.sentences:
            if len(list(zip(CkyOutcome(grammar, sentence).derivations(), range(2)))) < 2:
                hint = " ".join(unknown_words(grammar, sentence))
                raise CkyError(
                    f"{quoted(' '.join(sentence.tokens))} needs two parses to choose between."
                    f" {hint}"
                )
        self.rivals = [
            tree
            for (tree, _), _ in zip(CkyOutcome(grammar, self.sentences[0]).derivations(), range(2))
        ]
        self.uses = [Counter(rules_used(grammar, tree)) for tree in self.rivals]
        self.rule = _choose(grammar, inputs.text(VARIED), *self.uses)
        self.scale = WeightFormat.of(grammar)

    def logs(self, grammar: Grammar) -> list[float]:
        weights = {rule[:2]: log(rule.weight or 0) for rule in grammar.rules}
        return [sum(n * weights[rule[:2]] for rule, n in uses.items()) for uses in self.uses]

    def lead(self, p: float) -> float:
        first, second = self.logs(with_probability(self.grammar, self.rule, p))
        return first - second if first != second else 0.0

    def flip(self) -> float | None:
        """The probability at which the two trees tie, by bisection."""
        low, high = 1e-9, 1 - 1e-9
        if not (ends := self.lead(low) * self.lead(high)) < 0 or math.isinf(ends):
            return None
        for _ in range(40):
            middle = (low + high) / 2
            low, high = (middle, high) if self.lead(middle) * self.lead(low) > 0 else (low, middle)
        return round(low, 8)

    def _winners(self, grammar: Grammar) -> Html:
        def one(sentence: Sentence) -> Html:
            tree, value = CkyOutcome(grammar, sentence).trees(1)[0]
            return figure(self._draw(tree), f"Best tree: {self.scale(value, 4)}")

        return side_by_side(*map(one, self.sentences))

    def _draw(self, tree: Tree) -> Html:
        roles = {
            b: role
            for role, (a, z) in (("m-left", self.rivals), ("m-right", self.rivals[::-1]))
            for b in only_in(a, z)
        }
        where = spans(tree)
        return draw_tree(tree, lambda path, _: roles.get(where[path], "") if path in where else "")

    def _step(self, scene: Scene, opening: str, grammar: Grammar, marks: list[str]) -> None:
        first, second = self.logs(grammar)
        a, b = (
            tint(Role.LEFT, f"tree 1 has {self.scale(first)}"),
            tint(Role.RIGHT, f"tree 2 has {self.scale(second)}"),
        )
        result = (
            "they tie, and the preference flips here"
            if abs(first - second) < 1e-6
            else f"tree {1 if first > second else 2} wins"
        )
        scene.step(
            f"{opening} For the first sentence {a} and {b}: {result}.",
            draw={
                "trees": scene.drawing(self._winners, grammar),
                "grammar": scene.drawing(GrammarPanel(grammar).html),
            },
            current=marks,
            lit=GrammarPanel(grammar).parts(self.rule),
        )

    def build(self) -> typed.Scene:
        flip, rule = self.flip(), self.rule
        scene = Scene(
            "Where the tree flips", legend={"left": "only in tree 1", "right": "only in tree 2"}
        )
        scene.summary = (
            f"flips at P({rule}) = {show(flip, 4)}"
            if flip
            else f"no probability of {rule} flips it"
        )
        points = sorted({*GRID, flip or GRID[0]})
        self._step(
            scene, f"As written, {rule} has probability {show(rule.weight or 0)}.", self.grammar, []
        )
        for k, p in enumerate(points):
            self._step(
                scene,
                f"Give {rule} probability {show(p, 4)}, and the other {rule.lhs} rules the rest.",
                with_probability(self.grammar, rule, p),
                [f"pt{k}"],
            )
        shares = [1 / (1 + math.exp(min(-self.lead(p), 500))) for p in points]
        lines = {
            "Tree 1": list(zip(points, shares)),
            "Tree 2": [(p, 1 - share) for p, share in zip(points, shares)],
        }
        scene.panel("trees", "The preferred tree of each sentence")
        scene.panel(
            "plot", "The two trees' shares", plot(lines, f"P({rule})", "Share"), "side", 1.8
        )
        scene.add(GrammarPanel(self.grammar).panel())
        return scene.finish()


FLIP = View(
    "flip",
    "Probability",
    "Where the tree flips",
    "Only the rules in which two trees differ decide between them. The words, which both trees"
    " share, have no say.",
    lambda inputs: FlipScene(inputs).build(),
    (SENTENCE, OTHER, VARIED, GRAMMAR),
)
