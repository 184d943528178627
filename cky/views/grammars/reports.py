"""Two reports on a grammar: how it was read, and its health."""

from cky.grammar.analysis import improper, normalised
from cky.grammar.model import Word
from cky.scene import scene as typed
from cky.scene.grammar_panel import MOST_RULES_SHOWN
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, paragraphs, table
from cky.scene.scene import Action
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.wording import counted, listed
from cky.views.grammars.findings import health, run_tests

TESTS = Field("tests", "Test sentences (* should not parse)", lines=5)
_SIGNS = {"ok": ("✓", "new"), "note": ("i", "left"), "warning": ("✗", "rejected")}


def sign(status: str) -> Html:
    mark, role = _SIGNS[status]
    return el(f"b.t-{role}", mark, role="img", aria_label=status)


def reading(inputs: Inputs) -> typed.Scene:
    grammar, scene = inputs.grammar, Scene("How it was read")
    scale = WeightFormat.of(grammar)
    lines = [
        el(
            "div",
            rule.lhs,
            " →",
            [join(" ", el("i.t-left", f"“{s}”") if isinstance(s, Word) else s) for s in rule.rhs]
            or " ε",
            el("small", " ", scale.rule(rule.weight)),
        )
        for rule in grammar.rules[:MOST_RULES_SHOWN]
    ]
    cut = f": the first {MOST_RULES_SHOWN}" * (len(grammar.rules) > MOST_RULES_SHOWN)
    scene.panel(
        "rules", f"Rules, with words in quotes{cut}", el("div.lines.wrap", lines), fit=False
    )
    facts = [
        ("Start symbol", grammar.start),
        (
            "Weights",
            {"none": "none", "cost": "costs", "probability": "probabilities"}[grammar.weights],
        ),
        ("Categories", listed(grammar.categories, 60)),
        ("Words", listed(sorted(grammar.words), 60)),
    ]
    choices = paragraphs(grammar.notes or ["None: nothing in the text had two readings."])
    scene.panel("facts", "Symbols", table((), facts), "side", fit=False)
    scene.panel("choices", "Choices the reader made", choices, "side", fit=False)
    sizes = [
        counted(len(grammar.rules), "rule"),
        counted(len(grammar.categories), "category", "categories"),
        counted(len(grammar.words), "word"),
    ]
    scene.step(
        f"The grammar has {listed(sizes)}. A symbol without quotes is a category if it has rules,"
        " and a word if it has none."
    )
    scene.actions.append(
        Action("Rewrite it in the standard notation", inputs={GRAMMAR.name: str(grammar)})
    )
    return scene.finish()


def checkup(inputs: Inputs) -> typed.Scene:
    grammar, scene = inputs.grammar, Scene("Health")
    findings, checks = list(health(grammar)), run_tests(grammar, inputs.text(TESTS))
    scene.panel(
        "health",
        "Checks",
        table((), [(sign(f.status), el("b", f.check), f.text) for f in findings]),
        fit=False,
    )
    results = table(
        (), [(sign("ok" if c.passed else "warning"), c.sentence, c.result) for c in checks]
    )
    invitation = el(
        "p.dim", "List sentences on the left. Put * before those that should not parse."
    )
    scene.panel("tests", "Test sentences", results if checks else invitation, "side", fit=False)
    warnings = [f.check.lower() for f in findings if f.status == "warning"]
    text = f"Worth a look: {listed(warnings)}." if warnings else "No check found a fault."
    scene.step(
        text
        + f" {sum(c.passed for c in checks)} of {counted(len(checks), 'test sentence')} behave as"
        " listed." * bool(checks)
    )
    if improper(grammar) or grammar.weights == "none":
        label = "Normalise the probabilities" if improper(grammar) else "Add equal probabilities"
        scene.actions.append(Action(label, inputs={GRAMMAR.name: str(normalised(grammar))}))
    scene.actions += [
        Action("Show the ambiguous sentence", "parses", {"sentence": f.sentence}, {"beside": 1})
        for f in findings
        if f.sentence
    ]
    return scene.finish()


READING = View(
    "reading",
    "Grammar",
    "How it was read",
    "Type or paste rules as you know them. This is what the reader made of them.",
    reading,
    (GRAMMAR,),
)
HEALTH = View(
    "health",
    "Grammar",
    "Health",
    "Faults that keep a grammar from doing what you meant, checked again at every edit.",
    checkup,
    (TESTS, GRAMMAR),
)
