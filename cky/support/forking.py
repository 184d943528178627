"""Workers that are copies of this process, so they start at once with all that it has built."""

import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")

CHUNKS_AHEAD = 16  # for each worker; results must not pile up before a slow reader

_function: Callable[[Any], Any]  # set in each worker, and never in their parent


def can_fork() -> bool:
    """Windows cannot, macOS's libraries may crash, and another thread's locks would stay held."""
    import multiprocessing

    is_alone = threading.active_count() == 1
    return sys.platform == "linux" and is_alone and not multiprocessing.current_process().daemon


def map_in_forks(
    function: Callable[[Job], Result], jobs: Sequence[Job], chunk_size: int, cores: int
) -> Iterator[Result]:
    """function(job) for each job, in order. Jobs and results are pickled; -1 is all cores."""
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor

    from joblib import effective_n_jobs  # it knows the limits of a container

    chunks = [jobs[start : start + chunk_size] for start in range(0, len(jobs), chunk_size)]
    worker_count = min(effective_n_jobs(cores), len(chunks))
    if worker_count <= 1:  # joblib also gives 1 where processes cannot share a lock
        yield from map(function, jobs)
        return
    context = multiprocessing.get_context("fork")
    pool = ProcessPoolExecutor(worker_count, context, _start_worker, (function,))
    pending: deque[Future[list[Result]]] = deque()
    try:
        for chunk in chunks:
            pending.append(pool.submit(_map_chunk, chunk))
            if len(pending) > CHUNKS_AHEAD * worker_count:
                yield from pending.popleft().result()
        for future in pending:
            yield from future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker(function: Callable[[Any], Any]) -> None:
    global _function
    _function = function
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends a worker with no traceback
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A worker whose parent was killed would wait for ever for its next chunk."""
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _map_chunk(jobs: Sequence[Any]) -> list[Any]:
    return [_function(job) for job in jobs]
