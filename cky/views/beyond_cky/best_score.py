"""The recursive parser's call tree, beside the chart that its answers fill."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from cky import limits
from cky.grammar.analysis import non_cnf_rules
from cky.grammar.model import Grammar
from cky.grammar.rewrite.cnf import to_cnf
from cky.grammar.sentence import Sentence
from cky.parsers.chart.best_score import Call, Return, best_score, call_tree, count_calls
from cky.parsers.chart.chart import Item
from cky.scene.chart_table import ChartLayout, cell_part, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks, Role
from cky.scene.markup import pseudocode, tint, words
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Note, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, Unit, WeightFormat
from cky.support.numbers import show
from cky.support.wording import quoted
from cky.views.beyond_cky.call_tree import THIS_CALL, CallTree
from cky.views.suiting import is_short, rule_trials

MEMO = Setting("memo", "Remember answers (memoise)", False)
LEGEND = {
    Role.CURRENT: "this call",
    Role.LEFT: "left part",
    Role.RIGHT: "right part",
    Role.NEW: "answer",
    Role.REJECTED: "repeated call",
}


def build(inputs: Inputs) -> Scene:
    grammar = inputs.weighted("probability", "cost")
    sentence = inputs.short_sentence
    notes = []
    if non_cnf_rules(grammar):
        grammar = to_cnf(grammar)
        notes.append(
            Note("bestScore needs Chomsky normal form, so it runs on the converted grammar.")
        )
    limits.check(
        rule_trials(grammar, sentence),
        limits.BEST_SCORE_RULE_TRIALS,
        "The recursive parser's job",
        "rule trials",
        "Use a smaller grammar.",
    )
    weights = WeightFormat.of(grammar, inputs[SCORES])
    return BestScoreSceneBuilder(grammar, sentence, inputs[MEMO], weights).build(notes)


def suits(inputs: Inputs) -> bool:
    grammar = inputs.weighted("probability", "cost")
    is_small = rule_trials(grammar, inputs.sentence) <= limits.BEST_SCORE_RULE_TRIALS
    return is_small and is_short(inputs)


class BestScoreSceneBuilder:
    def __init__(
        self, grammar: Grammar, sentence: Sentence, memoise: bool, weights: WeightFormat
    ) -> None:
        self.tokens = sentence.tokens
        self.memoise = memoise
        self.weights = weights
        self.grammar_panel = GrammarPanel(grammar, weights)
        self.category_numbers = {category: k for k, category in enumerate(grammar.categories)}

        root = Item(0, len(sentence.words), grammar.start)
        events = best_score(grammar, sentence.words, root, {} if memoise else None)
        self.events = list(itertools.islice(events, limits.SEARCH_STEPS))
        if isinstance(self.events[-1], Call):  # cut off before it could do anything
            self.events.pop()
        self.calls = call_tree(self.events)
        self.call_counts = count_calls(grammar, len(sentence.words))
        self.scores = {
            event.item: event.score
            for event in self.events
            if isinstance(event, Return) and event.score is not None
        }

        self.drawings = Drawings()
        self.answers: dict[int, str] = {}  # by the number of the call
        self.call_tree = CallTree(self.calls, self.answers)

    def build(self, notes: list[Note]) -> Scene:
        without_memo, with_memo = self.call_counts
        calls = "call" if without_memo == 1 else "calls"
        return Scene(
            "Recursive parser",
            self._panels(),
            list(self._steps()),
            self.drawings,
            summary=f"{show(without_memo)} {calls} without a memo, {show(with_memo)} with one",
            legend=LEGEND,
            notes=notes,
        )

    def _steps(self) -> Iterator[Step]:
        """A call that returns at once has one step, for its return."""
        latest = -1
        call_stack = []
        for event, next_event in itertools.zip_longest(self.events, self.events[1:]):
            if isinstance(event, Call):
                latest += 1
                call_stack.append(latest)
                if not isinstance(next_event, Return):
                    yield self._call_step(call_stack[-1])
            else:
                self.answers[call_stack[-1]] = self._score_text(event)
                yield self._return_step(call_stack.pop(), latest, event)
        if call_stack:
            yield self._stopped_step()

    def _call_step(self, number: int) -> Step:
        item, _, repeated = self.calls[number]
        caption = (
            f"Call {number + 1:,}: {tint(Role.CURRENT, _call_name(item))} tries each rule"
            f" of {item.label} at each split."
        )
        if repeated:
            warning = tint(Role.REJECTED, "It was answered before")
            caption += f" {warning}, but nothing remembers that."
        return Step(
            caption,
            Marks(current=[THIS_CALL, *_span_parts(item)]),
            line="call",
            draw=self._draw_calls(number, number, answered=False),
        )

    def _return_step(self, number: int, latest: int, answer: Return) -> Step:
        entries = self._entry_parts(answer)
        rule = answer.backpointer.rule if answer.backpointer else None
        marks = Marks(
            current=_span_parts(answer.item), new=entries, lit=self.grammar_panel.parts(rule)
        )
        if answer.backpointer and not answer.from_memo:
            for role, part in zip((Role.LEFT, Role.RIGHT), answer.backpointer.parts):
                marks |= Marks.of(role, [self._entry_part(part)])
        call_role = Role.REJECTED if self.calls[number].repeated else Role.CURRENT
        return Step(
            self._return_caption(answer),
            marks | Marks.of(call_role, [THIS_CALL]),
            line=_return_line(answer),
            show=entries,
            draw=self._draw_calls(number, latest, answered=True),
        )

    def _return_caption(self, answer: Return) -> str:
        name = _call_name(answer.item)
        score = self._score_text(answer)
        if answer.from_memo:
            return f"{name} is in the memo: {tint(Role.NEW, score)}, with no further calls."
        if answer.backpointer is None:
            start, end, category = answer.item
            covered = quoted(" ".join(self.tokens[start:end])) if start < end else "no words"
            return (
                f"{name} returns {tint(Role.REJECTED, score)}: no rule of {category} can cover"
                f" {covered}."
            )
        rule, parts = answer.backpointer
        weight = self.weights(self.weights.semiring.of(rule.weight))
        if not parts:
            return f"{name} returns {tint(Role.NEW, score)}, by rule {rule}."
        factors = [f"rule {rule} {weight}"]
        for role, part in zip((Role.LEFT, Role.RIGHT), parts):
            factors.append(tint(role, self.weights.labelled(part, self.scores[part])))
        product = self.weights.times.join(factors)
        return f"{name} returns the best that it found: {product} = {tint(Role.NEW, score)}."

    def _score_text(self, answer: Return) -> str:
        return "nothing" if answer.score is None else self.weights(answer.score)

    def _stopped_step(self) -> Step:
        total = self.call_counts.with_memo if self.memoise else self.call_counts.without_memo
        return Step(
            f"Stopped after {len(self.calls):,} calls, with {show(total - len(self.calls))} still"
            " to come. That says nothing about whether there is a parse."
        )

    def _entry_parts(self, answer: Return) -> list[str]:
        """The answer's entry in the chart, if it has a score and covers some words."""
        if answer.score is None or answer.item.start == answer.item.end:
            return []
        return [self._entry_part(answer.item)]

    def _entry_part(self, item: Item) -> str:
        return f"e{item.start}_{item.end}_{self.category_numbers[str(item.label)]}"

    def _draw_calls(self, number: int, latest: int, answered: bool) -> dict[str, int]:
        draw = partial(self.call_tree.draw, number, latest, answered)
        return {"calls": self.drawings.add(draw, [THIS_CALL])}

    def _panels(self) -> list[Panel]:
        cells = defaultdict(list)
        for item, score in self.scores.items():
            line = entry(item.label, self.weights(score, 4), self._entry_part(item))
            cells[item.start, item.end].append(line)
        code = _code_lines(self.weights, self.memoise)
        return [
            *ChartLayout(self.tokens).panels(lambda i, j: cells[i, j]),
            Panel("calls", "Call tree: X, i, j = answer", place=Place.SIDE, share=2, fit=False),
            Panel("code", "Pseudocode", pseudocode(code), Place.SIDE, share=0, fit=False),
            self.grammar_panel.panel(share=0),
        ]


