"""The automaton of an LR parser, built state by state.

item      a dotted rule A → α • β: α is on top of the stack, and β may come next
kernel    the items by which a state is entered
closure   the kernel, and B → • γ for each category B after a dot
goto      the state that is reached by moving the dot over one symbol

In an LR(1) state each item has its lookaheads: the words that can follow its rule here. In an LR(0)
state they are empty.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from cky import limits
from cky.errors import LimitError
from cky.grammar.model import Rule, Symbol
from cky.parsers.chart.state_sets import DottedRule
from cky.parsers.tables.first_follow import END, Lookahead, Sets

Items = dict[DottedRule, frozenset[Lookahead]]
NO_LOOKAHEADS: frozenset[Lookahead] = frozenset()
_MEND = "CKY and Earley need no table."


class LrState(NamedTuple):
    kernel: Items
    items: Items  # the closure of the kernel
    goto: dict[Symbol, int]


class Transition(NamedTuple):
    source: int
    symbol: Symbol
    target: int
    is_new: bool  # was the target made for this transition?


class Automaton:
    """It has only state 0 until `build_states` has run."""

    def __init__(
        self, sets: Sets, with_lookaheads: bool = False, most_states: int | None = None
    ) -> None:
        self.sets = sets
        self.with_lookaheads = with_lookaheads
        self.most_states = most_states or limits.LR_STATES
        self.start_rule = _start_rule(sets)
        self.states: list[LrState] = []
        self._numbers: dict[frozenset[object], int] = {}  # by kernel
        self._item_count = 0
        lookaheads = frozenset([END]) if with_lookaheads else NO_LOOKAHEADS
        self.state_of({DottedRule(self.start_rule, 0): lookaheads})

    def state_of(self, kernel: Items) -> int:
        """The number of the state with this kernel. It is made if there is none."""
        key = frozenset(kernel.items())
        if key not in self._numbers:
            items = closure(kernel, self.sets)
            self._check_size(items)
            if self.with_lookaheads:
                items = spread_lookaheads(items, kernel, self.sets)
            self._numbers[key] = len(self.states)
            self.states.append(LrState(kernel, items, {}))
        return self._numbers[key]

    def _check_size(self, items: Items) -> None:
        name = f"The LR({int(self.with_lookaheads)}) automaton"
        mend = f"An LALR(1) table may be smaller. {_MEND}" if self.with_lookaheads else _MEND
        if len(self.states) == self.most_states:
            raise LimitError(f"{name} passes the limit of {self.most_states:,} states. {mend}")
        self._item_count += len(items)
        most_items = self.most_states * limits.LR_ITEMS_A_STATE
        if self._item_count > most_items:
            raise LimitError(f"{name} passes the limit of {most_items:,} items in all. {mend}")


def build_states(automaton: Automaton) -> Iterator[Transition]:
    for source, state in enumerate(automaton.states):  # the list grows on the way
        for symbol, kernel in moved_dots(state.items).items():
            count = len(automaton.states)
            state.goto[symbol] = automaton.state_of(kernel)
            yield Transition(source, symbol, state.goto[symbol], len(automaton.states) > count)


def moved_dots(items: Items) -> dict[Symbol, Items]:
    """For each symbol after a dot, its items with the dot moved over it."""
    kernels: dict[Symbol, Items] = defaultdict(dict)
    for item, lookaheads in items.items():
        if item.next_symbol is not None:
            kernels[item.next_symbol][DottedRule(item.rule, item.dot + 1)] = lookaheads
    return kernels


def closure(kernel: Items, sets: Sets) -> Items:
    """For A → α • B β, add B → • γ."""
    items = list(kernel)
    predicted = set()
    for item in items:  # the list grows on the way
        B = item.next_symbol
        if isinstance(B, str) and B not in predicted:
            predicted.add(B)
            items += [DottedRule(rule, 0) for rule in sets.grammar.by_lhs[B]]
    return dict.fromkeys(items, NO_LOOKAHEADS)


def spread_lookaheads(items: Items, kernel: Items, sets: Sets) -> Items:
    """A → α • B β gives the rules of B FIRST(β), and its own lookaheads if β is nullable."""
    predicted: dict[str, frozenset[Lookahead]] = defaultdict(frozenset)  # by category

    def lookaheads(item: DottedRule) -> frozenset[Lookahead]:
        return kernel[item] if item in kernel else predicted[item.rule.lhs]

    predicting = [item for item in items if isinstance(item.next_symbol, str)]
    grew = True
    while grew:
        grew = False
        for item in predicting:
            B = str(item.next_symbol)
            beta = item.rule.rhs[item.dot + 1 :]
            following = sets.first_of(beta)
            if sets.is_nullable(beta):
                following |= lookaheads(item)
            if not following <= predicted[B]:
                predicted[B] |= following
                grew = True
    return {item: lookaheads(item) for item in items}


def _start_rule(sets: Sets) -> Rule:
    """S′ → S. Reducing by it is accepting."""
    start = sets.grammar.start
    name = f"{start}′"
    while name in sets.grammar.by_lhs:
        name += "′"
    return Rule(name, (start,))


def finished_automaton(
    sets: Sets, with_lookaheads: bool = False, most_states: int | None = None
) -> Automaton:
    automaton = Automaton(sets, with_lookaheads, most_states)
    for _ in build_states(automaton):
        pass
    return automaton
