"""The grammar as a panel, in which steps light the current rule."""

from cky import limits
from cky.grammar.model import Grammar, Rule, spell
from cky.scene.markup import Html, el
from cky.scene.panel import Panel, Place
from cky.scene.weight_format import WeightFormat


class GrammarPanel:
    def __init__(self, grammar: Grammar, weight_format: WeightFormat | None = None) -> None:
        self.grammar = grammar
        self.weight_format = weight_format or WeightFormat.of(grammar)
        self._shown = grammar.rules[: limits.SHOWN_GRAMMAR_RULES]
        self._parts = {(rule.lhs, rule.rhs): f"r{k}" for k, rule in enumerate(self._shown)}

    def parts(self, rule: Rule | None) -> list[str]:
        """The rule's part, to be lit; none if the rule is not shown."""
        if rule and (rule.lhs, rule.rhs) in self._parts:
            return [self._parts[rule.lhs, rule.rhs]]
        return []

    def panel(self, share: float = 1) -> Panel:
        return Panel("grammar", "Grammar", self.html(), Place.SIDE, share, fit=False)

    def html(self) -> Html:
        """A line for each category, with its right sides between bars."""
        lines: dict[str, list[str]] = {}
        for rule in self._shown:
            line = lines.setdefault(rule.lhs, [])
            line.append(" | " if line else f"{rule.lhs} → ")
            line.append(self._right_side(rule))
        rows = [el("div", line) for line in lines.values()]
        if hidden := len(self.grammar.rules) - len(self._shown):
            rows.append(el("div.dim", f"… and {hidden:,} more rules"))
        return el("div.grammar", rows)

    def _right_side(self, rule: Rule) -> Html:
        content = [spell(rule.rhs)]
        if weight := self.weight_format.rule(rule.weight):
            content.append(el("small", weight))
        return el("span.rule", content, part=self._parts[rule.lhs, rule.rhs])
