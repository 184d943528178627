"""How a grammar was read: its rules, its symbols, and each choice that the reader made."""

from collections.abc import Sequence

from cky import limits
from cky.grammar.agreement.expansion import FeatureExpansion
from cky.grammar.model import Expansion, Grammar, Rule, Word
from cky.scene.markup import Html, el, join, paragraphs, table
from cky.scene.panel import Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.wording import counted, listed, quoted

SYMBOLS_LISTED = 60  # categories, or words, listed in "How it was read"

_WEIGHT_NAMES = {"none": "none", "cost": "costs", "probability": "probabilities"}


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    choices = paragraphs(grammar.notes or ["None: nothing in the text had two readings."])
    panels = [
        _rules_panel(grammar),
        Panel("facts", "Symbols", _symbols_table(grammar), Place.SIDE, share=0, fit=False),
        Panel("choices", "Choices the reader made", choices, Place.SIDE, fit=False),
    ]
    label = "Rewrite it in the standard notation"
    if grammar.features:
        panels[0] = _expansions_panel(grammar, "Features", _feature_expansions(grammar.features))
        label = "Replace it by its plain rules"
    elif grammar.expansions:
        panels.insert(1, _expansions_panel(grammar, "Operators", grammar.expansions))
    rewrite = Action(label, inputs={GRAMMAR.name: str(grammar)})
    return Scene("How it was read", panels, [Step(_caption(grammar))], actions=[rewrite])


def _feature_expansions(features: FeatureExpansion) -> list[Expansion]:
    """Each typed rule with its copies, after any rules that the start symbol needs."""
    plain = features.plain
    rows = [(str(rule), features.plain_rules_of(k)) for k, rule in enumerate(features.typed)]
    if plain.adds_node:
        start_rules = [rule for rule in plain.rules if rule.lhs == plain.start]
        rows.insert(0, (f"start symbol {features.start}", start_rules))
    return [Expansion(typed, tuple(copy.production for copy in copies)) for typed, copies in rows]


def _rules_panel(grammar: Grammar) -> Panel:
    title = "Rules, with words in quotes"
    if len(grammar.rules) > limits.SHOWN_GRAMMAR_RULES:
        title += f": the first {limits.SHOWN_GRAMMAR_RULES}"
    weight_format = WeightFormat.of(grammar)
    lines = [
        _rule_line(rule, weight_format) for rule in grammar.rules[: limits.SHOWN_GRAMMAR_RULES]
    ]
    return Panel("rules", title, el("div.lines.wrap", lines), fit=False)


def _expansions_panel(grammar: Grammar, subject: str, expansions: Sequence[Expansion]) -> Panel:
    title = f"{subject}, written out as plain rules"
    weight_format = WeightFormat.of(grammar)
    rows = []
    room = limits.SHOWN_GRAMMAR_RULES
    for typed, productions in expansions:
        if room > 0:
            lines = [_rule_line(Rule(*rule), weight_format) for rule in productions[:room]]
            rows.append((typed, el("div.lines.wrap", lines or "no rule")))
        room -= len(productions)
    if room < 0:
        title += f": the first {limits.SHOWN_GRAMMAR_RULES}"
    return Panel("expansions", title, table(("As typed", "As read"), rows), fit=False)


def _rule_line(rule: Rule, weight_format: WeightFormat) -> Html:
    symbols = [
        el("i.t-left", quoted(symbol)) if isinstance(symbol, Word) else symbol
        for symbol in rule.rhs
    ]
    right_side = [join(" ", symbol) for symbol in symbols or ["ε"]]
    weight = el("small", " ", weight_format.rule(rule.weight))
    return el("div", rule.lhs, " →", right_side, weight)


def _symbols_table(grammar: Grammar) -> Html:
    rows = [
        ("Start symbol", grammar.start),
        ("Weights", _WEIGHT_NAMES[grammar.weights]),
        ("Categories", listed(grammar.categories, SYMBOLS_LISTED)),
        ("Words", listed(sorted(grammar.words), SYMBOLS_LISTED) or "none"),
    ]
    return table((), rows)


def _caption(grammar: Grammar) -> str:
    sizes = [
        counted(len(grammar.rules), "rule"),
        counted(len(grammar.categories), "category", "categories"),
        counted(len(grammar.words), "word"),
    ]
    caption = f"The grammar has {listed(sizes)}."
    if without_rules := [name for name in grammar.categories if name not in grammar.by_lhs]:
        return f"{caption} No rule rewrites {listed(without_rules, last='or')}."
    if grammar.features:
        return f"{caption} Each typed rule has a copy for all the children that fit its features."
    return (
        f"{caption} A symbol without quotes is a category if it has rules, and a word if it has"
        " none."
    )


READING = View(
    "reading",
    "Grammar",
    "How it was read",
    "Type or paste rules as you know them. This is what the reader made of them.",
    build,
    (GRAMMAR,),
)
