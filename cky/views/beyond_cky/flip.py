"""Change one rule's probability, and see where the preferred tree flips."""

import math
from functools import partial

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar, Rule, spell
from cky.grammar.sentence import Sentence
from cky.parsers.outcome import CkyOutcome
from cky.parsers.splitting import read_for_parsing
from cky.parsers.weighted.sensitivity import (
    Envelope,
    Flip,
    differing_rules,
    leaders,
    shares,
    two_best_trees,
    with_probability,
)
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, figure, side_by_side, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.plots import plot
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import show
from cky.support.spelling import did_you_mean
from cky.support.trees import spans
from cky.support.wording import listed, quoted
from cky.views.suiting import is_quick_to_parse
from cky.views.verdict import unknown_word_messages

SECOND_SENTENCE = Field("other", "Second sentence", lines=1)
VARIED_RULE = Field("varied", "Rule to change (empty: one that matters)", lines=1)
PROBABILITIES = [k / 20 for k in range(1, 20)]  # each gets a step, and a point in the plot
TREES_IN_CAPTION = 3
FLIPS_IN_SUMMARY = 4
TREE_ROLES = (Role.LEFT, Role.RIGHT, Role.NEW)  # of tree 1, of tree 2, and of every other


def build(inputs: Inputs) -> Scene:
    grammar = inputs.weighted("probability")
    sentences = _sentences(inputs)
    rivals, rule = _rivals_and_rule(inputs, sentences)
    return FlipSceneBuilder(sentences, Envelope(grammar, sentences[0], rule, rivals)).build()


def suits(inputs: Inputs) -> bool:
    """A sentence that would take long to parse is taken to be ambiguous."""
    grammar = inputs.weighted("probability")
    sentences = _sentences(inputs)
    if all(is_quick_to_parse(grammar, sentence) for sentence in sentences):
        _rivals_and_rule(inputs, sentences)
    return not any(sentence.unknown for sentence in sentences)


def _sentences(inputs: Inputs) -> list[Sentence]:
    sentences = [inputs.short_sentence]
    if inputs.text(SECOND_SENTENCE).strip():
        second = read_for_parsing(inputs.text(SECOND_SENTENCE), inputs.grammar)
        limits.check(len(second.words), limits.STEPPED_WORDS, "The second sentence", "words")
        sentences.append(second)
    return sentences


def _rivals_and_rule(inputs: Inputs, sentences: list[Sentence]) -> tuple[list[Tree], Rule]:
    """Every sentence must be ambiguous, but only the trees of the first are compared."""
    grammar = inputs.grammar
    rivals, *_ = [_rival_trees(grammar, sentence) for sentence in sentences]
    if inputs.text(VARIED_RULE).strip():
        return rivals, _rule_named(grammar, inputs.text(VARIED_RULE))
    return rivals, _rule_that_matters(grammar, rivals)


def _rival_trees(grammar: Grammar, sentence: Sentence) -> list[Tree]:
    trees = two_best_trees(grammar, sentence)
    if len(trees) < 2:
        hint = " ".join(unknown_word_messages(grammar, sentence))
        raise CkyError(
            f"{quoted(' '.join(sentence.tokens))} needs two parses to choose between. {hint}"
        )
    return trees


def _rule_named(grammar: Grammar, typed: str) -> Rule:
    """The rule as the user typed it: with either arrow, and with or without quotes."""
    rules = {f"{rule.lhs} -> {spell(rule.rhs)}": rule for rule in grammar.rules}
    name = " ".join(typed.replace("→", "->").replace("->", " -> ").split())
    rule = rules.get(name) or rules.get(name.replace("'", ""))
    if rule is None:
        raise CkyError(f"The grammar has no rule {quoted(typed)}.{did_you_mean(name, rules)}")
    return rule


def _rule_that_matters(grammar: Grammar, rivals: list[Tree]) -> Rule:
    rules = differing_rules(grammar, *rivals)
    if not rules:
        raise CkyError(
            "The two best trees use the same rules, so no probability can ever tell them apart."
            " Name a rule to change, or try another sentence."
        )
    return rules[0]


