"""Growth at ten times the size, and the limits: `python -m tests.benchmarks.scaling`."""

import json
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import cky
from cky.dependency.conll import read_conllu
from cky.player.bundle import payload
from cky.sequence.ngram_files import read_counts
from cky.support.resources import GRAMMARS
from cky.teaching.workspace import Workspace
from cky.treebank.reader import read_trees

MEMORY_CAP, TIME_CAP = 2 * 1024**3, 60


def bundled(name):
    return (GRAMMARS / name).read_text()


def kids(n):
    return "kids saw birds" + " with fish" * ((n - 3) // 2)


def scene(view, grammar, sentence, **settings):
    return json.dumps(
        payload(
            Workspace(view, {"grammar": bundled(grammar), "sentence": sentence}, settings).scene()
        )
    )


def rules(n):
    return "".join(f"A{k % 500} -> A{k // 500} 'w{k}' [0.001]\n" for k in range(n))


# name: the job, its two sizes, and the exponent that its algorithm needs
GROWTH = {
    "Reading rules": (lambda n: cky.read_grammar(rules(n)), 10_000, 100_000, 1),
    "Reading trees": (lambda n: read_trees(bundled("small-treebank.mrg") * n), 20, 200, 1),
    "Reading CoNLL-U": (
        lambda n: read_conllu(bundled("small-dependencies.conllu") * n),
        10,
        100,
        1,
    ),
    "Counting n-grams": (lambda n: read_counts(bundled("small-text.txt") * n, 3), 50, 500, 1),
    "CKY, count and trees, by words": (
        lambda n: cky.parse(bundled("kids.cfg"), kids(n)).to_dict(10),
        25,
        249,
        3,
    ),
    "CKY scene, by words": (lambda n: scene("cky", "kids.cfg", kids(n)), 5, 39, 3),
    "Earley, by words": (
        lambda n: cky.parse(bundled("kids.cfg"), kids(n), algorithm="earley").count,
        11,
        111,
        3,
    ),
    "Search scene, by steps": (
        lambda n: scene(
            "shift-reduce",
            "cats.cfg",
            "cats scratch people" + " with cats" * 6,
            further=True,
            max_steps=n,
        ),
        2000,
        20_000,
        1,
    ),
}


def cost(job, size):
    began = time.perf_counter()
    job(size)
    seconds = time.perf_counter() - began
    tracemalloc.start()
    job(size)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def growth():
    for name, (job, small, large, needed) in GROWTH.items():
        job(small)
        before, after = cost(job, small), cost(job, large)
        time_power, memory_power = (
            math.log(b / a) / math.log(large / small) for a, b in zip(before, after)
        )
        print(
            f"{name}, {small:,} to {large:,}: exponents {time_power:.1f} for time and"
            f" {memory_power:.1f} for memory (needs {needed}); {after[0]:.2f} s,"
            f" {after[1] / 1e6:.0f} MB"
        )


def capped(*arguments):
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "cky", *map(str, arguments)],
        capture_output=True,
        text=True,
        timeout=TIME_CAP,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
    )
    return (
        done.returncode,
        time.perf_counter() - began,
        (done.stderr.strip().splitlines() or [""])[-1],
    )


def limits(folder):
    def file(name, text):
        (folder / name).write_text(text)
        return folder / name

    grammar, out = GRAMMARS / "kids.cfg", folder / "out"
    trials = {
        "41 words, stepped": (0, "trace", grammar, kids(41), "--json"),
        "249 words": (0, "parse", grammar, kids(249), "--json"),
        "251 words": (2, "parse", grammar, kids(251)),
        "200,000 rules": (1, "parse", file("most", rules(200_000)), "w1"),
        "200,000 rules, typed as in a textbook": (
            1,
            "parse",
            file("typed", rules(200_000).replace("->", "→").replace("'", "")),
            "w1",
        ),
        "200,001 rules": (2, "parse", file("many", rules(200_001)), "w1"),
        "11 MB grammar": (2, "check", file("big", "#" * 11_000_000)),
        "101 symbols, last of 150,000 rules": (
            2,
            "cnf",
            file("long", rules(150_000) + "S ->" + " A1" * 101 + " [1]"),
        ),
        "20,000 search steps": (
            2,
            "parse",
            GRAMMARS / "cats.cfg",
            "cats scratch people" + " with cats" * 9 + " with",
            "--algorithm",
            "shift-reduce",
        ),
        "51 MB corpus": (2, "induce", file("corpus", "(S a)\n" * 9_000_000), "-o", out),
        "Nesting 201, last of 40 MB": (
            2,
            "induce",
            file("deep", bundled("small-treebank.mrg") * 2800 + "(A " * 201 + "a" + ")" * 201),
            "-o",
            out,
        ),
    }
    for name, (expected, *arguments) in trials.items():
        status, seconds, message = capped(*arguments)
        assert status == expected and (status != 2 or "limit" in message), (name, status, message)
        print(f"{name}: exit {status} in {seconds:.1f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        limits(Path(temporary))
    growth()
