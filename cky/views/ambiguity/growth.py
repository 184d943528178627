"""How parses multiply: the sentence's ending is added again and again, and the trees counted."""

from cky.parsers.growth import Size, ambiguous_ending, catalan_start, sizes
from cky.parsers.outcome import CkyOutcome
from cky.scene.marks import Marks, Role
from cky.scene.markup import el, pseudocode, row, table, tint
from cky.scene.panel import Panel, Place
from cky.scene.question import GiveNumber, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.support.numbers import show
from cky.support.wording import counted, quoted
from cky.views.cky.result import result_scene
from cky.views.suiting import is_quick_to_parse, is_short
from cky.views.verdict import counted_parses, with_start_actions

REPEATS = 7  # times that the ending is added
COUNTED_BY_HAND = 14  # the most parses that a question asks for without a formula

FORMULAS = {
    "meaning": "C(m) = the ways to group m + 1 things in a row, two at a time",
    "next": "C(m) = C(m − 1) × (4m − 2) ÷ (m + 1), and C(1) = 1",
}
NO_GROWTH = "Repeating its last words adds no parses. Try a sentence that ends in a PP."


def build(inputs: Inputs) -> Scene:
    outcome = CkyOutcome(inputs.grammar, inputs.short_sentence)
    if not outcome.accepted:
        return with_start_actions(result_scene(outcome, ""), outcome, inputs)
    ending = ambiguous_ending(outcome)
    if not ending:
        return result_scene(outcome, NO_GROWTH)
    found = sizes(outcome, ending, REPEATS)
    start = catalan_start([size.parses for size in found])
    phrase = quoted(" ".join(ending))
    opening = f"The sentence has {counted_parses(found[0].parses)}. Now add {phrase} again."
    steps = [Step(opening, Marks(current=["size0"]))]
    for k in range(1, len(found)):
        steps.append(_step(k, found[k - 1], found[k], phrase, start + k if start else None))
    steps.append(_conclusion(found[0], found[-1], start is not None))
    text = el("div.prose", " ".join(found[0].tokens), part="text")
    panels = [Panel("sentence", "Sentence", text, Place.TOP), _table(found, start)]
    if start:
        panels.insert(1, Panel("formulas", "Catalan numbers", pseudocode(FORMULAS), Place.TOP))
    summary = f"{counted_parses(found[0].parses)}, and more with each {phrase}"
    return Scene("How parses multiply", panels, steps, summary=summary, levels=("phrase",))


def _step(k: int, last: Size, size: Size, phrase: str, m: int | None) -> Step:
    """`m` is the place of the new count among the Catalan numbers, if it follows them."""
    caption = f"One more {phrase}: the chart counts {tint(Role.NEW, counted_parses(size.parses))}."
    working = f"The chart counts {counted_parses(size.parses)}."
    prompt = f"How many parses has {quoted(' '.join(size.tokens))}?"
    hints = ["The new phrase can attach to any phrase that ends just before it, in each old tree."]
    if m:
        working = f"C({m}) = {show(last.parses)} × {4 * m - 2} ÷ {m + 1} = {show(size.parses)}."
        caption += f" The formula agrees: {working}"
        prompt += f" Without the last {phrase} it has C({m - 1}) = {show(last.parses)}."
        hints.append(f"{FORMULAS['next']}. Here m is {m}.")
    slips = [(last.parses * 2, "That doubles it, but the trees do not all offer just two places.")]
    answer = GiveNumber(size.parses, [slip for slip in slips if slip[0] != size.parses])
    can_be_asked = m or size.parses <= COUNTED_BY_HAND
    return Step(
        caption,
        Marks(current=[f"size{k}"]),
        "next" if m else "",
        show=[f"size{k}"],
        text={"text": " ".join(size.tokens)},
        questions=[Question(prompt, answer, working, hints=hints)] if can_be_asked else [],
    )


def _conclusion(first: Size, last: Size, is_catalan: bool) -> Step:
    return Step(
        f"The parses went from {show(first.parses)} to {show(last.parses)}. The chart holds them"
        f" all in {counted(last.entries, 'entry', 'entries')}, because trees share their phrases.",
        line="meaning" if is_catalan else "",
    )


def _table(found: list[Size], start: int | None) -> Panel:
    rows = []
    for k, size in enumerate(found):
        parses = f"{show(size.parses)} = C({start + k})" if start else show(size.parses)
        rows.append(row((k, len(size.tokens), parses, size.entries), f"size{k}", later=k > 0))
    return Panel("counts", "Counts", table(("Added", "Words", "Parses", "Chart entries"), rows))


def suits(inputs: Inputs) -> bool:
    if not is_short(inputs) or not is_quick_to_parse(inputs.grammar, inputs.sentence):
        return False
    outcome = CkyOutcome(inputs.grammar, inputs.sentence)
    return bool(outcome.accepted and ambiguous_ending(outcome))


GROWTH = View(
    "growth",
    "CKY",
    "How parses multiply",
    "Add the sentence's last phrase again and again, and count the trees.",
    build,
    PARSING,
    suits=suits,
)
