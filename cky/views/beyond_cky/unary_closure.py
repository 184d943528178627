"""The unary closure table, and its chains put back into a tree."""

from collections.abc import Callable
from functools import partial

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.parsers.outcome import CkyOutcome
from cky.parsers.weighted.unary_chains import (
    collapse_chains,
    expand_chains,
    long_chains,
    skipped_paths,
)
from cky.parsers.weighted.unary_closure import ClosureStep, identity_table, unary_closure
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, cell, el, side_by_side, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Note, Scene
from cky.scene.step import Step
from cky.scene.tables import frame_of, grid
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.wording import listed
from cky.views.suiting import is_short

LEGEND = {Role.LEFT: "chain below", Role.NEW: "new or better", Role.REJECTED: "no better"}
EMPTY_RULES = (
    "With empty rules, a longer rule can act as a unary one. This table leaves those out, so CKY"
    " needs the empty rules removed first."
)
NO_BREAK_SPACE = "\xa0"


def build(inputs: Inputs) -> Scene:
    grammar = inputs.weighted("probability", "cost")
    table = identity_table(grammar)
    categories = [top for top, _ in table]
    if not categories:
        raise CkyError(
            "This grammar has no unary rules, so there is nothing to close. Add one, such as NP"
            " -> N."
        )
    limits.check(len(categories), limits.CLOSURE_CATEGORIES, "The closure table", "categories")
    builder = ClosureSceneBuilder(grammar, categories, WeightFormat.of(grammar, inputs[SCORES]))
    outcome = CkyOutcome(grammar, inputs.short_sentence)
    closure_steps = list(unary_closure(grammar, table))
    if not outcome.first:
        return builder.build(closure_steps, None)
    # Where chains tie, the table's need not be the one that the parser took.
    tree = expand_chains(collapse_chains(outcome.first[0]), table)
    return builder.build(closure_steps, outcome.restored(tree) if grammar.treebank else tree)


def suits(inputs: Inputs) -> bool:
    categories = len(identity_table(inputs.weighted("probability", "cost")))
    return 0 < categories <= limits.CLOSURE_CATEGORIES and is_short(inputs)


