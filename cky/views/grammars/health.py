"""The health of a grammar: what each check found, and how the test sentences fare."""

from collections.abc import Iterator

from cky.grammar.model import Grammar
from cky.grammar.probabilities import improper_sums, normalised
from cky.parsers.judgements import Judgement, judge_sentences
from cky.scene.marks import Role
from cky.scene.markup import Html, el, table
from cky.scene.panel import Panel, Place
from cky.scene.scene import Action, Scene
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.support.wording import counted, listed
from cky.views.grammars.findings import Finding, Status, describe_judgement, health_findings

TESTS = Field("tests", "Test sentences (* should not parse)", lines=5)

_ICONS: dict[str, tuple[str, Role]] = {
    Status.OK: ("✓", Role.NEW),
    Status.NOTE: ("i", Role.LEFT),
    Status.WARNING: ("✗", Role.REJECTED),
}


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    findings = health_findings(grammar)
    judgements = judge_sentences(grammar, inputs.text(TESTS))
    panels = [Panel("health", "Checks", _findings_table(findings), fit=False)]
    if judgements:
        results = _judgements_table(judgements)
        panels.append(Panel("tests", "Test sentences", results, Place.SIDE, fit=False))
    steps = [Step(_caption(findings, judgements))]
    return Scene("Health", panels, steps, actions=list(_actions(grammar, findings)))


def status_icon(status: str) -> Html:
    """The icon of a `Status`."""
    icon, role = _ICONS[status]
    return el(f"b.t-{role}", icon, role="img", aria_label=status)


def _findings_table(findings: list[Finding]) -> Html:
    rows = [
        (status_icon(finding.status), el("b", finding.check), finding.text) for finding in findings
    ]
    return table((), rows, ".findings")


def _judgements_table(judgements: list[Judgement]) -> Html:
    rows = []
    for judgement in judgements:
        status = Status.OK if judgement.passed else Status.WARNING
        rows.append((status_icon(status), judgement.sentence, describe_judgement(judgement)))
    return table((), rows)


def _caption(findings: list[Finding], judgements: list[Judgement]) -> str:
    warnings = [finding.check.lower() for finding in findings if finding.status == Status.WARNING]
    caption = f"Worth a look: {listed(warnings)}." if warnings else "No check found a fault."
    if judgements:
        passed = sum(judgement.passed for judgement in judgements)
        verb = "behaves" if 1 in (passed, len(judgements)) else "behave"
        caption += f" {passed} of {counted(len(judgements), 'test sentence')} {verb} as listed."
    return caption


def _actions(grammar: Grammar, findings: list[Finding]) -> Iterator[Action]:
    if improper_sums(grammar):
        yield Action("Normalise the probabilities", inputs={GRAMMAR.name: str(normalised(grammar))})
    elif grammar.weights == "none":
        yield Action("Add equal probabilities", inputs={GRAMMAR.name: str(normalised(grammar))})
    for finding in findings:
        if finding.sentence:
            inputs = {"sentence": finding.sentence}
            yield Action("Show the ambiguous sentence", "parses", inputs, {"beside": 1})


HEALTH = View(
    "health",
    "Grammar",
    "Health",
    "Faults that keep a grammar from doing what you meant, checked again at every edit.",
    build,
    (TESTS, GRAMMAR),
)
