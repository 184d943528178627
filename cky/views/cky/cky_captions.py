"""The caption of a rule application: what was tried, the arithmetic, and its effect on the cell."""

from collections.abc import Sequence

from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Apply, Edge
from cky.parsers.chart.cky_steps import split_of
from cky.scene.chart_table import ChartLayout
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.scene.weight_format import WeightFormat
from cky.weights.semirings import COUNT, RECOGNISE, Value


def apply_caption(layout: ChartLayout, weight_format: WeightFormat, step: Apply) -> str:
    caption = f"{_attempt(layout, weight_format, step)}. {_effect(layout, weight_format, step)}"
    if isinstance(step.item.label, Helper) and step.old is None:
        caption += " This helper is only the start of a longer rule."
    return caption


def arithmetic(
    layout: ChartLayout,
    weight_format: WeightFormat,
    edge: Edge,
    inputs: Sequence[Value],
    product: Value,
) -> str:
    """An edge's product in full: NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 27."""
    terms = []
    for role, part, value in zip((Role.LEFT, Role.RIGHT), edge.parts, inputs):
        name = layout.name(part)
        terms.append(
            tint(role, name if is_word(part.label) else weight_format.labelled(name, value))
        )
    if weight_format.semiring is RECOGNISE:
        verb = "fit" if len(terms) > 1 else "fits"
        return f"{' and '.join(terms) or 'nothing'} {verb} {edge.rule}"
    weight = weight_format.rule(edge.rule.weight)
    if weight:
        terms.append(f"rule {edge.rule} {weight}")
    equation = f"{weight_format.times.join(terms) or 'nothing'} = {weight_format(product)}"
    return equation if weight else f"{equation}, by {edge.rule}"


def split_at(layout: ChartLayout, k: int) -> str:
    return f"Split at {k}" if layout.posts else f"Split after word {k}"


def _attempt(layout: ChartLayout, weight_format: WeightFormat, step: Apply) -> str:
    rule, parts = step.edge
    if len(parts) == 1 and is_word(parts[0].label):
        word = tint(Role.LEFT, layout.name(parts[0]))
        return f"Look up {word}: rule {rule} {weight_format.rule(rule.weight)}".strip()
    k = split_of(step)
    if k is not None:
        kind = split_at(layout, k)
    elif len(parts) == 1:
        kind = "Unary rule"
    else:
        kind = "One part is empty"
    return f"{kind}: {arithmetic(layout, weight_format, step.edge, step.inputs, step.candidate)}"


def _effect(layout: ChartLayout, weight_format: WeightFormat, step: Apply) -> str:
    i, j, label = step.item
    semiring = weight_format.semiring
    if step.old is None:
        entry = tint(Role.NEW, weight_format.labelled(label, step.new))
        return f"{entry} goes into {layout.span(i, j)}."
    if semiring is RECOGNISE:
        return f"{label} is there already, so this is another way to build it."
    if not semiring.rank:
        noun = "trees" if semiring is COUNT else "sum"
        addition = tint(Role.NEW, weight_format.sum(step.old, step.candidate, step.new))
        return f"That adds to the {noun} of {label}: {addition}."
    old = weight_format(step.old)
    if step.kept:
        change = tint(Role.NEW, f"{label} becomes {weight_format(step.new)}")
        return f"Better than {old}, so {change}."
    if semiring.beats(step.old, step.candidate):
        worse = tint(Role.REJECTED, f"Worse than {old}")
        return f"{worse}, so {label} keeps {old}."
    tie = tint(Role.REJECTED, f"A tie with {old}")
    return f"{tie}, so {label} keeps the derivation that it has."
