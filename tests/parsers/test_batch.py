"""A long batch goes to workers. Each case runs in a new Python, whose threads are known."""

import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its workers")

PRELUDE = """
import os, threading, time
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.parsers import batch

def job(grammar, number):
    time.sleep(0.01)
    if number < 0:
        raise CkyError("a bad job")
    return number, os.getpid(), grammar.memo.get("compiled")

grammar = Grammar((), "S")
grammar.memo["compiled"] = True
"""


def started(script):
    command = [sys.executable, "-u", "-c", PRELUDE + script]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, text=True, start_new_session=True, **pipes)


def test_forked_workers_keep_the_order_and_the_compiled_grammar_and_pass_errors_on():
    script = """
results = []
try:
    results.extend(batch.map_jobs(job, grammar, [*range(130), -1], cores=2))
except CkyError as error:
    print(error)
numbers, processes, compiled = zip(*results)
print(list(numbers[:120]) == list(range(120)), len(set(processes)) > 1, all(compiled))
"""
    assert started(script).communicate(timeout=60) == ("a bad job\nTrue True True\n", "")


def test_a_process_with_threads_does_not_fork():
    script = """
threading.Thread(target=time.sleep, args=[60], daemon=True).start()
batch.map_in_workers = lambda *arguments: ["fresh workers"]
print(list(batch.map_jobs(job, grammar, range(1000), cores=2))[-1])
"""
    assert started(script).communicate(timeout=60) == ("fresh workers\n", "")


@pytest.mark.parametrize("is_ctrl_c", [True, False])
def test_no_worker_outlives_a_batch_that_is_interrupted_or_killed(is_ctrl_c):
    script = """
try:
    for number, _, _ in batch.map_jobs(job, grammar, range(10_000), cores=2):
        if number == 50:
            print("working")
except KeyboardInterrupt:
    pass
"""
    process = started(script)
    assert process.stdout.readline() == "working\n"
    if is_ctrl_c:
        os.killpg(process.pid, signal.SIGINT)
    else:
        process.kill()
    assert process.communicate(timeout=30) == ("", "")  # the pipes close with the last worker
