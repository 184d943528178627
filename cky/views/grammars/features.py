"""How a grammar grows as it is made to keep track of one feature after another."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from cky.grammar.features import (
    Feature,
    copies,
    read_features,
    variables,
    with_categories_restored,
    written_out,
)
from cky.grammar.model import Grammar
from cky.parsers.judgements import Judgement, judge_sentences
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.marks import Marks
from cky.scene.markup import Html, table
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.step import Step, row_part
from cky.scene.view import GRAMMAR, Field, Inputs, View, cached_grammar
from cky.support.wording import counted, listed
from cky.views.grammars.findings import Status
from cky.views.grammars.health import TESTS, status_icon

FEATURES = Field(
    "features",
    "Features, each with its values",
    "num: sg pl\n",
    lines=3,
)
FEATURE_GRAMMAR = Field(
    "feature_grammar",
    "Grammar with features",
    "S -> N_num V_num\nN_sg -> 'she'\nN_pl -> 'they'\nV_sg -> 'sleeps'\nV_pl -> 'sleep'\n",
)


class Stage(NamedTuple):
    """The grammar with the first few features written out."""

    features: Sequence[Feature]
    grammar: Grammar
    judgements: list[Judgement]

    @property
    def phrase_rules(self) -> Grammar:
        return self.grammar.with_rules(rule for rule in self.grammar.rules if not rule.is_lexical)


def build(inputs: Inputs) -> Scene:
    features = read_features(inputs.text(FEATURES))
    typed = with_categories_restored(inputs.read(FEATURE_GRAMMAR, cached_grammar))
    stages = [_stage(typed, features[:k], inputs.text(TESTS)) for k in range(len(features) + 1)]
    drawings = Drawings()
    steps = []
    for number, stage in enumerate(stages):
        name = f"+ {stage.features[-1].name}" if number else "none"
        draw = {"rules": drawings.add(GrammarPanel(stage.phrase_rules).html)}
        if stage.judgements:
            draw["tests"] = drawings.add(partial(_draw_tests, stage.judgements))
        row = (name, len(stage.phrase_rules.rules), len(stage.grammar.categories))
        caption = _caption(typed, stage)
        steps.append(Step(caption, Marks(current=[row_part(number)]), draw=draw, row=row))
    panels = [
        Panel("rules", "Phrase rules: all but those for single words", share=1.6, fit=False),
        Panel.log("Size", ("Features", "Phrase rules", "Categories")),
    ]
    if stages[0].judgements:
        panels.append(Panel("tests", "Test sentences (* is bad)", place=Place.SIDE, fit=False))
    plain = Action("Check the plain grammar", "health", {GRAMMAR.name: str(stages[-1].grammar)})
    return Scene(FEATURE_VIEW.title, panels, steps, drawings, levels=("feature",), actions=[plain])


def _stage(typed: Grammar, features: Sequence[Feature], tests: str) -> Stage:
    grammar = written_out(typed, features)
    return Stage(features, grammar, judge_sentences(grammar, tests))


def _caption(typed: Grammar, stage: Stage) -> str:
    size = counted(len(stage.phrase_rules.rules), "phrase rule")
    if stage.features:
        name, values = stage.features[-1]
        caption = f"With {name} ({listed(values, last='or')}): {size}.{_most_copied(typed, stage)}"
    else:
        caption = (
            "A feature in a typed category, like num in NP_num, is a variable: the rule is copied"
            f" for each value. With every feature ignored: {size}."
        )
    if stage.judgements:
        right = sum(judgement.passed for judgement in stage.judgements)
        caption += f" Test sentences right: {right} of {len(stage.judgements)}."
    return caption


def _most_copied(typed: Grammar, stage: Stage) -> str:
    """The arithmetic for the most copied rule with a variable of the latest feature."""
    rules = [rule for rule in typed.rules if variables(rule, stage.features[-1:])]
    if not rules:
        return " It splits categories, but is a variable in no rule."
    rule = max(rules, key=lambda rule: copies(rule, stage.features))
    factors = [str(len(values)) for values in variables(rule, stage.features).values()]
    product = f"{' × '.join(factors)} = " if len(factors) > 1 else ""
    return (
        " Copies of a rule = the product of its variables' numbers of values:"
        f" {rule} needs {product}{copies(rule, stage.features)}."
    )


def _draw_tests(judgements: Sequence[Judgement]) -> Html:
    rows = []
    for judgement in judgements:
        icon = status_icon(Status.OK if judgement.passed else Status.WARNING)
        rows.append((icon, judgement.sentence, "parses" if judgement.parse_count else "no parse"))
    return table((), rows)


FEATURE_VIEW = View(
    "features",
    "Grammar",
    "Features written out",
    "A context-free rule sees only the names of categories, so each fact that must be passed on"
    " multiplies the rules. In NP_num, num is a variable; in N_sg, the value is fixed.",
    build,
    (FEATURES, TESTS, FEATURE_GRAMMAR),
)
