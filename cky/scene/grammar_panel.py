"""The grammar as a panel, in which steps light the current rule."""

from cky.grammar.model import Grammar, Rule, spell
from cky.scene.markup import Html, el
from cky.scene.panel import Panel, Place
from cky.scene.weight_format import WeightFormat

MOST_RULES_SHOWN = 400


class GrammarPanel:
    def __init__(self, grammar: Grammar, scale: WeightFormat | None = None) -> None:
        self.grammar, self.scale = grammar, scale or WeightFormat.of(grammar)
        self._parts = {rule[:2]: f"r{k}" for k, rule in enumerate(grammar.rules[:MOST_RULES_SHOWN])}

    def parts(self, rule: Rule | None) -> list[str]:
        """The rule's part, to be lit."""
        return [self._parts[rule[:2]]] if rule and rule[:2] in self._parts else []

    def html(self) -> Html:
        lines: dict[str, list[object]] = {}
        for rule in self.grammar.rules[:MOST_RULES_SHOWN]:
            line = lines.setdefault(rule.lhs, [])
            weight = self.scale.rule(rule.weight)
            line.append(" | " if line else f"{rule.lhs} → ")
            line.append(
                el(
                    "span.rule",
                    spell(rule.rhs),
                    el("small", weight) if weight else "",
                    part=self.parts(rule)[0],
                )
            )
        more = len(self.grammar.rules) - MOST_RULES_SHOWN
        rest = el("div.dim", f"… and {more:,} more rules") if more > 0 else ""
        return el("div.grammar", [el("div", line) for line in lines.values()], rest)

    def panel(self, share: float = 1) -> Panel:
        return Panel("grammar", "Grammar", self.html(), Place.SIDE, share, fit=False)
