"""Convert a grammar to Chomsky normal form yourself."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from cky import limits
from cky.grammar.analysis import non_cnf_rules
from cky.grammar.equivalence import LanguageComparison, compare_languages
from cky.grammar.generation import ShortestSentences
from cky.grammar.model import Grammar, spell
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Role
from cky.scene.markup import Html, el, paragraphs, row, table, tint
from cky.scene.panel import Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs, View
from cky.support.wording import counted, listed, quoted
from cky.teaching.exercises.cnf_hints import STYLE, cnf_hints
from cky.teaching.exercises.sampling import random_grammar, seeds_after
from cky.teaching.exercises.seeded import ANOTHER, BACK, EXERCISE, LENGTH, exercise_notes
from cky.teaching.exercises.writing import UP_TO, counterexample_panel, read_attempt
from cky.views.grammars.cnf import CNF, NAMES, SIDE
from cky.views.grammars.findings import Status
from cky.views.grammars.health import status_icon

NON_CNF_RULES_LISTED = 4  # rules that the CNF exercise names as not in the form

CNF_ATTEMPT = Field("cnf_attempt", "Your grammar in CNF", lines=11)
HINTS = Setting("hints", "Hints shown", 0, bounds=(0, 3))
WORKED = Setting("worked", "Show the worked answer", False)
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
    scene = _worked_answer(grammar) if inputs[WORKED] else _checked_attempt(inputs, grammar)
    actions = [*_exercise_actions(inputs, grammar), *_help_actions(inputs, grammar)]
    return replace(scene, notes=exercise_notes(inputs), actions=actions)


def _checked_attempt(inputs: Inputs, grammar: Grammar) -> Scene:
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
    if inputs[HINTS]:
        hints = paragraphs(cnf_hints(grammar)[: inputs[HINTS]])
        panels.append(Panel("hints", "Hints", hints, Place.SIDE, fit=False))
    return Scene("Convert to CNF", panels, [Step(caption)])


def _worked_answer(grammar: Grammar) -> Scene:
    """The conversion step by step, ending with the trees of a short sentence."""
    shortest = islice(ShortestSentences(grammar, limits.GENERATE_VIEW_FORMS), 3)
    fitting = [words for words in shortest if len(words) <= limits.STEPPED_WORDS]
    sentence = " ".join(fitting[-1]) if fitting else ""
    texts = {GRAMMAR.name: str(grammar), SENTENCE.name: sentence}
    return CNF.build(Inputs(CNF, texts, {SIDE.name: STYLE.side, NAMES.name: STYLE.names}))


def _exercise_actions(inputs: Inputs, grammar: Grammar) -> list[Action]:
    seeds = seeds_after(inputs[EXERCISE])
    different = (seed for seed in seeds if random_grammar(seed, inputs[LENGTH]) != grammar)
    actions = [_fresh_start(ANOTHER, next(different, seeds[0]))]
    if inputs[EXERCISE]:
        actions.append(_fresh_start(BACK, 0))
    return actions


def _fresh_start(label: str, number: int) -> Action:
    settings = {EXERCISE.name: number, HINTS.name: 0, WORKED.name: False}
    return Action(label, inputs={CNF_ATTEMPT.name: ""}, settings=settings)


def _help_actions(inputs: Inputs, grammar: Grammar) -> list[Action]:
    if inputs[WORKED]:
        return [Action("Back to my answer", settings={WORKED.name: False})]
    if len(grammar.rules) > limits.STEPPED_CNF_RULES:
        return []
    actions = [Action("Worked answer", settings={WORKED.name: True})]
    shown = inputs[HINTS]
    if not shown or shown < len(cnf_hints(grammar)):
        label = "Next hint" if shown else "Hint"
        actions.insert(0, Action(label, settings={HINTS.name: shown + 1}))
    return actions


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
    (UP_TO, EXERCISE, LENGTH, HINTS, WORKED),
)
