"""Change one rule's probability, and see where the preferred tree flips."""

from functools import partial

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.model import Grammar, Rule, spell
from cky.grammar.sentence import Sentence, read_sentence
from cky.parsers.parse_trees import brackets_only_in
from cky.parsers.weighted.sensitivity import (
    RivalTrees,
    TreeScores,
    preferred_trees,
    two_best_trees,
    with_probability,
)
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.markup import Html, figure, side_by_side, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.plots import plot
from cky.scene.scene import Scene
from cky.scene.step import Marks, Role, Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import show
from cky.support.spelling import did_you_mean
from cky.support.trees import spans
from cky.support.wording import quoted
from cky.views.verdict import unknown_word_messages

SECOND_SENTENCE = Field("other", "Second sentence", lines=1)
VARIED_RULE = Field("varied", "Rule to change (empty: one that matters)", lines=1)
PROBABILITIES = [k / 20 for k in range(1, 20)]  # each gets a step, and a point in the plot


def build(inputs: Inputs) -> Scene:
    grammar = inputs.weighted("probability")
    sentences = [inputs.short_sentence]
    if inputs.text(SECOND_SENTENCE).strip():
        sentences.append(read_sentence(inputs.text(SECOND_SENTENCE), grammar))
    # Every sentence must be ambiguous, but only the trees of the first are compared.
    rivals, *_ = [_rival_trees(grammar, sentence) for sentence in sentences]
    if inputs.text(VARIED_RULE).strip():
        rule = _rule_named(grammar, inputs.text(VARIED_RULE))
    else:
        rule = _rule_that_matters(rivals)
    return FlipSceneBuilder(sentences, rivals, rule).build()


def _rival_trees(grammar: Grammar, sentence: Sentence) -> RivalTrees:
    trees = two_best_trees(grammar, sentence)
    if len(trees) < 2:
        hint = " ".join(unknown_word_messages(grammar, sentence))
        raise CkyError(
            f"{quoted(' '.join(sentence.tokens))} needs two parses to choose between. {hint}"
        )
    return RivalTrees(grammar, *trees)


def _rule_named(grammar: Grammar, typed: str) -> Rule:
    """The rule as the user typed it: with either arrow, and with or without quotes."""
    rules = {f"{rule.lhs} -> {spell(rule.rhs)}": rule for rule in grammar.rules}
    name = " ".join(typed.replace("→", "->").replace("->", " -> ").split())
    rule = rules.get(name) or rules.get(name.replace("'", ""))
    if rule is None:
        raise CkyError(f"The grammar has no rule {quoted(typed)}.{did_you_mean(name, rules)}")
    return rule


def _rule_that_matters(rivals: RivalTrees) -> Rule:
    rules = rivals.differing_rules()
    if not rules:
        raise CkyError(
            "The two best trees use the same rules, so no probability can ever tell them apart."
        )
    return rules[0]


class FlipSceneBuilder:
    def __init__(self, sentences: list[Sentence], rivals: RivalTrees, rule: Rule) -> None:
        self.sentences = sentences
        self.rivals = rivals
        self.rule = rule
        self.grammar = rivals.grammar
        self.weights = WeightFormat.of(self.grammar)
        self.drawings = Drawings()

    def build(self) -> Scene:
        rule = self.rule
        tie_point = self.rivals.tie_point(rule)
        if tie_point:
            summary = f"flips at P({rule}) = {show(tie_point, 4)}"
            probabilities = sorted({*PROBABILITIES, tie_point})
        else:
            summary = f"no probability of {rule} flips it"
            probabilities = PROBABILITIES
        grammars = {p: with_probability(self.grammar, rule, p) for p in probabilities}

        opening = f"As written, {rule} has probability {show(rule.weight or 0)}."
        steps = [self._step(opening, self.grammar, points=[])]
        for number, (p, grammar) in enumerate(grammars.items()):
            opening = (
                f"Give {rule} probability {show(p, 4)}, and the other {rule.lhs} rules the rest."
            )
            steps.append(self._step(opening, grammar, points=[f"pt{number}"]))
        panels = [
            Panel("trees", "The preferred tree of each sentence"),
            Panel("plot", "The two trees' shares", self._plot(grammars), Place.SIDE, share=1.8),
            GrammarPanel(self.grammar).panel(),
        ]
        return Scene(
            "Where the tree flips",
            panels,
            steps,
            self.drawings,
            summary=summary,
            legend={Role.LEFT: "only in tree 1", Role.RIGHT: "only in tree 2"},
        )

    def _step(self, opening: str, grammar: Grammar, points: list[str]) -> Step:
        scores = self.rivals.scores(grammar)
        first = tint(Role.LEFT, f"tree 1 has {self.weights(scores.first)}")
        second = tint(Role.RIGHT, f"tree 2 has {self.weights(scores.second)}")
        grammar_panel = GrammarPanel(grammar)
        rule_parts = grammar_panel.parts(self.rule)
        return Step(
            f"{opening} For the first sentence {first} and {second}: {_verdict(scores)}.",
            Marks(current=points, lit=rule_parts),
            draw={
                "trees": self.drawings.add(partial(self._draw_preferred_trees, grammar)),
                "grammar": self.drawings.add(grammar_panel.html, parts=rule_parts),
            },
        )

    def _plot(self, grammars: dict[float, Grammar]) -> Html:
        first = [(p, self.rivals.scores(grammar).first_share) for p, grammar in grammars.items()]
        second = [(p, 1 - share) for p, share in first]
        return plot({"Tree 1": first, "Tree 2": second}, f"P({self.rule})", "Share")

    def _draw_preferred_trees(self, grammar: Grammar) -> Html:
        figures = [
            figure(self._draw_tree(tree), f"Best tree: {self.weights(value, 4)}")
            for tree, value in preferred_trees(grammar, self.sentences)
        ]
        return side_by_side(*figures)

    def _draw_tree(self, tree: Tree) -> Html:
        """The tree, with the constituents marked that only one of the two rivals has."""
        only_in_first = brackets_only_in(self.rivals.first, self.rivals.second)
        only_in_second = brackets_only_in(self.rivals.second, self.rivals.first)
        classes = {}
        for path, bracket in spans(tree).items():
            if bracket in only_in_first:
                classes[path] = "m-left"
            elif bracket in only_in_second:
                classes[path] = "m-right"
        return draw_tree(tree, lambda path, _: classes.get(path, ""))


def _verdict(scores: TreeScores) -> str:
    if scores.tied:
        return "they tie, and the preference flips here"
    return "tree 1 wins" if scores.first > scores.second else "tree 2 wins"


FLIP = View(
    "flip",
    "Probability",
    "Where the tree flips",
    "Only the rules in which two trees differ decide between them. The words, which both trees"
    " share, have no say.",
    build,
    (SENTENCE, SECOND_SENTENCE, VARIED_RULE, GRAMMAR),
)
