"""The question before a backpointer is followed: from which entry was this one built?

It asks for the last part, which fixes the split and is never a helper.
"""

from cky.parsers.chart.chart import Edge, Item
from cky.parsers.chart.forest import Constituent
from cky.scene.marks import Marks
from cky.scene.markup import words
from cky.scene.question import Option, Pick, Question
from cky.support.wording import listed, quoted
from cky.views.cky.entries import Entries
from cky.views.cky.run import CkyRun


def backpointer_questions(run: CkyRun, entries: Entries, node: Constituent) -> list[Question]:
    """None where the node does not end in a shorter category, or where no choice is wrong."""
    i, j, label = node.item
    candidates = [
        Item(k, j, C) for k in range(i + 1, j) for C in run.chart.cell(k, j) if isinstance(C, str)
    ]
    if not node.children or node.children[-1] not in candidates:
        return []
    edges = list(run.best_chart.edges(node.item))
    options = {
        part: _option(run, node.item, edges, candidate)
        for candidate in candidates
        for part in entries.best_parts(candidate)
    }
    if all(option.right for option in options.values()):
        return []
    name = run.layout.name(node.item)
    phrase = quoted(" ".join(run.layout.tokens[i:j]))
    way = "the best way" if run.weighted else "a way"
    children = listed(map(run.layout.name, node.children))
    question = Question(
        f"Think of {way} to build {name}, over {phrase}. Which entry is its last part?",
        Pick(options),
        f"The backpointer of {name} holds {node.edge.rule.original}, with {children}.",
        Marks(current=[*entries.best_parts(node.item), *words(i, j)]),
        [f"Try each rule of {label}.", f"The rule is {node.edge.rule.original}."],
    )
    return [question]


def _option(run: CkyRun, item: Item, edges: list[Edge], last: Item) -> Option:
    """A last part that ties with the backpointer's is right too."""
    chart = run.best_chart
    name = run.layout.name(last)
    values = [chart.weigh(edge)[1] for edge in edges if edge.parts[-1] == last]
    if not values:
        rest = run.layout.span(item.start, last.start)
        return Option(name, why=f"No rule of {item.label} joins an entry of {rest} to {name}.")
    if run.weighted and all(chart.semiring.beats(chart.value(item), value) for value in values):
        why = f"{name} does build {item.label}, but another way has {run.best_weight(item)}."
        return Option(name, why=f"{why} The backpointer keeps the best.")
    return Option(name, right=True)
