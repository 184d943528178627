"""Convert a grammar to Chomsky normal form yourself."""

from typing import NamedTuple

from cky import limits
from cky.grammar.analysis import non_cnf_rules
from cky.grammar.equivalence import LanguageComparison, compare_languages
from cky.grammar.model import Grammar, spell
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Role
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.panel import Panel
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.support.wording import counted, listed, quoted
from cky.teaching.exercises.sampling import random_grammar
from cky.teaching.exercises.seeded import EXERCISE, LENGTH, exercise_actions, exercise_notes
from cky.teaching.exercises.writing import counterexample_panel, read_attempt
from cky.views.grammars.findings import Status
from cky.views.grammars.health import status_icon

NON_CNF_RULES_LISTED = 4  # rules that the CNF exercise names as not in the form

CNF_ATTEMPT = Field("cnf_attempt", "Your grammar in CNF", lines=11)
UP_TO = Setting(
    "up_to", "Most words in a checked sentence", 6, bounds=(1, limits.COMPARED_SENTENCE_WORDS)
)
_INSTRUCTIONS = (
    "Under “Your grammar in CNF”, write the same language with rules A → B C and A → word"
    " only. Weights are not checked. If the empty sentence is in the language, a start"
    " symbol that no rule uses may have one empty rule."
)


class Check(NamedTuple):
    name: str
    passed: bool
    text: str

    def row(self) -> Html:
        icon = status_icon(Status.OK if self.passed else Status.WARNING)
        return row((icon, el("b", self.name)))


def build(inputs: Inputs) -> Scene:
    if inputs[EXERCISE]:
        grammar = random_grammar(inputs[EXERCISE], inputs[LENGTH])
    else:
        grammar = inputs.grammar
    title = f"The grammar to convert, with start symbol {grammar.start}"
    panels = [Panel("given", title, GrammarPanel(grammar).html())]

    attempt = read_attempt(inputs, CNF_ATTEMPT)
    if attempt is None:
        caption = _INSTRUCTIONS
    else:
        comparison = compare_languages(grammar, attempt, inputs[UP_TO])
        form = _form_check(attempt)
        language = _language_check(comparison)
        panels.append(Panel("checks", "Checks", table((), [form.row(), language.row()]), share=0.5))
        if comparison.counterexample is not None:
            panels.append(counterexample_panel(attempt, comparison.counterexample))
        solved = form.passed and language.passed
        status = tint(Role.NEW, "Solved") if solved else tint(Role.REJECTED, "Not yet")
        caption = f"{status}. {form.text} {language.text}"
    return Scene(
        "Convert to CNF",
        panels,
        [Step(caption)],
        notes=exercise_notes(inputs),
        actions=exercise_actions(inputs),
    )


def _form_check(attempt: Grammar) -> Check:
    if wrong_rules := non_cnf_rules(attempt):
        return Check("Form", False, f"Not in CNF: {listed(wrong_rules, NON_CNF_RULES_LISTED)}.")
    return Check("Form", True, "Every rule has the right form.")


def _language_check(comparison: LanguageComparison) -> Check:
    if comparison.counterexample is None:
        length = counted(comparison.checked_length, "word")
        return Check("Language", True, f"Your grammar has the same sentences, up to {length}.")
    sentence = quoted(spell(comparison.counterexample))
    language = "the original language" if comparison.in_first else "your language"
    return Check("Language", False, f"Counterexample: {sentence} is in {language} only.")


WRITE_CNF = View(
    "write-cnf",
    "Practice",
    "Convert to CNF",
    "Convert a grammar to Chomsky normal form yourself. Its form and its language are checked.",
    build,
    (CNF_ATTEMPT, GRAMMAR),
    (UP_TO, EXERCISE, LENGTH),
)
