"""What the LR views show beside their main picture: a state's items, and the numbered rules."""

from collections.abc import Collection, Mapping

from cky import limits
from cky.parsers.chart.state_sets import DottedRule
from cky.parsers.tables.automaton import Items
from cky.parsers.tables.first_follow import Sets
from cky.parsers.tables.table import ParseTable
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.markup import Html, el
from cky.scene.panel import Panel, Place
from cky.views.tables.wording import shortened

ITEMS_SHOWN = 12
LOOKAHEAD_CHARACTERS = 20
NARROW_SYMBOL = 10  # characters; a longer symbol widens the columns of rules, as it cannot wrap
NUMBER_CHARACTERS = 8  # the room for a rule's number and its arrow


def item_list(
    sets: Sets, items: Items, kernel: Collection[DottedRule], parts: Mapping[DottedRule, str]
) -> Html:
    """The kernel stands above a line. Of a long list, the first item of each part is kept."""
    first_of_part = {part: item for item, part in reversed(list(parts.items()))}
    wanted = dict.fromkeys([*first_of_part.values(), *parts, *items])
    shown = set(list(wanted)[: max(ITEMS_SHOWN, len(first_of_part))])
    lines = []
    for item, lookaheads in items.items():
        if item in shown:
            words = shortened(sets.in_order(lookaheads), LOOKAHEAD_CHARACTERS)
            content = [str(item), el("span.lookaheads", f"[{words}]") if words else ""]
            tag = "div.kernel" if item in kernel else "div"
            lines.append(el(tag, content, part=parts.get(item, "")))
    if len(items) > len(shown):
        lines.append(el("div.dim", f"… and {len(items) - len(shown):,} more"))
    return el("div.lr-items", lines)


def numbered_rules(table: ParseTable, grammar_panel: GrammarPanel) -> Panel:
    """It stands in for the grammar, as r2 in a cell means nothing without it."""
    rules = table.grammar.rules[: limits.SHOWN_GRAMMAR_RULES]
    lines = [
        el("div", el("b", table.rule_number(rule)), rule, part=" ".join(grammar_panel.parts(rule)))
        for rule in rules
    ]
    if hidden := len(table.grammar.rules) - len(rules):
        lines.append(el("div.dim", f"… and {hidden:,} more"))
    longest = max(len(str(symbol)) for rule in rules for symbol in (rule.lhs, *rule.rhs))
    style = longest > NARROW_SYMBOL and f"column-width:{longest + NUMBER_CHARACTERS}ch"
    content = el("div.numbered-rules", lines, style=style)
    return Panel("numbers", "Rules", content, Place.SIDE, fit=False)
