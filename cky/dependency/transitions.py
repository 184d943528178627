"""Transition-based parsing: apply one transition after another, as a guide chooses them."""

from collections.abc import Callable, Iterator
from enum import StrEnum
from typing import NamedTuple

from cky.dependency.arc_eager import ArcEager
from cky.dependency.arc_standard import ArcStandard
from cky.dependency.configuration import (
    Configuration,
    Transition,
    final_arcs,
    initial_configuration,
)
from cky.dependency.tree import Arc, DependencyTree

TransitionSystem = ArcStandard | ArcEager
Guide = Callable[[Configuration], Transition | None]  # an oracle or a classifier; None to stop


class SystemName(StrEnum):
    ARC_STANDARD = "arc-standard"
    ARC_EAGER = "arc-eager"


SYSTEMS: dict[SystemName, TransitionSystem] = {
    SystemName.ARC_STANDARD: ArcStandard(),
    SystemName.ARC_EAGER: ArcEager(),
}


class TransitionStep(NamedTuple):
    before: Configuration
    transition: Transition
    after: Configuration

    @property
    def new_arcs(self) -> tuple[Arc, ...]:
        """The arc that the transition added, if any."""
        return self.after.arcs[len(self.before.arcs) :]


def derive(system: TransitionSystem, c: Configuration, guide: Guide) -> Iterator[TransitionStep]:
    while transition := guide(c):
        after = system.apply(c, transition)
        yield TransitionStep(c, transition, after)
        c = after


class OracleRun(NamedTuple):
    steps: list[TransitionStep]
    reaches_gold: bool  # does every word end with its gold head?


def follow_oracle(
    system: TransitionSystem, gold: DependencyTree, start: Configuration | None = None
) -> OracleRun:
    n = len(gold.words)
    if start is None:
        start = initial_configuration(n)
    steps = list(derive(system, start, lambda c: system.oracle(c, gold)))
    end = steps[-1].after if steps else start
    heads = [arc.head for arc in final_arcs(end, n)]
    return OracleRun(steps, heads == [arc.head for arc in gold.arcs])
