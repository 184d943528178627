"""What the CKY scene says: its pseudocode, and the caption of a rule application."""

from collections.abc import Sequence

from cky.parsers.chart.binarize import Helper, is_word
from cky.parsers.chart.chart import Apply, Edge
from cky.scene.chart_table import ChartLayout
from cky.scene.markup import tint
from cky.scene.step import Role
from cky.scene.weight_format import WeightFormat
from cky.weights.semirings import COUNT, RECOGNISE, Value


def update(scale: WeightFormat, keeps_every: bool) -> str:
    """What the pseudocode does with a rule that fits."""
    if keeps_every or scale.semiring is RECOGNISE:
        return f"add {'another ' * keeps_every}A to [i,j]"
    if scale.semiring is COUNT:
        return "A += B × C"
    if not scale.semiring.rank:
        return "A += B × C × rule"
    better = "max" if scale.logs and scale.unit != "bits" else "min"
    return f"A = {better}(A, {scale.times.join(['B', 'C', 'rule'])})"


def code(update: str, order: str, posts: bool, unary: bool, beam: bool) -> dict[str, str]:
    right = "[k,j]" if posts else "[k+1,j]"
    lines = {
        "cell": (
            "for each cell [i,j], "
            + ("column by column:" if order == "column" else "shortest first:")
        ),
        "word": "  one word: add each A with A → word",
        "split": "  for each split point k:",
        "pair": f"    for B in [i,k], C in {right}:",
        "rule": f"      for A → B C: {update}",
    }
    if unary:
        lines["unary"] = "  apply unary rules A → B in [i,j]"
    if beam:
        lines["prune"] = "  drop the entries outside the beam"
    return lines | {"back": "follow backpointers from the top cell"}


def arithmetic(
    layout: ChartLayout, scale: WeightFormat, edge: Edge, inputs: Sequence[Value], candidate: Value
) -> str:
    """ "NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 27" """
    terms = [
        tint(
            Role(role),
            (
                layout.name(part)
                if is_word(part.label)
                else scale.labelled(layout.name(part), value)
            ),
        )
        for role, part, value in zip(("left", "right"), edge.parts, inputs)
    ]
    rule = edge.rule
    if scale.semiring is RECOGNISE:
        return f"{' and '.join(terms) or 'nothing'} {'fit' if len(terms) > 1 else 'fits'} {rule}"
    if not (weight := scale.rule(rule.weight)):
        return f"{scale.times.join(terms) or 'nothing'} = {scale(candidate)}, by {rule}"
    return f"{scale.times.join([*terms, f'rule {rule} {weight}'])} = {scale(candidate)}"


def applied(layout: ChartLayout, scale: WeightFormat, step: Apply) -> str:
    """What was tried, the arithmetic, and what the cell makes of it."""
    (rule, parts), label = step.edge, step.item.label
    solid = [part for part in parts if part.start < part.end]
    if len(parts) == 1 and is_word(parts[0].label):
        weight = scale.rule(rule.weight)
        text = f"Look up {tint(Role.LEFT, layout.name(parts[0]))}: rule {rule} {weight}".strip()
    else:
        opening = (
            split_at(layout, parts[0].end)
            if len(solid) == 2
            else "Unary rule"
            if len(parts) == 1
            else "One part is empty"
        )
        text = f"{opening}: {arithmetic(layout, scale, step.edge, step.inputs, step.candidate)}"
    text += f". {_consequence(layout, scale, step)}"
    if isinstance(label, Helper) and step.old is None:
        text += " This helper is only the start of a longer rule."
    return text


def split_at(layout: ChartLayout, k: int) -> str:
    return f"Split at {k}" if layout.posts else f"Split after word {k}"


def _consequence(layout: ChartLayout, scale: WeightFormat, step: Apply) -> str:
    label, semiring = step.item.label, scale.semiring
    if step.old is None:
        return (
            f"{tint(Role.NEW, scale.labelled(label, step.new))} goes into"
            f" {layout.span(*step.item[:2])}."
        )
    if semiring is RECOGNISE:
        return f"{label} is there already, so this is a second way to build it."
    if not semiring.rank:
        what = "trees" if semiring is COUNT else "sum"
        return (
            f"That adds to the {what} of {label}:"
            f" {tint(Role.NEW, scale.sum(step.old, step.candidate, step.new))}."
        )
    if step.kept:
        return (
            f"Better than {scale(step.old)}, so"
            f" {tint(Role.NEW, f'{label} becomes {scale(step.new)}')}."
        )
    old = scale(step.old)
    if semiring.beats(step.old, step.candidate):
        return f"{tint(Role.REJECTED, f'Worse than {old}')}, so {label} keeps {old}."
    return (
        f"{tint(Role.REJECTED, f'A tie with {old}')}, so {label} keeps the derivation that it has."
    )