def _code_lines(weights: WeightFormat, memoise: bool) -> dict[str, str]:
    """The pseudocode. Costs and logs are added, and the least cost is the best."""
    pick = "max" if weights.logs and weights.unit != Unit.BITS else "min"
    product = weights.times.join(("q", "bestScore(Y,i,k)", "bestScore(Z,k,j)"))
    lines = {
        "call": "bestScore(X, i, j):",
        "memo": "  asked before? return that answer",
        "word": "  one word: return q(X → word)",
        "max": f"  return {pick} over X → Y Z and k of\n    {product}",
    }
    return {key: line for key, line in lines.items() if memoise or key != "memo"}


def _call_name(item: Item) -> str:
    return f"bestScore({item.label}, {item.start}, {item.end})"


def _span_parts(item: Item) -> list[str]:
    """The item's cell and words. The empty sentence has neither."""
    if item.start == item.end:
        return []
    return [cell_part(item.start, item.end), *words(item.start, item.end)]


def _return_line(answer: Return) -> str:
    """The key of the line of pseudocode that gave the answer."""
    if answer.from_memo:
        return "memo"
    if answer.item.end == answer.item.start:
        return "call"
    if answer.item.end == answer.item.start + 1:
        return "word"
    return "max"


BEST_SCORE = View(
    "best-score",
    "Probability",
    "Recursive parser",
    "The best score of a phrase follows from the best scores of its parts. Remember each answer,"
    " and you have CKY.",
    build,
    PARSING,
    (MEMO, SCORES),
    suits=suits,
)
