"""The conversion to Chomsky normal form, change by change, and one tree's way back."""

import itertools
from collections import defaultdict
from typing import Any

from cky import limits
from cky.grammar.model import Grammar, Rule
from cky.grammar.rewrite import cnf
from cky.grammar.rewrite.rewriting import Added, Rewriting
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, figure, join, pseudocode, row, side_by_side, table, tint
from cky.scene.scene import Action, Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.numbers import clean, show
from cky.support.wording import counted, listed, quoted
from cky.weights.semirings import TOTAL

SIDE = Setting(
    "side", "Binarise", "right", {"right": "Helper on the right", "left": "Helper on the left"}
)
NAMES = Setting("names", "Name helpers", "at", {"at": "Like @VP_V", "x": "Like X1"})
MOST_RULES = 3_000
PASSES = {
    "empty": "1. Remove empty rules",
    "unary": "2. Remove unary rules",
    "lift": "3. Lift words out of long rules",
    "binarise": "4. Binarise long rules",
    "useless": "5. Drop useless symbols",
}
_PASS_OF = {"cut first": "empty", "new start": "empty", "nullable": "empty", "loop": "unary"}


def weighted(rule: Rule) -> str:
    return str(rule) if rule.weight is None else f"{rule} {show(clean(rule.weight))}"


def working(added: Added, costs: bool) -> str:
    """How a rule came by its weight: "0.1 × 0.5", then any division and merging."""
    text = (" + " if costs else " × ").join(show(clean(factor)) for factor in added.factors)
    text += f" ÷ {show(clean(added.divisor))}" * (added.divisor != 1)
    if added.old and added.old.weight is not None:
        return (
            f"min({show(added.old.weight)}, {text})"
            if costs
            else f"{show(clean(added.old.weight))} + {text}"
        )
    return (
        "there already"
        if added.old
        else text
        if len(added.factors) > 1 or added.divisor != 1
        else ""
    )


def why(change: cnf.Change, grammar: Grammar) -> str:
    subject: Any = change.subject
    rule = tint(Role.REJECTED, change.removed[0]) if change.removed else ""
    if change.kind == "nullable":
        names = listed(
            a if w is None else f"{a} ({grammar.weights} {show(clean(w))})"
            for a, w in subject.items()
        )
        scaled = (
            " A category that stays is never empty, so its rules are divided by 1 − P(empty) and"
            " each use is multiplied by that."
        )
        return (
            f"Can be empty: {tint(Role.CURRENT, names)}. Each rule will be written with and without"
            " them." + scaled * (grammar.weights == "probability")
        )
    if change.kind == "empty" and not change.removed[0].rhs:
        return (
            f"{rule} stays for the empty sentence."
            if change.added
            else f"{rule} goes: the rules that used it do without."
        )
    return {
        "cut first": lambda: (
            f"{rule} has many symbols that can be empty. Cutting it into pairs first keeps the"
            " number of variants small."
        ),
        "new start": lambda: (
            f"{subject} can be empty and is used inside rules, so a new start symbol takes over the"
            " empty sentence."
        ),
        "empty": lambda: (
            f"{rule} is written with and without {listed(subject)}."
            if subject
            else f"{rule} is rescaled, as its left side can no longer be empty."
        ),
        "unary": lambda: (
            f"{rule} is unary. {change.removed[0].lhs} takes over the rules of {subject} instead."
        ),
        "loop": lambda: (
            f"{rule} adds no sentence, so it goes."
            + " Its turns are folded into the other rules: divide them by 1 − p."
            * bool(change.added)
        ),
        "lift": lambda: (
            f"{rule} has a word among other symbols, so {listed(map(quoted, subject))} gets a"
            " category of its own."
        ),
        "binarise": lambda: (
            f"{rule} is too long. A helper stands for all but one of its symbols, and the rule"
            " keeps its weight."
        ),
        "useless": lambda: (
            "No tree of a sentence can use"
            f" {'these rules' if len(change.removed) > 1 else 'this rule'} of"
            f" {tint(Role.REJECTED, subject)}, so"
            f" {'they go' if len(change.removed) > 1 else 'it goes'}."
        ),
    }[change.kind]()


def empty_sentence(result: Grammar) -> str:
    kept = [rule for rule in result.rules if not rule.rhs]
    if kept:
        return (
            f"The empty sentence is in the language, so one empty rule stays: {weighted(kept[0])}."
        )
    return "The empty sentence is not in the language, so no empty rule is needed."


def _difference(change: cnf.Change, costs: bool) -> Html:
    rows = [row((el("b.t-rejected", "−"), weighted(rule), "")) for rule in change.removed]
    rows += [
        row((el("b.t-new", "+"), weighted(a.rule), el("small", working(a, costs))))
        for a in change.added
    ]
    return table((), rows[:200]) if rows else el("p.dim", "No rule changes.")


