"""Weights as a class reads them: probabilities, logs, bits, costs or counts."""

import math
from dataclasses import dataclass

from cky.grammar.model import Grammar
from cky.scene.setting import Setting
from cky.support.numbers import DIGITS, clean, show, show_log
from cky.weights.semirings import BEST, COUNT, RECOGNISE, TOTAL, Semiring, Value

SCORES = Setting(
    "scores",
    "Show probabilities as",
    "probability",
    {"probability": "Probabilities", "log": "Natural logs", "bits": "Costs in bits"},
    advanced=True,
)


@dataclass(frozen=True)
class WeightFormat:
    semiring: Semiring
    unit: str = "probability"

    @classmethod
    def of(cls, grammar: Grammar, unit: str = "probability") -> "WeightFormat":
        return cls(RECOGNISE if grammar.weights == "none" else grammar.semiring, unit)

    @property
    def logs(self) -> bool:
        """Does the semiring hold logs of probabilities?"""
        return self.semiring in (BEST, TOTAL)

    @property
    def noun(self) -> str:
        if not self.logs:
            return "count" if self.semiring is COUNT else "cost"
        return {"probability": "probability", "log": "log probability", "bits": "cost in bits"}[
            self.unit
        ]

    @property
    def times(self) -> str:
        return (
            " × " if self.semiring is COUNT or (self.logs and self.unit == "probability") else " + "
        )

    def __call__(self, value: Value, digits: int = DIGITS) -> str:
        if self.semiring is RECOGNISE:
            return ""
        if not self.logs:
            return show(value if self.semiring is COUNT else clean(value), digits)
        if self.unit == "probability":
            return show_log(value, digits)
        return show(clean(value if self.unit == "log" else -value / math.log(2)), min(digits, 5))

    def rule(self, weight: float | None) -> str:
        return "" if weight is None or self.semiring is COUNT else self(self.semiring.of(weight))

    def labelled(self, label: object, value: Value) -> str:
        return f"{label} {self(value)}".strip()

    def sum(self, old: Value, candidate: Value, new: Value) -> str:
        if self.logs and self.unit != "probability":
            return f"{self(old)} and {self(candidate)}, added as probabilities, give {self(new)}"
        return f"{self(old)} + {self(candidate)} = {self(new)}"
