"""Left-factoring, one common prefix at a time."""

from cky.grammar.model import spell
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.left_factoring import left_factor
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.scene.question import Question
from cky.scene.view import PARSING, View
from cky.support.trees import brackets
from cky.support.wording import quoted
from cky.views.grammars.tree_pair import TreePair
from cky.views.rewriting.questions import rule_questions
from cky.views.rewriting.rewriting_scene import RewritingScene, can_be_stepped

PSEUDOCODE = {
    "each": "for each category A:",
    "while": "  while two rules of A begin alike:",
    "factor": "    α = the longest common prefix\n    A → α β | α γ becomes\n"
    "      A → α A′\n      A′ → β | γ",
}
LINE_OF = {ChangeKind.FACTOR: "factor"}


class LeftFactoringScene(RewritingScene):
    passes = (left_factor,)
    code = PSEUDOCODE
    line_of = LINE_OF
    opening = (
        "Where two rules of a category begin alike, a top-down parser must guess between them."
        " Left-factoring puts the choice off. In the pseudocode, α, β and γ are rows of symbols."
    )
    nothing_to_do = "No two rules of a category begin alike, so the grammar stays as it is."

    def reason(self, change: Change) -> str:
        head = change.added[0].rule
        reason = (
            f"{tint(Role.REJECTED, f'{len(change.removed):,} rules of {head.lhs}')} begin with"
            f" {quoted(spell(change.symbols))}, the longest prefix that its rules share. One rule"
            f" reads it, and a new {tint(Role.NEW, head.rhs[-1])} chooses what follows"
        )
        return f"{reason}." if change.added[-1].rule.rhs else f"{reason}, which may be nothing: ε."

    def questions(self, change: Change, explanation: str) -> list[Question]:
        return rule_questions(change, self.grammar.weights, explanation)

    def closing(self) -> str:
        return f"No two rules of a category begin with the same symbol now. {self.sizes()}"

    def way_back(self, pair: TreePair) -> str:
        if brackets(pair.tree) == brackets(pair.restored):
            return "This tree is the same in both grammars."
        return "The way back: take each new category out, and hand its children to its parent."


LEFT_FACTORING = View(
    "left-factor",
    "Grammar",
    "Left-factor",
    "Join the rules that begin alike, so that a parser chooses only where they differ.",
    lambda inputs: LeftFactoringScene(inputs).build(),
    PARSING,
    suits=can_be_stepped,
)
