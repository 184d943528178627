"""Many sentences on all cores, with the results in order."""

import itertools
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from cky.grammar.model import Grammar
from cky.parsers.chart.binarize import binarized
from cky.support.forking import can_fork, map_in_forks

Job = TypeVar("Job")
Result = TypeVar("Result")

ALL_CORES = -1
_JOBS_BEFORE_ESTIMATE = 5


class _Workers(NamedTuple):
    """The costs of a kind of worker, in seconds."""

    least_work: float  # for which it pays to start them
    chunk: float  # the work that is handed over at once


_FORKED = _Workers(least_work=1, chunk=0.1)  # they inherit the compiled grammar
_FRESH = _Workers(least_work=6, chunk=2)  # they start Python, and get the grammar with each chunk


def map_jobs(
    function: Callable[[Grammar, Job], Result],
    grammar: Grammar,
    jobs: Sequence[Job],
    cores: int = ALL_CORES,
) -> Iterator[Result]:
    """function(grammar, job) for each job: in this process, then in workers if the rest is long."""
    clock_start = 0.0
    for done, job in enumerate(jobs):
        if cores != 1 and done >= _JOBS_BEFORE_ESTIMATE:
            seconds_per_job = (time.perf_counter() - clock_start) / (done - 1)
            workers = _FORKED if can_fork() else _FRESH
            if seconds_per_job * (len(jobs) - done) > workers.least_work:
                chunk_size = max(1, round(workers.chunk / seconds_per_job))
                if workers is _FORKED:
                    yield from map_in_forks(
                        partial(function, grammar), jobs[done:], chunk_size, cores
                    )
                else:
                    yield from map_in_workers(function, grammar, jobs[done:], chunk_size, cores)
                return
        yield function(grammar, job)
        if done == 0:  # the first job is not timed, because it also compiles the grammar
            clock_start = time.perf_counter()


def map_in_workers(
    function: Callable[[Grammar, Job], Result],
    grammar: Grammar,
    jobs: Sequence[Job],
    chunk_size: int,
    cores: int = ALL_CORES,
) -> Iterator[Result]:
    """In fresh processes, which any system and any thread can start.

    Jobs and results are pickled, which recurses: neither may hold a very deep tree.
    """
    from joblib import Parallel, delayed

    unindexed = grammar.with_rules(grammar.rules)  # indexes are quicker to rebuild than to send
    tasks = (
        delayed(_map_chunk)(function, unindexed, jobs[start : start + chunk_size])
        for start in range(0, len(jobs), chunk_size)
    )
    workers = Parallel(cores, return_as="generator", batch_size=1)
    return itertools.chain.from_iterable(workers(tasks))


def _map_chunk(
    function: Callable[[Grammar, Job], Result], grammar: Grammar, jobs: Sequence[Job]
) -> list[Result]:
    # An equal grammar from this worker's earlier chunk, if there was one, is compiled already.
    compiled = binarized(grammar).grammar
    return [function(compiled, job) for job in jobs]
