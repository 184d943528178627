"""The removal of left recursion, change by change."""

from itertools import pairwise

from nltk import Tree

from cky.grammar.analysis import left_recursions
from cky.grammar.model import Rule, spell
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.left_recursion import remove_left_recursion
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.scene.question import Question
from cky.scene.view import PARSING, Inputs, View
from cky.support.trees import brackets, preorder
from cky.support.wording import listed, quoted
from cky.views.grammars.cnf_captions import loop_reason, show_weight
from cky.views.grammars.tree_pair import TreePair
from cky.views.rewriting.mend import mend_actions
from cky.views.rewriting.questions import rule_questions
from cky.views.rewriting.rewriting_scene import RewritingScene, can_be_stepped

NAMED = 3  # rules or right sides that a caption names

PSEUDOCODE = {
    "find": "find the left-recursive categories",
    "expose": "expose any that ε hides",
    "cycle": "break cycles of unary rules",
    "each": "for each such category A, in order:",
    "substitute": "  A → B γ, with B earlier:\n    replace B by each of its right sides",
    "direct": "  A → A α | β becomes\n    A → β A′\n    A′ → α A′ | ε",
}
LINE_OF = {
    ChangeKind.FIND_LEFT_RECURSION: "find",
    ChangeKind.EXPOSE_FIRST: "expose",
    ChangeKind.EXPOSE_UNARY: "expose",
    ChangeKind.ADD_NON_EMPTY: "expose",
    ChangeKind.SPLIT_NULLABLE: "expose",
    ChangeKind.REMOVE_UNARY: "cycle",
    ChangeKind.REMOVE_LOOP: "cycle",
    ChangeKind.SUBSTITUTE: "substitute",
    ChangeKind.REMOVE_DIRECT: "direct",
    ChangeKind.DROP_ENDLESS: "direct",
}


class LeftRecursionScene(RewritingScene):
    passes = (remove_left_recursion,)
    code = PSEUDOCODE
    line_of = LINE_OF
    opening = (
        "A top-down parser loops on a category that can begin with itself. Such rules can be"
        " rewritten to give the same sentences. In the pseudocode, α, β and γ are rows of symbols."
    )
    nothing_to_do = "No category can begin with itself, so the grammar stays as it is."

    def reason(self, change: Change) -> str:
        rule = tint(Role.REJECTED, change.removed[0]) if change.removed else ""
        match change.kind:
            case ChangeKind.FIND_LEFT_RECURSION:
                return _found_reason(change)
            case ChangeKind.EXPOSE_FIRST:
                return (
                    f"In {rule}, {self._can_be_empty(change)}, which hides what stands first. So"
                    " each case gets a rule. A category with ⁺ is never empty."
                )
            case ChangeKind.EXPOSE_UNARY:
                return (
                    f"In {rule}, {self._can_be_empty(change)}. It can then go round a cycle that"
                    " adds no word, so that case gets a unary rule of its own."
                )
            case ChangeKind.ADD_NON_EMPTY:
                return self._non_empty_reason(change)
            case ChangeKind.SPLIT_NULLABLE:
                return self._split_reason(change)
            case ChangeKind.REMOVE_LOOP:
                return loop_reason(change, rule)
            case ChangeKind.REMOVE_UNARY:
                return f"{rule} is part of a cycle of unary rules. {_substitution(change)}"
            case ChangeKind.SUBSTITUTE:
                return (
                    f"{rule} begins with {change.symbols[0]}, an earlier category that can lead"
                    f" back to {change.removed[0].lhs}. {_substitution(change)}"
                )
            case ChangeKind.REMOVE_DIRECT:
                return _direct_reason(change)
        assert change.kind is ChangeKind.DROP_ENDLESS
        A = change.symbols[0]
        return f"Every rule of {A} begins with {A}, so it never ends in words. Its rules go."

    def _can_be_empty(self, change: Change) -> str:
        weights = list(change.empty_weights.values())
        text = f"{listed(change.empty_weights, NAMED)} can be empty"
        if self.grammar.weights == "none":
            return text
        shown = listed((show_weight(weight or 0) for weight in weights), NAMED)
        return f"{text} ({self.grammar.weights} {shown})"

    def _non_empty_reason(self, change: Change) -> str:
        B, B_plus = change.symbols
        reason = (
            f"{tint(Role.NEW, B_plus)} stands for each {B} that has words. It gets the rules of"
            f" {B}, written so that their first symbol is never empty."
        )
        if change.added[0].divisor != 1:
            reason += f" They are divided by 1 − {show_weight(change.empty_weights[B] or 0)}."
        return reason

    def _split_reason(self, change: Change) -> str:
        [A] = change.symbols
        if len(change.added) == 1:
            return (
                f"{A} never has words, so {tint(Role.NEW, change.added[0].rule)} is all it needs."
            )
        A_plus = change.added[0].rule.rhs[0]
        return (
            f"{self._can_be_empty(change)}, and {A_plus} has all its other phrases. These two"
            f" cases are all the rules that {A} needs."
        )

    def questions(self, change: Change, explanation: str) -> list[Question]:
        return rule_questions(change, self.grammar.weights, explanation)

    def closing(self) -> str:
        return f"No category can begin with itself now, so no top-down parser loops. {self.sizes()}"

    def way_back(self, pair: TreePair) -> str:
        if brackets(pair.tree) == brackets(pair.restored):
            return "This tree is the same in both grammars."
        labels = {node.label() for node in preorder(pair.tree) if isinstance(node, Tree)}
        for change in self.rewriting.changes:
            if change.kind is ChangeKind.REMOVE_DIRECT and change.symbols[1] in labels:
                A, A_prime = change.symbols
                return (
                    "What grew to the left now grows to the right. The way back: go down a chain"
                    f" of {A_prime}, and at each one with words build a new {A} over the {A} so"
                    f" far. Drop the last, empty {A_prime}.{self._other_moves()}"
                )
        return "The way back: put back the categories that were substituted or left out as empty."

    def _other_moves(self) -> str:
        lines = {LINE_OF[change.kind] for change in self.rewriting.changes}
        return " Then undo the other changes." if lines - {"find", "direct"} else ""


