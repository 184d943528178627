"""Weights as a class reads them: probabilities, logs, bits, costs or counts."""

import math
from dataclasses import dataclass
from enum import StrEnum

from cky.grammar.model import Grammar
from cky.scene.setting import Setting
from cky.support.numbers import DIGITS, clean, show, show_log
from cky.weights.semirings import BEST, COUNT, RECOGNISE, TOTAL, Semiring, Value

LOG_DIGITS = 5


class Unit(StrEnum):
    """How a probability is written."""

    PROBABILITY = "probability"
    LOG = "log"
    BITS = "bits"


SCORES = Setting(
    "scores",
    "Show probabilities as",
    Unit.PROBABILITY,
    {Unit.PROBABILITY: "Probabilities", Unit.LOG: "Natural logs", Unit.BITS: "Costs in bits"},
)
_NOUNS: dict[str, str] = {
    Unit.PROBABILITY: "probability",
    Unit.LOG: "log probability",
    Unit.BITS: "cost in bits",
}


@dataclass(frozen=True)
class WeightFormat:
    """Called with a value of its semiring, it gives the text of that value."""

    semiring: Semiring
    unit: str = Unit.PROBABILITY

    @classmethod
    def of(cls, grammar: Grammar, unit: str = Unit.PROBABILITY) -> "WeightFormat":
        if grammar.weights == "none":
            return cls(RECOGNISE, unit)
        return cls(grammar.semiring, unit)

    @property
    def logs(self) -> bool:
        """Does the semiring hold logs of probabilities?"""
        return self.semiring in (BEST, TOTAL)

    @property
    def noun(self) -> str:
        if self.logs:
            return _NOUNS[self.unit]
        return "count" if self.semiring is COUNT else "cost"

    @property
    def times(self) -> str:
        """The sign of the semiring's product. Logs, bits and costs are added."""
        if self.semiring is COUNT or (self.logs and self.unit == Unit.PROBABILITY):
            return " × "
        return " + "

    def __call__(self, value: Value, digits: int = DIGITS) -> str:
        if self.semiring is RECOGNISE:
            return ""
        if self.semiring is COUNT:
            return show(value, digits)
        if not self.logs:
            return show(clean(value), digits)
        if self.unit == Unit.PROBABILITY:
            return show_log(value, digits)
        if self.unit == Unit.BITS:
            value = -value / math.log(2)
        return show(clean(value), min(digits, LOG_DIGITS))

    def rule(self, weight: float | None) -> str:
        """A rule's weight; nothing where the semiring does not use it."""
        if weight is None or self.semiring is COUNT:
            return ""
        return self(self.semiring.of(weight))

    def labelled(self, label: object, value: Value) -> str:
        return f"{label} {self(value)}".strip()

    def sum(self, old: Value, candidate: Value, new: Value) -> str:
        """The arithmetic of the semiring's sum."""
        if self.logs and self.unit != Unit.PROBABILITY:
            return f"{self(old)} and {self(candidate)}, added as probabilities, give {self(new)}"
        return f"{self(old)} + {self(candidate)} = {self(new)}"