class Listing:
    """Every rule that the grammar has at some time, under its left side. Each is a part."""

    def __init__(self, grammar: Grammar) -> None:
        self.by_lhs: dict[str, list[Html]] = defaultdict(list)
        self.parts: dict[Rule, str] = {}
        for rule in grammar.rules:
            self.part(rule, later=False)

    def part(self, rule: Rule, later: bool = True) -> str:
        if rule not in self.parts:
            limits.check(
                len(self.parts),
                MOST_RULES * 5,
                "The stepped conversion",
                "rules",
                "`cky cnf` copes with more.",
            )
            self.parts[rule] = f"r{len(self.parts)}"
            weight = "" if rule.weight is None else el("small", " " + show(clean(rule.weight)))
            self.by_lhs[rule.lhs].append(
                el("div", str(rule), weight, part=self.parts[rule], later=later)
            )
        return self.parts[rule]

    def html(self) -> Html:
        return el("div.lines.wrap.flow", [line for lines in self.by_lhs.values() for line in lines])


def build(inputs: Inputs) -> typed.Scene:
    grammar, costs = inputs.grammar, inputs.grammar.weights == "cost"
    limits.check(
        len(grammar.rules),
        MOST_RULES,
        "A grammar converted step by step",
        "rules",
        "`cky cnf` copes with more.",
    )
    scene = Scene(
        "Chomsky normal form",
        levels=("change", "pass"),
        legend={"new": "added", "rejected": "removed"},
    )
    g, listing = Rewriting(grammar), Listing(grammar)
    changes = list(cnf.convert(g, cnf.Style(inputs["side"], inputs["names"])))
    result = cnf.result(g)
    scene.step(
        "In Chomsky normal form every rule is A → B C or A → word. Five passes get there without"
        " changing the language."
    )
    leaving: list[str] = []  # shown as removed for one step, then hidden
    for change, following in zip(changes, [*changes[1:], None]):
        new = list({a.rule[:2]: listing.part(a.rule) for a in change.added}.values())
        removed = [part for rule in change.removed if (part := listing.part(rule)) not in new]
        merged = [part for a in change.added if a.old and (part := listing.part(a.old)) not in new]
        stage = _PASS_OF.get(change.kind, change.kind)
        sums = [
            f"{a.rule}: {working(a, costs)} = {show(clean(a.rule.weight))}"
            for a in change.added
            if a.rule.weight is not None and working(a, costs)
        ]
        scene.step(
            why(change, grammar)
            + f" {tint(Role.NEW, '; '.join(sums[:2]))}{'; …' if len(sums) > 2 else '.'}"
            * bool(sums),
            level=int(not following or _PASS_OF.get(following.kind, following.kind) != stage),
            line=stage,
            show=new,
            hide=leaving + merged,
            new=new,
            rejected=removed,
            draw={"change": scene.drawing(_difference, change, costs)},
        )
        leaving = removed
    done = (
        f"The grammar is in CNF, with {counted(len(result.rules), 'rule')} for the"
        f" {len(grammar.rules)} before. {empty_sentence(result)}"
    )
    scene.step(done, level=1, hide=leaving, draw={"change": scene.drawing(join)})
    scene.panel("rules", "Grammar", listing.html(), fit=False)
    scene.panel("code", "Passes", pseudocode(PASSES), "side", 0, fit=False)
    scene.panel("change", "This step", place="side", fit=False)
    _way_back(scene, inputs, g, result)
    scene.actions.append(Action("Parse with the result", "cky", {"grammar": str(result)}))
    scene.files["cnf.cfg"] = result.__str__
    return scene.finish()


def _way_back(scene: Scene, inputs: Inputs, g: Rewriting, result: Grammar) -> None:
    before, after = (
        CkyOutcome(grammar, inputs.short_sentence) for grammar in (inputs.grammar, result)
    )
    if not after.first:
        scene.notes.append(Note("Type a sentence that parses, to see its tree before and after."))
        return
    trees = [
        tree
        for tree, _ in itertools.islice(after.derivations(), 20 if result.weights == "none" else 1)
    ]
    scene.trees["in CNF"] = tree = min(
        trees, key=lambda t: len(cnf.way_back(g, t).treepositions())
    )  # the plainest
    scene.trees["restored"] = back = cnf.way_back(g, tree)
    text = (
        "The way back: take the helpers out, and put the unary chains and empty constituents in"
        " again."
    )
    if result.weights != "none":
        scale = WeightFormat(TOTAL) if result.weights == "probability" else WeightFormat.of(result)
        old, new = (scale(o.log_total if scale.logs else o.best_value) for o in (before, after))
        text += (
            f" The sentence's {'total probability' if scale.logs else 'lowest cost'} is {old}"
            f" before and {new} after."
        )

    def both() -> Html:
        helpers = set(result.categories) - set(inputs.grammar.categories)
        marked = draw_tree(
            tree, lambda _, node: "m-new" * (not isinstance(node, str) and node.label() in helpers)
        )
        return el(
            "div.shrink",
            side_by_side(
                figure(marked, "In CNF"), figure(draw_tree(back), "In the original rules")
            ),
        )

    scene.step(
        text,
        level=1,
        titles={"rules": "One tree, after and before"},
        draw={"rules": scene.drawing(both)},
    )


CNF = View(
    "cnf",
    "Grammar",
    "Chomsky normal form",
    "Any context-free grammar can be rewritten with rules A → B C and A → word only. Weights carry"
    " through.",
    build,
    PARSING,
    (SIDE, NAMES),
)
