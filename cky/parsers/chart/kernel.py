"""CKY on arrays, for large grammars and long sentences. Property tests hold it equal to cky.py.

All cells of one length are filled at once. Each finished entry B is paired, once, with every rule
A → B C. That *active item* then costs one look-up of C for each longer span. An item is dropped if
its C cannot begin with the next word.

    length  the number of words in a span
    table   the values of all cells of one length, as a flat array
    slot    an entry's place in its table: start * label_count + label
    offset  for each length, the number of shorter spans; so offset[length] + start numbers a span
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from cky import limits
from cky.parsers.chart.arrays import (
    EXACT_COUNT,
    FLOAT_SEMIRINGS,
    LOG_ZERO,
    Array,
    ArraySemiring,
    array_grammar,
)
from cky.parsers.chart.binarize import Binarized, Label, is_word
from cky.parsers.chart.chart import Chart, Edge, Item, pair_edge
from cky.weights.semirings import COUNT, Semiring, Value

# Given the chart, a length, and the slots and values of its entries: a mask of those to keep.
Pruner = Callable[["ArrayChart", int, Array, Array], Array]
_FIRST_INEXACT_FLOAT = 2**53


class Entries(NamedTuple):
    slots: Array
    values: Array


class ActiveItems(NamedTuple):
    """Items A → B • C whose B has one length, in the order of their starts."""

    target: Array  # the slot of A
    needs: Array  # the start of C * right_child_count + C
    values: Array  # the value of B ⊗ the weight of the rule
    rules: Array

    def select(self, rows: Array | slice) -> "ActiveItems":
        return ActiveItems(self.target[rows], self.needs[rows], self.values[rows], self.rules[rows])


class ArrayChart(Chart):
    """A chart that is filled as it is made."""

    def __init__(
        self,
        grammar: Binarized,
        words: Sequence[str],
        semiring: Semiring,
        pruner: Pruner | None = None,
    ) -> None:
        super().__init__(grammar, words, semiring)
        self._pruner = pruner
        try:
            self._fill(FLOAT_SEMIRINGS[semiring])
        except OverflowError:  # counts have left the range in which floats are exact
            self._fill(EXACT_COUNT)

    # Filling the chart

    def _fill(self, operations: ArraySemiring) -> None:
        self._allocate(operations)
        for length in range(1, len(self.words) + 1):
            starts = len(self.words) - length + 1
            slot_count = starts * self.arrays.label_count
            table: Array = np.full(slot_count, operations.zero, operations.dtype)
            if length == 1:
                self._add_words(table)
            else:
                self._apply_binary_rules(length, table)
            self._apply_unary_rules(length, table)
            self._store_entries(length, table)
            if length > 1:
                self._drop_items_needing_one_word(length - 1)
            self._active[length] = self.active_items(length, *self.entries[length])
            if operations is EXACT_COUNT:
                subject = "Counting these trees exactly"
                limits.check(self.look_ups, limits.EXACT_LOOK_UPS, subject, "look-ups")
        self._index_entries()

    def _allocate(self, operations: ArraySemiring) -> None:
        self.arrays = array_grammar(self.grammar, self.semiring, operations)
        self.entries: dict[int, Entries] = {}  # by length, as are the next two
        self._before_unaries: dict[int, Entries] = {}
        self._active: dict[int, ActiveItems] = {}
        self.look_ups = 0
        self._item_count = 0

        self._offset = np.cumsum([0, 0, *range(len(self.words), 0, -1)])
        span_count = int(self._offset[-1])
        columns = self.arrays.right_child_count
        self._count_items(span_count * columns // 3)  # three values take about the room of an item
        shape = (span_count, columns)
        self._right_children: Array = np.full(shape, operations.zero, operations.dtype)
        masks = [self.arrays.word_entries(word).can_begin for word in self.words]
        self._can_begin = np.concatenate([*masks, np.zeros(columns, bool)])

    def _add_words(self, table: Array) -> None:
        for start, word in enumerate(self.words):
            labels, values, _ = self.arrays.word_entries(word)
            table[start * self.arrays.label_count + labels] = values

    def _apply_binary_rules(self, length: int, table: Array) -> None:
        """table[A] ⊕= (B ⊗ weight) ⊗ C, for every split and every active item A → B • C."""
        plus, times, zero, _ = self.arrays.operations
        for _, items, right in self.splits(length, self._active):
            self.look_ups += len(right)
            if self.semiring.rank:
                plus.at(table, items.target, times(items.values, right))
            else:  # skip the absent: sums are slow, and infinity times zero is no number
                found = np.flatnonzero(right != zero)
                plus.at(table, items.target[found], times(items.values[found], right[found]))

    def splits(
        self, length: int, active: dict[int, ActiveItems]
    ) -> Iterator[tuple[int, ActiveItems, Array]]:
        """Each length of B, the items that fit in the sentence, and the values of their C."""
        slot_count = (len(self.words) - length + 1) * self.arrays.label_count
        for left_length in range(1, length):
            fitting = active[left_length].target.searchsorted(slot_count)
            if fitting:
                items = active[left_length].select(slice(fitting))
                right_cells = self._right_children[self._offset[length - left_length] :]
                yield left_length, items, right_cells.take(items.needs)

    def _apply_unary_rules(self, length: int, table: Array) -> None:
        """table[A] ⊕= B ⊗ weight, for every unary chain A ⇒* B."""
        arrays = self.arrays
        plus, times, zero, _ = arrays.operations
        slots = np.flatnonzero(table != zero)
        values = table[slots]
        self._before_unaries[length] = Entries(slots, values)
        labels = slots % arrays.label_count
        children, chains = arrays.chains_by_child.join(labels)
        table[slots[children]] = zero  # B comes back through the chain B ⇒* B
        targets = (slots - labels)[children] + arrays.chain_parent[chains]
        plus.at(table, targets, times(values[children], arrays.chain_weight[chains]))

    def _store_entries(self, length: int, table: Array) -> None:
        operations = self.arrays.operations
        slots = np.flatnonzero(table != operations.zero)
        values = table[slots]
        counts_in_floats = operations is FLOAT_SEMIRINGS[COUNT]
        if counts_in_floats and np.any(values[values < math.inf] >= _FIRST_INEXACT_FLOAT):
            raise OverflowError
        if self._pruner:
            kept = self._pruner(self, length, slots, values)
            table[slots[~kept]] = operations.zero
            slots = slots[kept]
            values = values[kept]
        self.entries[length] = Entries(slots, values)
        cells = table.reshape(-1, self.arrays.label_count)
        rows = slice(self._offset[length], self._offset[length + 1])
        self._right_children[rows] = cells[:, : self.arrays.right_child_count]

    def _drop_items_needing_one_word(self, length: int) -> None:
        """Once these items have been tried with the next word, only a phrasal C can extend them."""
        items = self._active[length]
        phrasal = np.flatnonzero(self.arrays.is_phrasal[self.arrays.right[items.rules]])
        self._item_count -= len(items.rules) - len(phrasal)
        self._active[length] = items.select(phrasal)

    def active_items(self, length: int, slots: Array, values: Array) -> ActiveItems:
        """An item A → B • C for each entry B and each rule whose C can begin after it."""
        arrays = self.arrays
        starts, labels = np.divmod(slots, arrays.label_count)
        lefts, rules = arrays.rules_by_left.join(labels)
        needs = ((starts + length) * arrays.right_child_count)[lefts] + arrays.right[rules]
        viable = np.flatnonzero(self._can_begin[needs])
        lefts = lefts[viable]
        rules = rules[viable]
        self._count_items(len(rules) + len(slots))
        target = (slots - labels)[lefts] + arrays.parent[rules]
        products = arrays.operations.times(values[lefts], arrays.weight[rules])
        return ActiveItems(target, needs[viable], products, rules)

    def _count_items(self, added: int) -> None:
        self._item_count += added
        advice = "Use a shorter sentence."
        limits.check(self._item_count, limits.CHART_ITEMS, "The chart", "items", advice)

    # Reading the chart

    def _index_entries(self) -> None:
        """Sort all entries by one key, for binary search. Key 0 stands for no entry."""
        _, _, zero, dtype = self.arrays.operations
        keys = [np.array([0])]
        values: list[Array] = [np.array([zero], dtype)]
        for length, entries in self.entries.items():
            keys.append(self._offset[length] * self.arrays.label_count + entries.slots + 1)
            values.append(entries.values)
        self._keys = np.concatenate(keys)
        self._values = np.concatenate(values)

    def _look_up(self, lengths: Array | int, start: int, labels: Array | int) -> Array:
        keys = (self._offset[lengths] + start) * self.arrays.label_count + labels + 1
        places = self._keys.searchsorted(keys, "right") - 1
        return self._values[np.where(self._keys[places] == keys, places, 0)]

    def _labels_and_values(self, entries: Entries, start: int) -> tuple[Array, Array]:
        first_slot = start * self.arrays.label_count
        low, high = entries.slots.searchsorted([first_slot, first_slot + self.arrays.label_count])
        return entries.slots[low:high] - first_slot, entries.values[low:high]

    def _python_value(self, value: Value) -> Value:
        if self.semiring is COUNT:
            return value if value == math.inf else int(value)
        return -math.inf if value < LOG_ZERO / 2 else float(value)

    def cell(self, i: int, j: int) -> dict[Label, Value]:
        if i < j and (i, j) not in self.cells:
            labels, values = self._labels_and_values(self.entries[j - i], i)
            self.cells[i, j] = {
                self.arrays.labels[label]: self._python_value(value)
                for label, value in zip(labels.tolist(), values.tolist())
            }
        return super().cell(i, j)

    def value(self, item: Item) -> Value | None:
        i, j, label = item
        if i == j or (i, j) in self.cells or is_word(label) or label not in self.arrays.label_id:
            return super().value(item)
        value = self._look_up(j - i, i, self.arrays.label_id[label])
        return None if value == self.arrays.operations.zero else self._python_value(value)

    # Backpointers are not stored. The few that a tree needs are found again.

    def best_edge(self, item: Item) -> Edge:
        if item.start < item.end and item not in self.back:
            self._find_backpointers(item)
        return super().best_edge(item)

    def _find_backpointers(self, item: Item) -> None:
        """Those of the item's best unary chain, and of the entry at the bottom of the chain."""
        i, j, label = item
        bottom = self._bottom_of_best_chain(item)
        while label != self.arrays.labels[bottom]:
            label = self._copy_backpointer(self.arrays.chain_charts[bottom], Item(i, j, label))
        if j - i == 1:
            self._copy_backpointer(self.arrays.word_chart(self.words[i]), Item(i, j, label))
        else:
            self.back[Item(i, j, label)] = self._best_binary_edge(i, j, bottom)

    def _bottom_of_best_chain(self, item: Item) -> int:
        arrays = self.arrays
        top = arrays.label_id[item.label]
        chains = np.flatnonzero(arrays.chain_parent == top)
        if len(chains) == 0:
            return top
        entries = self._before_unaries[item.end - item.start]
        labels, values = self._labels_and_values(entries, item.start)
        cell = np.full(arrays.label_count, arrays.operations.zero)
        cell[labels] = values
        children = arrays.chain_child[chains]
        best = self._argbest(np.append(cell[top], cell[children] + arrays.chain_weight[chains]))
        return top if best == 0 else int(children[best - 1])

    def _copy_backpointer(self, one_word_chart: Chart, item: Item) -> Label:
        """Copy the label's backpointer from [0,1]. Returns its child that is not empty."""
        edge = one_word_chart.back[Item(0, 1, item.label)]
        posts = (item.start, item.end)
        parts = tuple(Item(posts[part.start], posts[part.end], part.label) for part in edge.parts)
        self.back[item] = Edge(edge.rule, parts)
        return next(part.label for part in parts if part.start < part.end)

    def _best_binary_edge(self, i: int, j: int, parent: int) -> Edge:
        arrays = self.arrays
        rules = arrays.rules_of(parent)
        splits = np.arange(i + 1, j)
        right = self._right_children[self._offset[j - splits] + splits][:, arrays.right[rules]]
        rows, columns = np.nonzero(right != arrays.operations.zero)
        splits = splits[rows]
        rules = rules[columns]
        left = self._look_up(splits - i, i, arrays.left[rules])
        best = self._argbest(left + right[rows, columns] + arrays.weight[rules])
        return pair_edge(arrays.rules[rules[best]], i, int(splits[best]), j)

    def _argbest(self, values: Array) -> int:
        if self.arrays.operations.plus is np.minimum:
            return int(values.argmin())
        return int(values.argmax())
