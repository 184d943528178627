"""The recursive parser's call tree, beside the chart that its answers fill."""

import itertools
from collections import Counter, defaultdict

from cky import limits
from cky.grammar.analysis import outside_cnf
from cky.grammar.rewrite.cnf import to_cnf
from cky.parsers.chart.best_score import Call, Return, best_score, count_calls
from cky.parsers.chart.chart import Item
from cky.scene import scene as typed
from cky.scene.chart_table import ChartLayout, cell_part, entry
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, pseudocode, row, table, tint, words
from cky.scene.outline import Outline
from cky.scene.scene import Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.numbers import show
from cky.support.wording import quoted

MEMO = Setting("memo", "Remember answers (memoise)", False)
CODE = {
    "call": "bestScore(X, i, j):",
    "memo": "  asked before? return that answer",
    "word": "  one word: return q(X → word)",
    "max": "  return max over X → Y Z and k of\n    q × bestScore(Y,i,k) × bestScore(Z,k,j)",
}


def call_name(item: Item) -> str:
    return f"bestScore({item.label}, {item.start}, {item.end})"


def _answer(
    step: Return, scale: WeightFormat, scores: dict[Item, object], tokens: tuple[str, ...]
) -> str:
    (i, j, X), name = step.item, call_name(step.item)
    if step.remembered:
        return (
            f"{name} is in the memo: {tint(Role.NEW, _score(step, scale))}, with no further calls."
        )
    if not step.way:
        return (
            f"{name} returns {tint(Role.REJECTED, 'nothing')}: no rule of {X} can cover"
            f" {quoted(' '.join(tokens[i:j]))}."
        )
    rule, k = step.way
    parts = [Item(i, k, rule.rhs[0]), Item(k, j, rule.rhs[1])] if len(rule.rhs) == 2 else []
    terms = [
        f"rule {rule} {scale.rule(rule.weight)}",
        *(scale.labelled(part, scores[part]) for part in parts),
    ]
    return f"{name} returns {tint(Role.NEW, scale(step.score))}: {scale.times.join(terms)}."


def _score(step: Return, scale: WeightFormat) -> str:
    return "nothing" if step.score is None else scale(step.score)


def build(inputs: Inputs) -> typed.Scene:
    grammar, sentence, memo = (
        inputs.weighted("probability", "cost"),
        inputs.short_sentence,
        inputs["memo"],
    )
    scene = Scene(
        "Recursive parser",
        legend={"current": "this call", "new": "answer", "rejected": "repeated call"},
    )
    if outside_cnf(grammar):
        grammar = to_cnf(grammar)
        scene.notes.append(
            Note("bestScore needs Chomsky normal form, so it runs on the converted grammar.")
        )
    n, scale, layout = (
        len(sentence.words),
        WeightFormat.of(grammar, inputs["scores"]),
        ChartLayout(sentence.tokens),
    )
    limits.check(
        len(grammar.rules) * n**3 // 6,
        5_000_000,
        "The recursive parser's job",
        "rule trials",
        "Use a smaller grammar.",
    )
    trace = best_score(grammar, sentence.words, Item(0, n, grammar.start), {} if memo else None)
    steps = list(itertools.islice(trace, limits.SEARCH_STEPS))
    calls = [step for step in steps if isinstance(step, Call)]
    latest: dict[int, int] = {}
    parents, repeats, asked = [], [], Counter[Item]()
    for number, call in enumerate(calls):
        parents.append(latest.get(call.depth - 1))
        latest[call.depth] = number
        repeats.append(asked[call.item])
        asked[call.item] += 1

    def node(number: int) -> Html:
        again = el("small.t-rejected", " ↻ again") if repeats[number] else ""
        return join(
            "{2}, {0}, {1}".format(*calls[number].item), el("b", "", part=f"a{number}"), again
        )

    outline, rules = Outline(scene.drawings, parents, node), GrammarPanel(grammar, scale)
    numbers, open_calls = itertools.count(), []
    scores: dict[Item, object] = {}
    for step, following in zip(steps, [*steps[1:], None]):
        i, j, X = step.item
        where = [cell_part(i, j), *words(i, j)]
        if isinstance(step, Call):
            open_calls.append(number := next(numbers))
            if not isinstance(following, Return):
                repeated = (
                    f" {tint(Role.REJECTED, 'It was answered before')}, but nothing remembers that."
                    * bool(repeats[number])
                )
                caption = (
                    f"Call {number + 1:,}: {tint(Role.CURRENT, call_name(step.item))} tries each rule"
                    f" of {X} at each split.{repeated}"
                )
                scene.step(
                    caption,
                    line="call",
                    show=[f"o{number}"],
                    draw={"calls": outline.page[number]},
                    current=[f"o{number}", *where],
                )
            continue
        number, found = (
            open_calls.pop(),
            [f"e{i}_{j}_{grammar.categories.index(str(X))}"] * (step.score is not None),
        )
        if step.score is not None:
            scores[step.item] = step.score
        scene.step(
            _answer(step, scale, scores, sentence.tokens),
            line="memo" if step.remembered else "word" if j == i + 1 else "max",
            show=[f"o{number}", *found],
            text={f"a{number}": f" = {_score(step, scale)}"},
            draw={"calls": outline.page[number]},
            current=where + [f"o{number}"] * (not repeats[number]),
            rejected=[f"o{number}"] * bool(repeats[number]),
            new=found,
            lit=rules.parts(step.way[0] if step.way else None),
        )
    plain, remembered = count_calls(grammar, n)
    if open_calls:
        scene.step(
            f"Stopped after {len(calls):,} calls, with"
            f" {show((remembered if memo else plain) - len(calls))} still to come. That says"
            " nothing about whether there is a parse."
        )
    scene.summary = f"{show(plain)} calls without a memo, {show(remembered)} with one"
    cells = defaultdict(list)
    for (i, j, X), score in scores.items():
        cells[i, j].append(
            entry(X, scale(score, 4), f"e{i}_{j}_{grammar.categories.index(str(X))}")
        )
    scene.panel("calls", "Call tree: X, i, j = answer", share=0.62, fit=False)
    scene.add(*layout.panels(lambda i, j: cells[i, j]))
    counts = [
        row(("Without a memo", show(plain)), kind=".total" * (not memo)),
        row(("With a memo, as in CKY", show(remembered)), kind=".total" * memo),
    ]
    scene.panel("counts", "Calls in all", table((), counts), "side", 0, fit=False)
    scene.panel(
        "code",
        "Pseudocode",
        pseudocode({k: v for k, v in CODE.items() if memo or k != "memo"}),
        "side",
        0,
        fit=False,
    )
    scene.add(rules.panel())
    return scene.finish()


RECURSION = View(
    "best-score",
    "Probability",
    "Recursive parser",
    "The best score of a phrase follows from the best scores of its parts. Remember each answer,"
    " and you have CKY.",
    build,
    PARSING,
    (MEMO, SCORES),
)
