"""A right side with operators, as a regular expression over symbols, and its parser.

choice   → sequence | sequence OR choice
sequence → ε | factor sequence
factor   → symbol | OPEN choice CLOSE | factor OPTIONAL | factor PLUS
"""

from dataclasses import dataclass
from enum import Enum, auto

from cky.grammar.rule import Symbol


class Operator(Enum):
    """Every notation comes down to these. X* is X PLUS OPTIONAL."""

    OPEN = auto()
    CLOSE = auto()
    OR = auto()
    OPTIONAL = auto()
    PLUS = auto()


@dataclass
class Choice:
    sequences: list[list["Expression"]]


@dataclass
class Repetition:
    """Once or more."""

    body: "Expression"


Expression = Symbol | Choice | Repetition


def parse_expression(items: list[Symbol | Operator]) -> Choice:
    """The brackets among the items match, and OPTIONAL and PLUS follow a symbol or a bracket."""
    open_choices = [Choice([[]])]
    for item in items:
        sequence = open_choices[-1].sequences[-1]
        if item is Operator.OPEN:
            group = Choice([[]])
            sequence.append(group)
            open_choices.append(group)
        elif item is Operator.CLOSE:
            open_choices.pop()
        elif item is Operator.OR:
            open_choices[-1].sequences.append([])
        elif item is Operator.OPTIONAL:
            sequence.append(Choice([[sequence.pop()], []]))
        elif item is Operator.PLUS:
            sequence.append(Repetition(sequence.pop()))
        else:
            sequence.append(item)
    return open_choices[0]
