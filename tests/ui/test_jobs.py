"""Jobs that never report their progress, and never end by themselves."""

import sys
import threading
import time

import pytest

from cky import limits
from cky.ui import jobs
from cky.ui.jobs import Job

PATIENCE = 30


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


class Endless:
    def __init__(self):
        self.begun, self.ended, self.may_end = [], [], False

    def __call__(self, progress):
        self.begun.append(1)
        try:
            while not self.may_end:
                try:
                    time.sleep(0.001)
                except Exception:  # as the page does with a view's faults
                    continue
        finally:
            self.ended.append(1)
        return "done"


@pytest.fixture
def start(monkeypatch):
    monkeypatch.setattr("cky.limits.LONG_JOB_SECONDS", 0.01)
    for name in ("GRACE_SECONDS", "CHECK_SECONDS"):
        monkeypatch.setattr(jobs, name, 0.01)
    started = []

    def start(work, is_wanted=lambda: True):
        started.append(Job(work, is_wanted))
        started[-1].wait(0)
        return started[-1]

    yield start
    for job in started:
        job.stop()
        assert job.wait(PATIENCE)


def test_a_job_gives_its_result_or_its_error(start):
    good, bad = start(lambda progress: 6 * 7), start(lambda progress: 1 / 0)
    assert good.wait(PATIENCE) and good.result() == 42
    assert bad.wait(PATIENCE)
    with pytest.raises(ZeroDivisionError):
        bad.result()


def test_a_job_ends_when_it_is_stopped_or_no_longer_wanted(start):
    work, wanted = Endless(), [True]
    stopped, left = start(work), start(work, lambda: bool(wanted))
    eventually(lambda: len(work.begun) == 2)
    stopped.stop()
    assert stopped.wait(PATIENCE) and stopped.is_stopped and len(work.ended) == 1
    wanted.clear()
    assert left.wait(PATIENCE) and left.is_stopped and len(work.ended) == 2


def test_long_jobs_take_turns(start):
    work = Endless()
    running = [start(work) for _ in range(limits.LONG_JOBS)]
    eventually(lambda: jobs._turns._value == 0)
    last = Endless()
    waiting = start(last)
    eventually(lambda: waiting.label == jobs.WAITING)
    assert last.ended == last.begun and not work.ended
    last.may_end = True
    running[0].stop()
    assert waiting.wait(PATIENCE) and waiting.result() == "done"


def test_the_limits_on_waiting_and_on_running(start, monkeypatch):
    monkeypatch.setattr(limits, "JOB_SECONDS", 0)
    monkeypatch.setattr(limits, "JOB_WAIT_SECONDS", 0)
    job = start(Endless())
    assert job.wait(PATIENCE) and "passed the limit" in job.refusal
    monkeypatch.setattr(jobs, "_turns", threading.Semaphore(0))
    job = start(Endless())
    assert job.wait(PATIENCE) and job.refusal == jobs.BUSY


def test_an_import_is_never_cut_short(start, tmp_path, monkeypatch):
    (tmp_path / "slow_library.py").write_text("import time\ntime.sleep(0.3)\nWHOLE = True\n")
    monkeypatch.syspath_prepend(tmp_path)
    job = start(lambda progress: (__import__("slow_library"), Endless()(progress)))
    eventually(lambda: "slow_library" in sys.modules)
    job.stop()
    assert job.wait(PATIENCE) and sys.modules.pop("slow_library").WHOLE
