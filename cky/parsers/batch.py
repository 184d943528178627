"""Many sentences on all cores, with the results in order."""

import itertools
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

from cky import limits
from cky.grammar.model import Grammar

T = TypeVar("T")
WORTH_SECONDS = 6  # starting workers and handing them the grammar takes two or three
CHUNK_SECONDS = 2


def in_batch(
    work: Callable[[Grammar, Any], T], grammar: Grammar, jobs: Sequence[Any], cores: int = -1
) -> Iterator[T]:
    """work(grammar, job) for each job. It starts here, and moves to workers if the rest is long."""
    began = 0.0
    for done, job in enumerate(jobs):
        each = (time.perf_counter() - began) / (done - 1) if done > 4 else 0.0
        if cores != 1 and each * (len(jobs) - done) > WORTH_SECONDS:
            yield from in_workers(
                work, grammar, jobs[done:], max(1, round(CHUNK_SECONDS / each)), cores
            )
            return
        yield work(grammar, job)
        began = began or time.perf_counter()  # the first job also compiles the grammar


def in_workers(
    work: Callable[[Grammar, Any], T],
    grammar: Grammar,
    jobs: Sequence[Any],
    size: int,
    cores: int = -1,
) -> Iterator[T]:
    from joblib import Parallel, delayed

    bare = grammar.with_rules(
        grammar.rules
    )  # without its indexes, which are quicker to rebuild than to send
    chunks = (delayed(_chunk)(work, bare, jobs[k : k + size]) for k in range(0, len(jobs), size))
    return itertools.chain.from_iterable(
        Parallel(cores, return_as="generator", batch_size=1)(chunks)
    )


def _chunk(work: Callable[[Grammar, Any], T], grammar: Grammar, jobs: Sequence[Any]) -> list[T]:
    from cky.parsers.chart.binarize import binarized

    limits.allow_deep_trees()
    known = binarized(grammar).grammar  # the equal grammar of this worker's earlier chunk, if any
    return [work(known, job) for job in jobs]