class FlipSceneBuilder:
    def __init__(self, sentences: list[Sentence], envelope: Envelope) -> None:
        self.sentences = sentences
        self.envelope = envelope
        self.rule = envelope.rule
        self.grammar = envelope.grammar
        self.flips = {flip.p: flip for flip in envelope.flips}
        self.trees = envelope.trees
        if self.grammar.treebank:
            self.trees = list(map(CkyOutcome(self.grammar, sentences[0]).restored, self.trees))
        self.weights = WeightFormat.of(self.grammar)
        self.drawings = Drawings()

    def build(self) -> Scene:
        probabilities = sorted({*PROBABILITIES, *self.flips})
        grammars = {p: with_probability(self.grammar, self.rule, p) for p in probabilities}
        opening = f"As written, {self.rule} has probability {show(self.rule.weight or 0)}."
        steps = [self._step(opening, self.grammar, points=[], flip=None)]
        for number, (p, grammar) in enumerate(grammars.items()):
            steps.append(self._step(self._change(p), grammar, [f"pt{number}"], self.flips.get(p)))
        plot_title = f"Shares among these {len(self.trees)} trees"
        panels = [
            Panel("trees", "The preferred tree of each sentence"),
            Panel("plot", plot_title, self._plot(grammars), Place.SIDE, share=1.8),
            GrammarPanel(self.grammar).panel(share=0),
        ]
        legend = {Role.LEFT: "in tree 1, not 2", Role.RIGHT: "in tree 2, not 1"}
        if len(self.trees) > 2:
            legend[Role.NEW] = "in neither"
        return Scene(
            "Where the tree flips",
            panels,
            steps,
            self.drawings,
            summary=self._summary(),
            legend=legend,
            trees={_name(number): tree for number, tree in enumerate(self.trees)},
        )

    def _summary(self) -> str:
        if not self.flips:
            return f"no probability of {self.rule} between 0 and 1 flips it"
        return f"flips at P({self.rule}) = {listed(map(_shown, self.flips), FLIPS_IN_SUMMARY)}"

    def _change(self, p: float) -> str:
        category = self.rule.lhs
        change = f"Give {self.rule} probability {_shown(p)}"
        others = len(self.grammar.by_lhs[category]) - 1
        if not others:
            return f"{change}. {category} has no other rule to take the rest."
        return f"{change}, and the other {category} {'rules' if others > 1 else 'rule'} the rest."

    def _step(self, opening: str, grammar: Grammar, points: list[str], flip: Flip | None) -> Step:
        scores = self.envelope.scores(grammar)
        best = leaders(scores)
        if flip:
            best = sorted({*best, flip.before, flip.after})
        subject = "For the first sentence" if self.sentences[1:] else "Then" if points else "So"
        grammar_panel = GrammarPanel(grammar)
        rule_parts = grammar_panel.parts(self.rule)
        trees = partial(self._draw_preferred_trees, grammar, best, scores[best[0]])
        return Step(
            f"{opening} {subject} {self._scores_text(scores)}: {_verdict(scores, best, flip)}.",
            Marks(current=points, lit=rule_parts),
            draw={
                "trees": self.drawings.add(trees),
                "grammar": self.drawings.add(grammar_panel.html, parts=rule_parts),
            },
            tree=_name(best[0]),
        )

    def _scores_text(self, scores: list[float]) -> str:
        """The best few, in the order of their numbers."""
        ranked = sorted(range(len(scores)), key=lambda number: -scores[number])
        texts = [
            tint(TREE_ROLES[min(number, 2)], f"{_name(number)} has {self.weights(scores[number])}")
            for number in sorted(ranked[:TREES_IN_CAPTION])
        ]
        if ranked[TREES_IN_CAPTION:]:
            texts.append("no other has more")
        return listed(texts)

    def _plot(self, grammars: dict[float, Grammar]) -> Html:
        rows = {p: shares(self.envelope.scores(grammar)) for p, grammar in grammars.items()}
        series = {
            _name(number).capitalize(): [(p, row[number]) for p, row in rows.items()]
            for number in range(len(self.trees))
        }
        return plot(series, f"P({self.rule})", "Share")

    def _draw_preferred_trees(self, grammar: Grammar, best: list[int], score: float) -> Html:
        standing = "joint best" if best[1:] else "the best"
        title = f"{_name(best[0]).capitalize()}, {standing}: {self.weights(score, 4)}"
        figures = [figure(self._draw_tree(self.trees[best[0]]), title)]
        for sentence in self.sentences[1:]:
            [(tree, value)] = CkyOutcome(grammar, sentence).trees(1)
            figures.append(figure(self._draw_tree(tree), f"Best tree: {self.weights(value, 4)}"))
        return side_by_side(*figures)

    def _draw_tree(self, tree: Tree) -> Html:
        """A tree of another shape than the first sentence's trees has no marks."""
        shapes = [set(spans(rival).values()) for rival in self.trees]
        if set(spans(tree).values()) not in shapes:
            return draw_tree(tree)
        marks = {(True, False): "m-left", (False, True): "m-right", (False, False): "m-new"}
        classes = {
            path: marks.get((bracket in shapes[0], bracket in shapes[1]), "")
            for path, bracket in spans(tree).items()
        }
        return draw_tree(tree, lambda path, _: classes.get(path, ""))


def _name(number: int) -> str:
    return f"tree {number + 1}"


def _shown(p: float) -> str:
    """A probability just below 1 gets more digits, so that it does not read as 1."""
    return show(p, 10 if p > 0.999 else 4)


def _verdict(scores: list[float], best: list[int], flip: Flip | None) -> str:
    if max(scores) == -math.inf:
        return "no tree is preferred"
    if len(best) == 1:
        return f"{_name(best[0])} wins"
    tie = f"trees {listed(number + 1 for number in best)} tie"
    if flip:
        return f"{tie}, and the preference flips from {_name(flip.before)} to {_name(flip.after)}"
    return tie


FLIP = View(
    "flip",
    "Probability",
    "Where the tree flips",
    "Only the rules in which two trees differ decide between them. The words, which both trees"
    " share, have no say.",
    build,
    (SENTENCE, SECOND_SENTENCE, VARIED_RULE, GRAMMAR),
    suits=suits,
)