def _found_reason(change: Change) -> str:
    chain = change.used
    verb = "is" if len(change.symbols) == 1 else "are"
    reason = (
        f"{listed(change.symbols)} {verb} left-recursive: by"
        f" {tint(Role.CURRENT, listed(chain, NAMED))}, {chain[0].lhs} can begin with itself"
    )
    is_hidden = any(rule.rhs[0] != after.lhs for rule, after in pairwise([*chain, chain[0]]))
    return f"{reason}, as the symbols in front can be empty." if is_hidden else f"{reason}."


def _substitution(change: Change) -> str:
    [B] = change.symbols
    if not change.added:
        return f"{B} has no rules left, so nothing takes its place."
    return f"So {tint(Role.CURRENT, f'each right side of {B}')} takes the place of that {B}."


def _direct_reason(change: Change) -> str:
    A, A_prime = change.symbols
    recursive = [rule for rule in change.removed if rule.rhs[:1] == (A,)]
    others = [rule for rule in change.removed if rule.rhs[:1] != (A,)]
    stop = change.added[-1]
    how_often = f", as often as {A} did not recurse" if stop.summands else ""
    return (
        f"Each {A} is {_right_sides(others, 0)}, then {_right_sides(recursive, 1)} any number of"
        f" times. So {A} keeps the beginning, and a new {tint(Role.NEW, A_prime)} repeats the"
        f" rest until it stops with ε{how_often}."
    )


def _right_sides(rules: list[Rule], start: int) -> str:
    return listed((quoted(spell(rule.rhs[start:])) for rule in rules), NAMED, "or")


def suits(inputs: Inputs) -> bool:
    grammar = inputs.grammar
    return can_be_stepped(inputs) and (bool(mend_actions(grammar)) or not left_recursions(grammar))


LEFT_RECURSION = View(
    "remove-left-recursion",
    "Grammar",
    "Left recursion",
    "Rewrite the rules so that no category can begin with itself. The sentences stay the same.",
    lambda inputs: LeftRecursionScene(inputs).build(),
    PARSING,
    suits=suits,
)
