"""Set an exam. A seed fixes it, and its variants ask the same of other inputs."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random
from typing import NamedTuple

from cky import limits
from cky.errors import CkyError
from cky.scene.question import key_text
from cky.support.wording import listed, quoted
from cky.teaching.exam.items import Item, Problem
from cky.teaching.exam.kinds import KINDS, Kind

UNITS = tuple(dict.fromkeys(kind.unit for kind in KINDS))


class Exam(NamedTuple):
    seed: int
    variant: int  # from 0
    items: Sequence[Item]

    @property
    def letter(self) -> str:
        return chr(ord("A") + self.variant)


def make_exam(seed: int, units: Sequence[str] = UNITS, variant: int = 0) -> Exam:
    return make_variants(seed, variant + 1, units)[variant]


def make_variants(seed: int, variants: int, units: Sequence[str] = UNITS) -> list[Exam]:
    """The first few variants. A unit's questions do not depend on which others are chosen."""
    _check(variants, units)
    papers: list[list[Item]] = [[] for _ in range(variants)]
    for kind in KINDS:
        if kind.unit in units:
            for items, problem in zip(papers, islice(_problems(kind, seed), variants)):
                for asked in problem.asked:
                    items.append(Item(kind.unit, kind.name, problem.exhibits, *asked))
    return [Exam(seed, variant, items) for variant, items in enumerate(papers)]


def _check(variants: int, units: Sequence[str]) -> None:
    if not 1 <= variants <= limits.MOST_VARIANTS:
        raise CkyError(f"An exam has from 1 to {limits.MOST_VARIANTS} variants.")
    choices = listed(map(quoted, UNITS), most=len(UNITS))
    if not units:
        raise CkyError(f"An exam needs a unit. Choose from {choices}.")
    for unit in units:
        if unit not in UNITS:
            raise CkyError(f"There are no questions on {quoted(unit)}. Choose from {choices}.")


def _problems(kind: Kind, seed: int) -> Iterator[Problem]:
    """A problem for each variant, with answers as unlike the earlier ones as can be found."""
    rng = Random(f"{seed} {kind.name}")  # a text as a seed does not depend on hash order
    earlier: list[list[str]] = []
    while True:
        drawn = []
        for _ in range(limits.DRAWS_FOR_NEW_ANSWERS):
            drawn.append(kind.pose(rng))
            if not _likeness(drawn[-1], earlier):
                break
        problem = min(drawn, key=lambda problem: _likeness(problem, earlier))
        earlier.append(_keys(problem))
        yield problem


def _likeness(problem: Problem, earlier: Sequence[list[str]]) -> int:
    """Each answer that the variant before has too counts 2; a repeat of any variant counts 1."""
    keys = _keys(problem)
    if not earlier or not keys:
        return 0
    shared = sum(key == other for key, other in zip(keys, earlier[-1]))
    return 2 * shared + (keys in earlier)


def _keys(problem: Problem) -> list[str]:
    return [key_text(asked.question) for asked in problem.asked]
