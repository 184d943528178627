"""Marks: which parts of the panels are pointed out, and in which role."""

from collections.abc import Collection
from enum import StrEnum
from typing import NamedTuple

Parts = Collection[str]


class Role(StrEnum):
    """Why a part is marked. A role has the same colour in every view."""

    CURRENT = "current"
    LEFT = "left"
    RIGHT = "right"
    NEW = "new"
    REJECTED = "rejected"
    LIT = "lit"  # the current rule of the grammar, or line of the pseudocode


class Marks(NamedTuple):
    """The marked parts, by role. Marks last for one step."""

    current: Parts = ()
    left: Parts = ()
    right: Parts = ()
    new: Parts = ()
    rejected: Parts = ()
    lit: Parts = ()

    @classmethod
    def of(cls, role: Role, parts: Parts) -> "Marks":
        return cls(**{role.value: parts})

    def __or__(self, other: "Marks") -> "Marks":
        """The marks of both."""
        return Marks(*[[*ours, *theirs] for ours, theirs in zip(self, other)])
