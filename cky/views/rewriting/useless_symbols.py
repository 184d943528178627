"""Dropping useless symbols: the unproductive ones, and then the unreachable ones."""

from cky.grammar.analysis import fewest_words
from cky.grammar.probabilities import improper_sums
from cky.grammar.rewrite.change import Change, ChangeKind
from cky.grammar.rewrite.useless_symbols import drop_unproductive, drop_unreachable
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.scene.question import Question
from cky.scene.view import PARSING, Inputs, View
from cky.support.wording import listed
from cky.views.grammars.tree_pair import TreePair
from cky.views.rewriting.questions import round_questions
from cky.views.rewriting.rewriting_scene import RewritingScene, can_be_stepped

PSEUDOCODE = {
    "productive": "repeat: A is productive if a rule of A\n  needs only productive categories",
    "unproductive": "drop the rules with any other category",
    "reachable": "repeat: B is reachable if it is the\n  start, or in a reachable rule",
    "unreachable": "drop the rules of any other category",
}
LINE_OF = {
    ChangeKind.FIND_PRODUCTIVE: "productive",
    ChangeKind.DROP_UNPRODUCTIVE: "unproductive",
    ChangeKind.FIND_REACHABLE: "reachable",
    ChangeKind.DROP_UNREACHABLE: "unreachable",
}


class UselessSymbolsScene(RewritingScene):
    passes = (drop_unproductive, drop_unreachable)
    code = PSEUDOCODE
    line_of = LINE_OF
    opening = (
        "A category is useless if no tree of a sentence can have it: it never ends in words, or"
        " the start symbol never leads to it. Find the good ones, and drop the rest."
    )
    nothing_to_do = "Every category is productive and reachable, so the grammar stays as it is."

    def __init__(self, inputs: Inputs) -> None:
        super().__init__(inputs)
        self._found_before: dict[ChangeKind, list[str]] = {
            ChangeKind.FIND_PRODUCTIVE: [],
            ChangeKind.FIND_REACHABLE: [self.grammar.start],
        }

    def reason(self, change: Change) -> str:
        found = tint(Role.CURRENT, listed(change.symbols))
        is_one = len(change.symbols) == 1
        match change.kind:
            case ChangeKind.FIND_PRODUCTIVE:
                subject = (
                    f"{found} is productive: it" if is_one else f"{found} are productive: each"
                )
                if change is self.rewriting.changes[0]:
                    return f"{subject} has a rule with no category on its right side."
                return f"{subject} has a rule whose categories are all known to be productive."
            case ChangeKind.FIND_REACHABLE:
                parents = listed(dict.fromkeys(rule.lhs for rule in change.used), last="or")
                subject = f"{found} is reachable: it" if is_one else f"{found} are reachable: each"
                return f"{subject} stands in a rule of {parents}, which is reachable."
            case ChangeKind.DROP_UNPRODUCTIVE:
                return _unproductive_reason(change)
        return self._unreachable_reason(change)

    def _unreachable_reason(self, change: Change) -> str:
        A, *users = change.symbols
        if users:
            why = f"it stands only in rules of {listed(users)}, which the start never leads to"
        elif A in self.grammar.uses:
            why = "the rules that used it went with the unproductive categories"
        else:
            why = "no rule uses it"
        return f"{tint(Role.REJECTED, A)} is unreachable: {why}. Its rules go."

    def questions(self, change: Change, explanation: str) -> list[Question]:
        if change.kind not in self._found_before:
            return []
        known = self._found_before[change.kind]
        questions = round_questions(change, known, self.grammar.categories, explanation)
        known.extend(map(str, change.symbols))
        return questions

    def closing(self) -> str:
        caption = f"Every category that is left is productive and reachable. {self.sizes()}"
        if sums := improper_sums(self.rewriting.result):
            caption += (
                f" The probabilities of {listed(sums, 3)} do not sum to 1. They stay so, for"
                " each sentence to keep its own."
            )
        return caption

    def way_back(self, pair: TreePair) -> str:
        return (
            "No tree of a sentence has a useless symbol, so this one is the same in both grammars."
        )


def _unproductive_reason(change: Change) -> str:
    A, *needed = change.symbols
    if not needed:
        why = "it has no rules"
    elif needed == [A]:
        why = f"each of its rules needs another {A}, so it never ends in words"
    else:
        why = f"each of its rules needs {listed(needed, last='or')}, which can never end in words"
    return f"{tint(Role.REJECTED, A)} is unproductive: {why}. Every rule with {A} in it goes."


def suits(inputs: Inputs) -> bool:
    return can_be_stepped(inputs) and inputs.grammar.start in fewest_words(inputs.grammar)


USELESS_SYMBOLS = View(
    "remove-useless",
    "Grammar",
    "Useless symbols",
    "Drop the categories that never end in words, and then those that cannot be reached.",
    lambda inputs: UselessSymbolsScene(inputs).build(),
    PARSING,
    suits=suits,
)
