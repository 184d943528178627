"""A grammar that changes from step to step, with the rules added and removed."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from cky import limits
from cky.grammar.model import Grammar, Rule, spell
from cky.grammar.rewrite.change import Change
from cky.scene.marks import Marks
from cky.scene.markup import Html, el
from cky.scene.step import Step
from cky.views.grammars import cnf_captions as captions

NARROW_LISTING = 34  # ems
WIDE_LISTING = 54
MANY_RULES = 25  # a grammar of more rules gets the wide listing


class RuleListing:
    """Every rule that the grammar has at some time, under its left side. Each is a part."""

    def __init__(
        self, original: Grammar, changes: Sequence[Change], advice: str, stem: str = "r"
    ) -> None:
        """`advice` ends the refusal of too many rules, and `stem` begins the name of each part."""
        self.present = set(original.rules)  # the rules after the latest step
        self._just_removed: list[str] = []
        self._weights = original.weights
        self._advice = advice
        self._stem = stem
        self._parts: dict[Rule, str] = {}
        self._lines: dict[str, list[Html]] = defaultdict(list)
        is_large = len(original.rules) > MANY_RULES
        self._across = WIDE_LISTING if is_large else NARROW_LISTING
        for rule in original.rules:
            self._add(rule, later=False)
        for change in changes:
            for added in change.added:
                self._add(added.rule, later=True)

    def _add(self, rule: Rule, later: bool) -> None:
        if rule in self._parts:
            return
        count = len(self._parts)
        limits.check(
            count,
            limits.STEPPED_CNF_LISTED_RULES,
            "The stepped conversion",
            "rules",
            self._advice,
        )
        part = f"{self._stem}{count}"
        self._parts[rule] = part
        content = [spell(rule.rhs)]
        if rule.weight is not None:
            working = el("small.working", "", part=_working_part(part))
            content += [working, el("small", captions.show_weight(rule.weight))]
        self._lines[rule.lhs].append(el("span.side-of-rule", content, part=part, later=later))

    def step(self, change: Change, caption: str) -> Step:
        """The step for the next change. A removed rule is marked by it, and hidden by the next."""
        kept, new, removed, merged = _sorted_rules(change, self.present)
        marks = Marks(
            current=self._parts_of([*kept, *change.used]),
            new=self._parts_of(new),
            rejected=self._parts_of(removed),
        )
        hide = self._just_removed + self._parts_of(merged)
        self.present.difference_update(removed, merged)
        self.present.update(new)
        self._just_removed = list(marks.rejected)
        return Step(caption, marks, show=marks.new, hide=hide, text=self._workings(change))

    def last_step(self, caption: str) -> Step:
        return Step(caption, hide=self._just_removed)

    def _parts_of(self, rules: Iterable[Rule]) -> list[str]:
        return [self._parts[rule] for rule in rules]

    def _workings(self, change: Change) -> dict[str, str]:
        """The arithmetic that stands before each new weight, while its rule is marked as new."""
        texts = {}
        for added in change.added:
            if added.rule.weight is not None:
                arithmetic = captions.weight_arithmetic(added, self._weights)
                texts[_working_part(self._parts[added.rule])] = arithmetic and f"{arithmetic} ="
        return texts

    def html(self, place: Callable[[str], int] = lambda category: 0) -> Html:
        """The listing keeps room for all its lines, so its scale stays as rules come and go."""
        lines = [
            el("div.category", el("b", f"{lhs} →"), el("div", right_sides))
            for lhs, right_sides in sorted(self._lines.items(), key=lambda line: place(line[0]))
        ]
        room = f"--across:{self._across}em;--categories:{len(lines)}"
        return el("div.listing.flow", lines, style=room)


def _working_part(rule_part: str) -> str:
    return f"{rule_part}w"


class _SortedRules(NamedTuple):
    kept: list[Rule]  # there before and after, with the same weight
    new: list[Rule]
    removed: list[Rule]
    merged: list[Rule]  # their weight has gone into a new rule


def _sorted_rules(change: Change, present: set[Rule]) -> _SortedRules:
    """The change's rules by what becomes of them in a listing that has the `present` ones."""
    resulting = dict.fromkeys(change.resulting_rules)
    merged = [added.merged_with for added in change.added if added.merged_with]
    return _SortedRules(
        kept=[rule for rule in resulting if rule in present],
        new=[rule for rule in resulting if rule not in present],
        removed=[rule for rule in change.removed if rule not in resulting],
        merged=[rule for rule in merged if rule not in resulting],
    )
