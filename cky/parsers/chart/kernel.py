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
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from cky import limits
from cky.grammar.model import Word
from cky.parsers.chart.arrays import (
    EXACT_COUNT,
    FLOAT_SEMIRINGS,
    INTEGER_COUNT,
    LOG_ZERO,
    Array,
    ArraySemiring,
    RowIndex,
    array_grammar,
)
from cky.parsers.chart.binarize import Binarized, Label, is_word
from cky.parsers.chart.chart import Chart, Edge, Item, pair_edge, unit_edge
from cky.support.caching import cached_property
from cky.weights.semirings import COUNT, Semiring, Value

# Given the chart, a length, and the slots and values of its entries: a mask of those to keep.
Pruner = Callable[["ArrayChart", int, Array, Array], Array]
# Counts that reach these bounds are made again with slower operations.
_COUNT_BOUNDS = {FLOAT_SEMIRINGS[COUNT]: 2**53, INTEGER_COUNT: 10**300}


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
        for operations in (FLOAT_SEMIRINGS[semiring], INTEGER_COUNT, EXACT_COUNT):
            with suppress(OverflowError):  # only counts overflow, and never in the last
                self._fill(operations)
                break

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
            if operations.dtype is object:
                subject = "Counting these trees exactly"
                limits.check(self.look_ups, limits.EXACT_LOOK_UPS, subject, "look-ups")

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
        plus, times, _, _ = self.arrays.operations
        for _, items, right in self.splits(length, self._active):
            self.look_ups += len(right)
            if self.semiring.rank:
                plus.at(table, items.target, times(items.values, right, out=right))
            else:  # skip the absent: sums are slow, and infinity times zero is no number
                found = self._present(right)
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
        slots = self._present(table)
        values = table[slots]
        self._before_unaries[length] = Entries(slots, values)
        labels = slots - slots // arrays.label_count * arrays.label_count  # quicker than %
        children, chains = arrays.chains_by_child.join(labels)
        table[slots[children]] = zero  # B comes back through the chain B ⇒* B
        targets = (slots - labels)[children] + arrays.chain_parent[chains]
        plus.at(table, targets, times(values[children], arrays.chain_weight[chains]))

    def _store_entries(self, length: int, table: Array) -> None:
        operations = self.arrays.operations
        slots = self._present(table)
        values = table[slots]
        bound = _COUNT_BOUNDS.get(operations)
        if bound and np.any(values[values >= bound] < math.inf):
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

    def _present(self, values: Array) -> Array:
        """The places that hold an entry."""
        if values.dtype == object:  # comparing Python's integers with 0 takes longer
            return values.nonzero()[0]
        return (values != self.arrays.operations.zero).nonzero()[0]

    def _drop_items_needing_one_word(self, length: int) -> None:
        """Once these items have been tried with the next word, only a phrasal C can extend them."""
        items = self._active[length]
        phrasal = np.flatnonzero(self.arrays.right_is_phrasal[items.rules])
        self._item_count -= len(items.rules) - len(phrasal)
        self._active[length] = items.select(phrasal)

    def active_items(self, length: int, slots: Array, values: Array) -> ActiveItems:
        """An item A → B • C for each entry B and each rule whose C can begin after it."""
        arrays = self.arrays
        starts = slots // arrays.label_count
        labels = slots - starts * arrays.label_count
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

    @cached_property
    def _by_span(self) -> tuple[RowIndex, Array, Array]:
        """All entries in one row: an index by the number of the span, the labels, the values."""
        label_count = self.arrays.label_count
        places = np.concatenate(
            [
                self._offset[length] * label_count + slots
                for length, (slots, _) in self.entries.items()
            ]
        )
        spans = places // label_count
        values = np.concatenate([entries.values for entries in self.entries.values()])
        return RowIndex.of(spans, self._offset[-1]), places - spans * label_count, values

    def _cells_as_rows(self, spans: Array) -> Array:
        """The value of every label over each of these spans."""
        index, labels, values = self._by_span
        cells = np.full((len(spans), self.arrays.label_count), self.arrays.operations.zero)
        rows, entries = index.join(spans)
        cells[rows, labels[entries]] = values[entries]
        return cells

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
        slots, values = self.entries[j - i]
        slot = i * self.arrays.label_count + self.arrays.label_id[label]
        place = slots.searchsorted(slot)
        if place == len(slots) or slots[place] != slot:
            return None
        return self._python_value(values[place])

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
            unit = self.arrays.chains[bottom].top_rules[label]
            self.back[Item(i, j, label)] = unit_edge(unit, i, j)
            label = unit.rule.rhs[unit.child]
        if j - i == 1:
            self.back[Item(i, j, label)] = self._best_word_edge(i, label)
        else:
            self.back[Item(i, j, label)] = self._best_binary_edge(i, j, bottom)

    def _bottom_of_best_chain(self, item: Item) -> int:
        arrays = self.arrays
        children, weights = arrays.chains_below(arrays.label_id[item.label])
        if len(children) == 1:
            return int(children[0])
        entries = self._before_unaries[item.end - item.start]
        labels, values = self._labels_and_values(entries, item.start)
        cell = np.full(arrays.label_count, arrays.operations.zero)
        cell[labels] = values
        return int(children[self._argbest(cell[children] + weights)])

    def _best_word_edge(self, i: int, parent: Label) -> Edge:
        word = self.words[i]
        units = [unit for unit in self.grammar.units[Word(word)] if unit.rule.lhs == parent]
        if len(units) == 1:
            return unit_edge(units[0], i, i + 1)
        rule, parts = self.arrays.word_chart(word).back[Item(0, 1, parent)]
        return Edge(rule, tuple(Item(i + start, i + end, label) for start, end, label in parts))

    def _best_binary_edge(self, i: int, j: int, parent: int) -> Edge:
        arrays = self.arrays
        rules = arrays.rules_of(parent)
        splits = np.arange(i + 1, j)
        left = self._cells_as_rows(self._offset[splits - i] + i)
        right = self._right_children[self._offset[j - splits] + splits]
        products = left.take(arrays.left[rules], axis=1) + right.take(arrays.right[rules], axis=1)
        split, rule = divmod(self._argbest(products + arrays.weight[rules]), len(rules))
        return pair_edge(arrays.rules[rules[rule]], i, i + 1 + split, j)

    def _argbest(self, values: Array) -> int:
        if self.arrays.operations.plus is np.minimum:
            return int(values.argmin())
        return int(values.argmax())
