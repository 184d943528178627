"""Expand a feature grammar into plain rules, from the words up.

The plain categories are those that can really be built, with whatever they leave open. A rule gets
one copy for each row of them that unifies with its right side. A feature that is left open is
never filled in with each of its values, so one derivation with features is one plain tree.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple, cast

from cky import limits
from cky.errors import LimitError
from cky.grammar.agreement.start import Rooted, rooted
from cky.grammar.agreement.structures import Atom, FeatureRule, Structure, bare_category
from cky.grammar.agreement.unification import (
    GrowthError,
    Node,
    Path,
    atoms_of,
    freeze,
    matches,
    thaw,
    unify,
)
from cky.grammar.rule import Rule, Word
from cky.support.caching import cached_property

_FEWER = "Use fewer features or values, or split long rules."


@dataclass(frozen=True, eq=False)
class FeatureExpansion:
    """A feature grammar, and the plain rules that it stands for."""

    typed: tuple[FeatureRule, ...]
    start: Structure
    copies: tuple[tuple[Rule, ...], ...]  # of each typed rule; two may have a copy in common
    categories: dict[str, Structure]  # those that can be built, by their labels

    @cached_property
    def origins(self) -> dict[Rule, FeatureRule]:
        """Each copy, with the first typed rule that gives it."""
        origins: dict[Rule, FeatureRule] = {}
        for rule, copies in zip(self.typed, self.copies):
            for copy in copies:
                origins.setdefault(copy, rule)
        return origins

    @cached_property
    def labels(self) -> dict[str, list[str]]:
        """The labels of the categories with each name."""
        labels = defaultdict(list)
        for label, category in self.categories.items():
            labels[category.name].append(label)
        return dict(labels)

    @cached_property
    def plain(self) -> Rooted:
        """The copies, under one start symbol."""
        candidates = self.labels.get(self.start.name, [])
        roots = [label for label in candidates if matches(self.start, self.categories[label])]
        return rooted(list(self.origins), roots, str(self.start))

    @cached_property
    def _kept(self) -> set[Rule]:
        return set(self.plain.rules)

    def plain_rules_of(self, number: int) -> list[Rule]:
        """What a typed rule became: its copies, and those that the start symbol took over."""
        copies, at_root = self.copies[number], self.plain.at_root
        taken_over = [at_root[copy] for copy in copies if copy in at_root]
        return [*taken_over, *(copy for copy in copies if copy in self._kept)]

    def starting_at(self, start: str) -> "FeatureExpansion | None":
        """`start` is a name or a label. None if no category has it."""
        category = bare_category(start) if start in self.labels else self.categories.get(start)
        return replace(self, start=category) if category else None


class _State(NamedTuple):
    """A rule whose first children have been found, with all that they have settled."""

    rule: int
    categories: tuple[Structure, ...]  # the left side, and then the children still to be found


@dataclass
class _Ways:
    """How a state is reached: from which states, by which child."""

    steps: list[tuple[_State, Structure]] = field(default_factory=list)
    count: int = 0


def expand(rules: Sequence[FeatureRule], start: Structure) -> FeatureExpansion:
    states = _all_states(rules)
    complete = [state for state in states if len(state.categories) == 1]
    _count_ways(states)
    size = sum(states[state].count for state in complete)
    limits.check(size, limits.RULES, "With its features expanded, the grammar", "rules", _FEWER)

    built = dict.fromkeys(state.categories[0] for state in sorted(complete, key=lambda s: s.rule))
    labels = {category: str(category) for category in built}
    copies: list[list[Rule]] = [[] for _ in rules]
    for state in complete:
        for children in _rows(state, states):
            row = [labels[child] for child in children]
            copy = copy_of(rules[state.rule], labels[state.categories[0]], row)
            copies[state.rule].append(copy)
    in_order = tuple(tuple(sorted(own, key=lambda copy: copy.rhs)) for own in copies)
    categories = {label: category for category, label in labels.items()}
    return FeatureExpansion(tuple(rules), start, in_order, categories)


def copy_of(rule: FeatureRule, lhs: str, children: Sequence[str]) -> Rule:
    """The plain rule with these labels in place of the rule's categories."""
    labels = iter(children)
    return Rule(lhs, tuple([s if isinstance(s, Word) else next(labels) for s in rule.rhs]))


