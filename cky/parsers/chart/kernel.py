"""CKY on arrays, for large grammars and long sentences. Property tests hold it equal to cky.py.

All cells of one length are filled at once. Each finished entry is paired, once, with every rule
that it can begin; that *waiting* item then costs one look-up for each longer span. An item is not
kept if its right part cannot begin with the next word.

A slot is start * size + label: an entry's place among the cells of one length.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from cky import limits
from cky.parsers.chart.arrays import ALGEBRAS, EXACT_COUNT, NEVER, Algebra, Array, arrays
from cky.parsers.chart.binarize import Binarized, Label, is_word
from cky.parsers.chart.chart import Chart, Edge, Item, pair_edge
from cky.weights.semirings import COUNT, Semiring, Value

Keep = Callable[["ArrayChart", int, Array, Array], Array]  # length, slots, values -> mask


class Entries(NamedTuple):
    slots: Array
    values: Array


class Waiting(NamedTuple):
    """Left parts with a rule each, in the order of their starts."""

    target: Array  # the slot that the rule builds
    needs: Array  # the right part: its start * rights + its label
    values: Array  # left part ⊗ rule
    rules: Array


class ArrayChart(Chart):
    def __init__(
        self, grammar: Binarized, words: Sequence[str], semiring: Semiring, keep: Keep | None = None
    ) -> None:
        super().__init__(grammar, words, semiring)
        self.keep = keep
        try:
            self._fill(ALGEBRAS[semiring])
        except OverflowError:  # counts have left the range in which floats are exact
            self._fill(EXACT_COUNT)

    def _fill(self, algebra: Algebra) -> None:
        self.arrays = a = arrays(self.grammar, self.semiring, algebra)
        n = len(self.words)
        self._stored = self.look_ups = 0
        self._store(n * (n + 1) // 2 * a.rights // 3)
        self.offset = np.cumsum([0, 0, *range(n, 0, -1)])  # where each length begins in `rights`
        self.rights = np.full((self.offset[-1], a.rights), algebra.zero, algebra.dtype)
        self.opens = np.concatenate([*(a.word(w)[2] for w in self.words), np.zeros(a.rights, bool)])
        self.direct: dict[int, Entries] = {}  # before unary rules
        self.entries: dict[int, Entries] = {}
        self.waiting: dict[int, Waiting] = {}
        for length in range(1, n + 1):
            table = np.full((n - length + 1) * a.size, algebra.zero, algebra.dtype)
            for i, word in enumerate(self.words if length == 1 else ()):
                labels, values, _ = a.word(word)
                table[i * a.size + labels] = values
            for _, waiting, right in self.splits(length, self.waiting):
                self.look_ups += len(right)
                self._add(table, waiting, right)
            self._finish(length, table)
            if algebra is EXACT_COUNT:
                limits.check(
                    self.look_ups, limits.EXACT_LOOK_UPS, "Counting these trees exactly", "look-ups"
                )
        self._keys = np.concatenate(
            [[0], *(self.offset[m] * a.size + e.slots + 1 for m, e in self.entries.items())]
        )
        self._values = np.concatenate(
            [np.array([algebra.zero], algebra.dtype), *(e.values for e in self.entries.values())]
        )

    def splits(
        self, length: int, items: dict[int, Waiting]
    ) -> Iterator[tuple[int, Waiting, Array]]:
        """For each length of the left part: the items that fit, and their right parts' values."""
        end = (len(self.words) - length + 1) * self.arrays.size
        for left in range(1, length):
            waiting = items[left]
            fits = waiting.target.searchsorted(end)  # targets are in order from start to start
            if fits:
                waiting = Waiting(*[column[:fits] for column in waiting])
                yield left, waiting, self.rights[self.offset[length - left] :].take(waiting.needs)

    def _add(self, table: Array, waiting: Waiting, right: Array) -> None:
        plus, times, zero, _ = self.arrays.algebra
        target, left = waiting.target, waiting.values
        if not self.semiring.rank:  # sums are slow, and infinity times zero is no number
            live = np.flatnonzero(right != zero)
            target, left, right = target[live], left[live], right[live]
        plus.at(table, target, times(left, right))

    def _finish(self, length: int, table: Array) -> None:
        a, (plus, times, zero, dtype) = self.arrays, self.arrays.algebra
        slots = np.flatnonzero(table != zero)
        self.direct[length] = Entries(slots, values := table[slots])
        labels = slots % a.size
        owner, chain = a.by_child.expand(labels)
        table[slots[owner]] = zero  # each chain table includes the chain of no rules
        plus.at(
            table,
            (slots - labels)[owner] + a.chain_parent[chain],
            times(values[owner], a.chain_weight[chain]),
        )
        slots = np.flatnonzero(table != zero)
        values = table[slots]
        if (
            self.semiring is COUNT
            and dtype is not object
            and np.any(values[values < math.inf] >= 2**53)
        ):
            raise OverflowError
        if self.keep:
            kept = self.keep(self, length, slots, values)
            table[slots[~kept]] = zero
            slots, values = slots[kept], values[kept]
        self.entries[length] = Entries(slots, values)
        self.rights[self.offset[length] : self.offset[length + 1]] = table.reshape(-1, a.size)[
            :, : a.rights
        ]
        if length > 1:  # those that waited for a single word have had their turn
            waiting = self.waiting[length - 1]
            phrasal = np.flatnonzero(a.phrasal[a.right[waiting.rules]])
            self._stored -= len(waiting.rules) - len(phrasal)
            self.waiting[length - 1] = Waiting(*[column[phrasal] for column in waiting])
        self.waiting[length] = self.wait(length, slots, values)

    def wait(self, length: int, slots: Array, values: Array) -> Waiting:
        a = self.arrays
        starts, labels = np.divmod(slots, a.size)
        owner, rules = a.by_left.expand(labels)
        needs = ((starts + length) * a.rights)[owner] + a.right[rules]
        hopeful = np.flatnonzero(self.opens[needs])
        owner, rules = owner[hopeful], rules[hopeful]
        self._store(len(rules) + len(slots))
        target = (slots - labels)[owner] + a.parent[rules]
        return Waiting(
            target, needs[hopeful], a.algebra.times(values[owner], a.weight[rules]), rules
        )

    def _store(self, items: int) -> None:
        self._stored += items
        limits.check(
            self._stored, limits.CHART_ITEMS, "The chart", "items", "Use a shorter sentence."
        )

    def _plain(self, value: Value) -> Value:
        if self.semiring is COUNT:
            return value if value == math.inf else int(value)
        return -math.inf if value < NEVER / 2 else float(value)

    def _span(self, entries: Entries, i: int) -> tuple[Array, Array]:
        size = self.arrays.size
        low, high = entries.slots.searchsorted([i * size, (i + 1) * size])
        return entries.slots[low:high] - i * size, entries.values[low:high]

    def _look_up(self, lengths: Array | int, starts: int, labels: Array | int) -> Array:
        keys = (self.offset[lengths] + starts) * self.arrays.size + labels + 1
        places = self._keys.searchsorted(keys, "right") - 1
        return self._values[places * (self._keys[places] == keys)]

    def cell(self, i: int, j: int) -> dict[Label, Value]:
        if i < j and (i, j) not in self.cells:
            labels, values = self._span(self.entries[j - i], i)
            names = self.arrays.labels
            self.cells[i, j] = {
                names[n]: self._plain(v) for n, v in zip(labels.tolist(), values.tolist())
            }
        return super().cell(i, j)

    def value(self, item: Item) -> Value | None:
        i, j, label = item
        if i == j or (i, j) in self.cells or is_word(label) or label not in self.arrays.number:
            return super().value(item)
        value = self._look_up(j - i, i, self.arrays.number[label])
        return None if value == self.arrays.algebra.zero else self._plain(value)

    def best_edge(self, item: Item) -> Edge:
        """Backpointers are not stored; the few that a tree needs are found again."""
        if item.start < item.end and item not in self.back:
            self._trace(item)
        return super().best_edge(item)

    def _best_of(self, values: Array) -> int:
        return int(values.argmin() if self.arrays.algebra.zero > 0 else values.argmax())

    def _trace(self, item: Item) -> None:
        a, (i, j, label) = self.arrays, item
        base = a.number[label]
        chains = np.flatnonzero(a.chain_parent == base)
        if len(chains):
            direct = np.full(a.size, a.algebra.zero)
            labels, values = self._span(self.direct[j - i], i)
            direct[labels] = values
            candidates = np.append(
                direct[base], direct[a.chain_child[chains]] + a.chain_weight[chains]
            )
            if best := self._best_of(candidates):
                base = int(a.chain_child[chains[best - 1]])
        while label != a.labels[base]:
            label = self._copy(a.chains[base].back[Item(0, 1, label)], i, j)
        if j - i == 1:
            self._copy(a.word_chart(self.words[i]).back[Item(0, 1, label)], i, j)
        else:
            self.back[Item(i, j, label)] = self._best_pair(i, j, base)

    def _copy(self, edge: Edge, i: int, j: int) -> Label:
        """Move a backpointer from the cell [0,1] to [i,j], and name its part that is not empty."""
        parts = tuple(Item((i, j)[p.start], (i, j)[p.end], p.label) for p in edge.parts)
        self.back[Item(i, j, edge.rule.lhs)] = Edge(edge.rule, parts)
        return next(part.label for part in parts if part.start < part.end)

    def _best_pair(self, i: int, j: int, parent: int) -> Edge:
        a = self.arrays
        first = a.by_parent.first[parent]
        rules = a.parent_order[first : first + a.by_parent.sizes[parent]]
        splits = np.arange(i + 1, j)
        right = self.rights[self.offset[j - splits] + splits][:, a.right[rules]]
        rows, columns = np.nonzero(right != a.algebra.zero)
        splits, rules = splits[rows], rules[columns]
        left = self._look_up(splits - i, i, a.left[rules])
        best = self._best_of(left + right[rows, columns] + a.weight[rules])
        return pair_edge(a.rules[rules[best]], i, int(splits[best]), j)
