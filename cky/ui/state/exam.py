"""A mock exam as a student sits it. The questions follow from the seed and the units."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from cky import limits
from cky.teaching.exam import UNITS, Exam, make_exam


class Sitting(NamedTuple):
    seed: int
    units: tuple[str, ...]
    answers: Mapping[int, str] = {}  # by the number of the question, from 0
    marked: bool = False

    @property
    def exam(self) -> Exam:
        return _exam(self.seed, self.units)

    def answered(self, number: int, answer: str) -> "Sitting":
        """Once the exam is marked, its answers stand."""
        if self.marked or number not in range(len(self.exam.items)):
            return self
        return self._replace(
            answers={**self.answers, number: answer[: limits.EXAM_ANSWER_CHARACTERS]}
        )


@lru_cache(maxsize=32)
def _exam(seed: int, units: tuple[str, ...]) -> Exam:
    return make_exam(seed, units)


def new_sitting(seed: str, ticked: list[object]) -> Sitting | None:
    """`ticked` has the numbers of the chosen units. None if the choice makes no exam."""
    units = tuple(unit for number, unit in enumerate(UNITS) if number in ticked)
    is_seed = seed.isdecimal() and len(seed) < 9 and int(seed) <= limits.HIGHEST_EXAM_SEED
    return Sitting(int(seed), units) if units and is_seed else None


def write_sitting(sitting: Sitting) -> str:
    data = {**sitting._asdict(), "format": 1, "answers": sorted(sitting.answers.items())}
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))


def read_sitting(entry: str) -> Sitting | None:
    match json.loads(entry):
        case {"format": 1, "seed": int(seed), "units": [*units], "answers": [*pairs], **rest}:
            sitting = new_sitting(str(seed), [k for k, unit in enumerate(UNITS) if unit in units])
            answers = {}
            for pair in pairs:
                match pair:
                    case [int(number), str(answer)]:
                        answers[number] = answer
            return sitting and sitting._replace(answers=answers, marked=rest.get("marked") is True)
    return None