def _all_states(rules: Sequence[FeatureRule]) -> dict[_State, _Ways]:
    """Try every category that is built in every state that waits for its name."""
    states: dict[_State, _Ways] = {}
    agenda: list[tuple[int, int, _State]] = []  # the largest first, to find endless growth soon
    built: dict[str, dict[Structure, None]] = defaultdict(dict)
    waiting: dict[str, list[_State]] = defaultdict(list)
    atoms = cache(atoms_of)
    tries = 0
    unifications = 0

    def add(state: _State) -> _Ways:
        if state not in states:
            states[state] = _Ways()
            heapq.heappush(agenda, (-len(str(state.categories[0])), len(states), state))
        return states[state]

    for number, rule in enumerate(rules):
        variables: dict[str, Node] = {}
        nodes = [thaw(category, variables) for category in (rule.lhs, *rule.children)]
        add(_State(number, _frozen(nodes, rule))).count = 1
    while agenda:
        _, _, state = heapq.heappop(agenda)
        lhs, *missing = state.categories
        if missing:
            waiting[missing[0].name].append(state)
            pairs = [(state, child) for child in built[missing[0].name]]
        elif lhs not in built[lhs.name]:
            built[lhs.name][lhs] = None
            pairs = [(parent, lhs) for parent in waiting[lhs.name]]
        else:
            continue
        tries += len(pairs)
        _check_work(tries, limits.FEATURE_TRIES, "tries of a category in a rule")
        pairs = [(p, child) for p, child in pairs if _agree(atoms(p.categories[1]), atoms(child))]
        unifications += len(pairs)
        _check_work(unifications, limits.FEATURE_UNIFICATIONS, "unifications")
        for parent, child in pairs:
            if advanced := _advanced(parent, child, rules[parent.rule]):
                add(advanced).steps.append((parent, child))
    return states


def _check_work(amount: int, limit: int, unit: str) -> None:
    if amount > limit:
        raise LimitError(
            "The features expand into too many rules: finding them takes more than the limit of"
            f" {limit:,} {unit}. {_FEWER}"
        )


def _agree(first: dict[Path, Atom], second: dict[Path, Atom]) -> bool:
    """A quick check that spares most unifications that would fail."""
    return all(second.get(path, atom) == atom for path, atom in first.items())


def _advanced(state: _State, child: Structure, rule: FeatureRule) -> _State | None:
    """The state with `child` as its next child. None if their features clash."""
    variables: dict[str, Node] = {}
    lhs, wanted, *others = [thaw(category, variables) for category in state.categories]
    if unify(wanted, thaw(child, {})):
        return None
    return _State(state.rule, _frozen([lhs, *others], rule))


def _frozen(nodes: list[Node], rule: FeatureRule) -> tuple[Structure, ...]:
    try:
        return cast(tuple[Structure, ...], freeze(nodes))
    except GrowthError:
        where = f"Line {rule.line}: the" if rule.line else "The"
        raise LimitError(
            f"{where} features in {rule} grow past the limit of {limits.FEATURE_DEPTH} levels or"
            f" {limits.FEATURE_VALUES:,} values. Features that grow without limit would need"
            " infinitely many plain rules. Give each feature a fixed set of values."
        ) from None


def _count_ways(states: dict[_State, _Ways]) -> None:
    for state in sorted(states, key=lambda state: -len(state.categories)):
        ways = states[state]
        ways.count += sum(states[before].count for before, _ in ways.steps)


def _rows(last: _State, states: dict[_State, _Ways]) -> Iterator[tuple[Structure, ...]]:
    """Each row of children that leads to the state."""
    stack: list[tuple[_State, tuple[Structure, ...]]] = [(last, ())]
    while stack:
        state, children = stack.pop()
        if steps := states[state].steps:
            stack += [(before, (child, *children)) for before, child in steps]
        else:
            yield children