class ClosureSceneBuilder:
    def __init__(self, grammar: Grammar, categories: list[str], weights: WeightFormat) -> None:
        self.categories = categories
        self.weights = weights
        self.has_empty_rules = any(not rule.rhs for rule in grammar.rules)
        self.one = weights(grammar.semiring.one)
        self.grammar_panel = GrammarPanel(grammar, weights)
        self.drawings = Drawings()

    def build(self, closure_steps: list[ClosureStep], best_tree: Tree | None) -> Scene:
        steps = [self._opening_step(), *map(self._closure_step, closure_steps)]
        trees = {}
        notes = []
        if self.has_empty_rules:
            notes.append(Note(EMPTY_RULES))
        if best_tree is None:
            notes.append(
                Note("Type a sentence that parses, to see the chains put back into its tree.")
            )
        else:
            trees["tree"] = best_tree
            trees["collapsed tree"] = collapse_chains(best_tree)
            steps += [self._collapsed_tree_step(best_tree), self._restored_tree_step(best_tree)]
        return Scene(
            "Unary closure",
            self._panels(),
            steps,
            self.drawings,
            legend=LEGEND,
            notes=notes,
            trees=trees,
        )

    def _opening_step(self) -> Step:
        return Step(
            "The table will hold the best chain of unary rules from each category (row) down to"
            " each other (column). It starts with the chains of no rules, which have"
            f" {self.weights.noun} {self.one}."
        )

    def _closure_step(self, step: ClosureStep) -> Step:
        caption = f"{self._arithmetic(step)} {self._verdict(step)}"
        target = self._cell_part(step.candidate.top, step.candidate.bottom)
        marks = Marks(
            left=[self._cell_part(step.below.top, step.below.bottom)],
            lit=self.grammar_panel.parts(step.rule),
        )
        if not step.kept:
            return Step(caption, marks | Marks(rejected=[target]))
        between = " ".join(step.candidate.categories[1:-1])
        text = {
            _value_part(target): self.weights(step.candidate.value, 4),
            _chain_part(target): f"via {between}" if between else "",
        }
        return Step(caption, marks | Marks(new=[target]), text=text)

    def _arithmetic(self, step: ClosureStep) -> str:
        weights = self.weights
        rule = f"rule {step.rule} {weights.rule(step.rule.weight)}"
        below = tint(Role.LEFT, f"chain {step.below} {weights(step.below.value)}")
        return f"{step.candidate}: {rule}{weights.times}{below} = {weights(step.candidate.value)}."

    def _verdict(self, step: ClosureStep) -> str:
        chain = step.candidate
        if step.old is None:
            return f"{tint(Role.NEW, 'The first chain')} from {chain.top} down to {chain.bottom}."
        old_value = self.weights(step.old.value)
        if step.kept:
            return f"{tint(Role.NEW, 'Better')} than {step.old} {old_value}, which it replaces."
        verdict = f"{tint(Role.REJECTED, 'No better')} than {old_value}."
        if chain.top in step.below.categories:
            verdict += " Going round a cycle never helps."
        return verdict

    def _collapsed_tree_step(self, tree: Tree) -> Step:
        return Step(
            "With the closed table, CKY needs one unary step in each cell and no loop. Its tree has"
            " only the two ends of each chain.",
            draw=self._beside_the_table(partial(draw_tree, collapse_chains(tree))),
            tree="collapsed tree",
        )

    def _restored_tree_step(self, tree: Tree) -> Step:
        distinct_chains = dict.fromkeys(" → ".join(chain) for chain in long_chains(tree))
        if distinct_chains:
            caption = (
                "The table remembers each chain, so the skipped nodes can be put back:"
                f" {tint(Role.NEW, listed(distinct_chains))}."
            )
        else:
            caption = (
                "No chain in this tree has more than one rule, so there is nothing to put back."
            )
        draw = self._beside_the_table(partial(_draw_restored_tree, tree))
        return Step(caption, draw=draw, tree="tree")

    def _panels(self) -> list[Panel]:
        title = "Best chains: from the row's category down to the column's"
        return [Panel("closure", title, self._table()), self.grammar_panel.panel()]

    def _table(self) -> Html:
        categories = self.categories
        cells = [[self._cell(top, bottom) for bottom in categories] for top in categories]
        return grid(frame_of(cells, categories, categories))

    def _beside_the_table(self, draw: Callable[[], Html]) -> dict[str, int]:
        return {"closure": self.drawings.add(lambda: side_by_side(self._table(), draw()))}

    def _cell(self, top: str, bottom: str) -> Html:
        part = self._cell_part(top, bottom)
        first_value = self.one if top == bottom else NO_BREAK_SPACE
        value = el("div", first_value, part=_value_part(part), style="min-width:3.4em")
        chain = el("small", "", part=_chain_part(part))
        return cell(value, chain, NO_BREAK_SPACE, part=part)

    def _cell_part(self, top: str, bottom: str) -> str:
        return f"u{self.categories.index(top)}_{self.categories.index(bottom)}"


def _value_part(cell_part: str) -> str:
    return f"{cell_part}v"


def _chain_part(cell_part: str) -> str:
    return f"{cell_part}c"


def _draw_restored_tree(tree: Tree) -> Html:
    """The whole tree, with the nodes marked that the collapsed tree lacks."""
    skipped = skipped_paths(tree)
    return draw_tree(tree, lambda path, _: "m-new" if path in skipped else "")


CLOSURE = View(
    "closure",
    "Probability",
    "Unary closure",
    "Work out the best chain of unary rules between any two categories once, before any sentence is"
    " parsed.",
    build,
    PARSING,
    (SCORES,),
    suits=suits,
)
