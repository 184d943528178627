"""Turn an expression into plain right sides that have the same language.

Options and choices are written out, so they add no node to a tree. X+ becomes a new category,
X_list → X X_list | X, which recurs on the right and has no empty rule.
"""

import itertools
import re
from collections import Counter
from collections.abc import Iterable

from cky import limits
from cky.grammar.notation.ebnf.expression import Choice, Expression, Repetition
from cky.grammar.rule import Production, RightSide, Symbol

NAME_CHARACTERS = 24  # characters that a new category's name takes from what it stands for


class Expander:
    def __init__(self, taken_names: Iterable[str]) -> None:
        self.new_rules: list[Production] = []
        self._taken = set(taken_names)
        self._name_counts: Counter[str] = Counter()
        self._list_names: dict[frozenset[RightSide], str] = {}
        self._repeated: dict[Symbol, list[RightSide]] = {}  # what each list is a list of

    def expand(self, expression: Expression, lhs: str) -> list[RightSide]:
        """The right sides that the expression stands for, in a rule for `lhs`."""
        if isinstance(expression, Repetition):
            return self._repetition(self.expand(expression.body, lhs), lhs)
        if isinstance(expression, Choice):
            sides = [side for parts in expression.sequences for side in self._sequence(parts, lhs)]
            return list(dict.fromkeys(sides))
        return [(expression,)]

    def _sequence(self, parts: list[Expression], lhs: str) -> list[RightSide]:
        """Every combination of the parts. Where those get too many, a part becomes a category."""
        limits.check(len(parts), limits.RIGHT_SIDE, f"A right side of {lhs}", "symbols")
        sides: list[RightSide] = [()]
        for part in parts:
            endings = self.expand(part, lhs)
            if len(parts) > 1 and len(sides) * len(endings) > 2**limits.OPTIONAL_SYMBOLS:
                name = self._new_name(endings, lhs, "part")
                self.new_rules += [(name, ending) for ending in endings]
                endings = [(name,)]
            sides = [side + ending for side in sides for ending in endings]
            limits.check(len(sides[0]), limits.RIGHT_SIDE, f"A right side of {lhs}", "symbols")
        known = set(sides)
        kept = (side for side in sides if not self._is_covered(side, known))
        return list(dict.fromkeys(map(self._without_twin_lists, kept)))

    def _is_covered(self, side: RightSide, others: set[RightSide]) -> bool:
        """`V X X_list` and `V X_list X_list` add nothing to `V X_list` but a second tree."""
        for index, (first, second) in enumerate(itertools.pairwise(side)):
            if self._is_in(first, second) and side[:index] + side[index + 1 :] in others:
                return True
            if self._is_in(second, first) and side[: index + 1] + side[index + 2 :] in others:
                return True
        return False

    def _is_in(self, symbol: Symbol, name: Symbol) -> bool:
        """Is `name` a list that can be this symbol alone?"""
        return name in self._repeated and (symbol == name or (symbol,) in self._repeated[name])

    def _without_twin_lists(self, side: RightSide) -> RightSide:
        """`X_list X_list` can be divided in many ways, and `X X_list` in one."""
        symbols: list[Symbol] = []
        for symbol, following in itertools.zip_longest(side, side[1:]):
            bodies = self._repeated.get(symbol, [])
            symbols += bodies[0] if symbol == following and len(bodies) == 1 else [symbol]
        return tuple(symbols)

    def _repetition(self, sides: list[RightSide], lhs: str) -> list[RightSide]:
        bodies = self._simplest_bodies(sides)
        if not bodies:
            return [()]
        key = frozenset(bodies)
        if key not in self._list_names:
            name = self._new_name(bodies, lhs, "list")
            self._list_names[key] = name
            self._repeated[name] = bodies
            for body in bodies:
                self.new_rules += [(name, (*body, name)), (name, body)]
        as_list: RightSide = (self._list_names[key],)
        return [as_list, ()] if () in sides else [as_list]

    def _simplest_bodies(self, sides: list[RightSide]) -> list[RightSide]:
        """What is worth repeating: (A+ | B)+ and (A | B | A B)+ are both (A | B)+."""
        bodies: dict[RightSide, None] = {}
        for side in filter(None, sides):
            inner = self._repeated.get(side[0]) if len(side) == 1 else None
            bodies.update(dict.fromkeys(inner or [side]))
        alone = {side[0] for side in [*sides, *bodies] if len(side) == 1}
        return [body for body in bodies if len(body) == 1 or not alone.issuperset(body)]

    def _new_name(self, sides: list[RightSide], lhs: str, suffix: str) -> str:
        """Such as Adj_list, Conj_NP_list or A_or_B_list, with a number if that is taken."""
        spelt = ["_".join(re.findall(r"\w+", " ".join(map(str, side)))) for side in sides]
        stem = "_or_".join(dict.fromkeys(filter(None, spelt)))
        if not stem or len(stem) > NAME_CHARACTERS:
            stem = "_".join(re.findall(r"\w+", lhs))
        plain = f"{stem}_{suffix}"
        name = plain
        while name in self._taken:
            self._name_counts[plain] += 1
            name = f"{plain}{self._name_counts[plain] + 1}"
        self._taken.add(name)
        return name
