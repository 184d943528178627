"""The panels of the expansion: a typed rule above its copies, and the categories built so far."""

import itertools
from collections.abc import Iterable, Sequence

from cky import limits
from cky.grammar.agreement.copying import Copying, clashing_rows, try_children
from cky.grammar.agreement.expansion import FeatureExpansion, copy_of
from cky.grammar.model import Rule, spell
from cky.scene.markup import Html, el, join, row, table
from cky.views.features.captions import mismatch_text, values_text

ROWS_LISTED = 40  # combinations, or copies, that are listed for one rule
LABELS_LISTED = 30  # categories of one name that are listed


def typed_part(number: int) -> str:
    """The editor gives a typed rule the same name."""
    return f"t{number}"


def typed_rules(expansion: FeatureExpansion) -> Html:
    rules = expansion.typed[: limits.SHOWN_GRAMMAR_RULES]
    lines = [el("div", el("span.rule", rule, part=typed_part(k))) for k, rule in enumerate(rules)]
    return el("div.grammar", lines, _more(len(expansion.typed) - len(rules)))


def category_parts(expansion: FeatureExpansion) -> dict[str, str]:
    listed = (label for labels in expansion.labels.values() for label in labels[:LABELS_LISTED])
    return {label: f"c{k}" for k, label in enumerate(listed)}


def categories(expansion: FeatureExpansion, order: Iterable[str]) -> Html:
    """By their names, in this order. A category waits to be shown."""
    parts = category_parts(expansion)
    pieces = []
    for name in order:
        labels = expansion.labels[name]
        shown = [(label, parts[label]) for label in labels[:LABELS_LISTED]]
        if hidden := len(labels) - len(shown):
            shown.append((f"and {hidden:,} more", shown[-1][1]))
        spans = [join(el("span.rule", text, part=part, later=True), " ") for text, part in shown]
        pieces += spans
    return el("div.grammar", pieces)


def rule_list(rules: Sequence[Rule]) -> Html:
    rows = [row([el("span.rule.m-new", rule)]) for rule in rules[:ROWS_LISTED]]
    return join(table(("Plain rule",), rows), _more(len(rules) - len(rows)))


def combinations(copying: Copying) -> Html:
    rows = [[spell(labels), "?"] for labels in _listed_rows(copying)]
    return join(table(("Children", "Do they fit?"), rows), _more(copying.combinations - len(rows)))


def copies(expansion: FeatureExpansion, copying: Copying) -> Html:
    """Each combination as its copy with the variables' values, or struck out with its clash."""
    rule = expansion.typed[copying.numbers[0]]
    by_right_side = {copy.rhs: copy for copy in copying.copies}
    new = set(copying.new)
    rows = []
    for labels in _listed_rows(copying):
        trial = try_children(rule, [expansion.categories[label] for label in labels])
        if copy := by_right_side.get(copy_of(rule, "", labels).rhs):
            verdict = f"✓ {values_text(trial.values)}" + ("" if copy in new else " (a repeat)")
            rows.append([el("span.rule.m-new", copy), verdict])
        else:
            rows.append([el("s.dim", spell(labels)), f"✗ {mismatch_text(trial.mismatches[0])}"])
    return join(table(("Copy", "Do they fit?"), rows), _more(copying.combinations - len(rows)))


def _listed_rows(copying: Copying) -> list[tuple[str, ...]]:
    """All the combinations; or, of too many, some that fit and some that do not."""
    if copying.combinations <= ROWS_LISTED:
        return list(itertools.product(*copying.choices))
    first_copies = copying.copies[: ROWS_LISTED * 3 // 4]
    fitting = [tuple(s for s in copy.rhs if isinstance(s, str)) for copy in first_copies]
    return [*fitting, *itertools.islice(clashing_rows(copying), ROWS_LISTED - len(fitting))]


def _more(hidden: int) -> Html:
    return el("div.dim", f"… and {hidden:,} more") if hidden else Html()
