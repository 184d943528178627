"""The reasons for which a parser stops before it has found every parse."""

from enum import StrEnum


class StopReason(StrEnum):
    """Why a parser stopped early."""

    LIMIT = "limit"  # it used up its steps
    LOOP = "loop"  # it would have gone round for ever
    GREEDY = "greedy"  # it never takes back a move
    CONFLICT = "conflict"  # its table offered more than one move
    FIRST = "first"  # it was asked for one parse only
