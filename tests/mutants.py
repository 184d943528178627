"""Mutation testing on a seeded sample: `python -m tests.mutants --seed 1`.

Cosmic Ray makes the mutants. Each runs, in a copy of the project, against the tests that cover
its line. docs/benchmarks.md has the method and the figure.
"""

import argparse
import difflib
import importlib.util
import multiprocessing
import os
import random
import resource
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from queue import Queue
from typing import NamedTuple
from xml.etree import ElementTree

import coverage
import parso
from cosmic_ray.ast import ast_nodes
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.provider import OperatorProvider

ROOT = Path(__file__).parent.parent
SOURCES = "weights grammar parsers learning treebank dependency sequence views teaching/exercises"
# Slips that a person could make. Most of the other operators only raise TypeError.
BINARY = "Add_Sub Sub_Add Mul_Div Div_Mul FloorDiv_Mul"
COMPARISONS = "Eq_NotEq NotEq_Eq Lt_LtE LtE_Lt Gt_GtE GtE_Gt Lt_Gt Gt_Lt Is_IsNot IsNot_Is"
OPERATORS = [
    *(f"ReplaceBinaryOperator_{name}" for name in BINARY.split()),
    *(f"ReplaceComparisonOperator_{name}" for name in COMPARISONS.split()),
    *("ReplaceUnaryOperator_Delete_Not", "ReplaceUnaryOperator_Delete_USub", "AddNot"),
    *("ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd"),
    *("ReplaceBreakWithContinue", "ReplaceContinueWithBreak", "ZeroIterationForLoop"),
    "NumberReplacer",
]
TEST_SECONDS = 30  # of a mutant's tests, as timed under coverage; past this it counts as missed
LIBRARIES = ["nltk", "numpy", "pandas", "pytest", "graphviz", "pygraphviz"]
PYTEST = ["-q", "-p", "no:cacheprovider", "--hypothesis-profile=mutants"]


class Mutant(NamedTuple):
    path: Path
    line: int
    operator: str
    occurrence: int

    def source(self):
        original = (ROOT / self.path).read_text("utf-8")
        return mutate_code(original, OperatorProvider()[self.operator](), self.occurrence)

    def __str__(self):
        original = (ROOT / self.path).read_text("utf-8").splitlines()
        changes = difflib.unified_diff(original, self.source().splitlines(), n=0, lineterm="")
        return "\n".join([f"{self.path}:{self.line}", *list(changes)[3:]])


def mutants_of(path):
    """Every mutant inside a function. A constant of a module is a limit or a size, not logic."""
    nodes = list(ast_nodes(parso.parse((ROOT / path).read_text("utf-8"))))
    for name in OPERATORS:
        operator = OperatorProvider()[name]()
        places = [(node, start) for node in nodes for start, _ in operator.mutation_positions(node)]
        for occurrence, (node, (line, _)) in enumerate(places):
            if node.search_ancestor("funcdef"):
                yield Mutant(path, line, name, occurrence)


def copy_project(folder):
    folder.mkdir()
    for name in ("cky", "tests", "lessons", "grammars", "docs", ".streamlit"):
        shutil.copytree(ROOT / name, folder / name)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, folder)
    return folder


class Suite:
    """Which tests run each line, and how long each takes. Browser tests take no part."""

    def __init__(self, folder, tests, jobs):
        command = [sys.executable, "-m", "pytest", *PYTEST, *tests, "--ignore=tests/browser"]
        command += ["--cov=cky", "--cov-context=test", "--cov-report=", "--junitxml=times.xml"]
        command += ["-o", "junit_family=xunit1", "-n", str(jobs if jobs > 1 else 0)]
        run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if run.returncode:
            sys.exit(f"The tests fail without a mutant:\n{run.stdout[-3000:]}")
        self.folder = folder
        self.data = coverage.CoverageData(folder / ".coverage")
        self.data.read()
        cases = ElementTree.parse(folder / "times.xml").iter("testcase")
        self.seconds = {f"{c.get('file')}::{c.get('name')}": float(c.get("time")) for c in cases}

    def tests_of(self, mutant):
        """The tests of its line, then those of its file; the nearest and quickest first."""
        by_line = self.data.contexts_by_lineno(str(self.folder / mutant.path))
        home = Path("tests", *mutant.path.parts[1:-1]).as_posix()

        def ordered(contexts):
            names = {context.rpartition("|")[0] for context in contexts} & self.seconds.keys()
            return sorted(names, key=lambda n: (not n.startswith(home), self.seconds[n], n))

        of_line = ordered(by_line.get(mutant.line, ()))
        of_file = ordered(context for contexts in by_line.values() for context in contexts)
        chosen, total = [], 0
        for name in dict.fromkeys(of_line + [n for n in of_file if n.startswith(home)]):
            total += self.seconds[name]
            if total < TEST_SECONDS:
                chosen.append(name)
        return chosen


def run_tests(folder, names):
    import pytest

    os.chdir(folder)
    sys.path[:] = [str(folder), *(path for path in sys.path if path != str(ROOT))]
    sys.modules.pop("tests", None)
    sys.dont_write_bytecode = True
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    os._exit(pytest.main([*PYTEST, "-x", "--tb=no", f"--timeout={TEST_SECONDS}", *names]))


def tests_fail(names, folder):
    """Does a test fail, crash or hang?"""
    context = multiprocessing.get_context("forkserver")
    process = context.Process(target=run_tests, args=(folder, names))
    process.start()
    process.join(3 * TEST_SECONDS)
    process.kill()
    process.join()
    return process.exitcode != 0


def is_caught(mutant, names, folder):
    target = folder / mutant.path
    Path(importlib.util.cache_from_source(target)).unlink(missing_ok=True)
    target.write_text(mutant.source(), "utf-8")
    caught = bool(names) and tests_fail(names, folder)
    shutil.copy(ROOT / mutant.path, target)
    return caught


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=150)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--source", nargs="+", default=[f"cky/{s}" for s in SOURCES.split()])
    parser.add_argument("--tests", nargs="+", default=["tests"])
    options = parser.parse_args()
    multiprocessing.set_forkserver_preload(LIBRARIES)
    os.chdir(ROOT)
    paths = [p for s in map(Path, options.source) for p in sorted(s.rglob("*.py")) or [s]]
    population = [mutant for path in paths for mutant in mutants_of(path)]
    sample = random.Random(options.seed).sample(population, min(options.count, len(population)))

    with tempfile.TemporaryDirectory() as scratch:
        suite = Suite(copy_project(Path(scratch, "0").resolve()), options.tests, options.jobs)
        tests = {mutant: suite.tests_of(mutant) for mutant in sample}
        idle = Queue()
        for job in range(options.jobs):
            idle.put(shutil.copytree(suite.folder, Path(scratch, f"job-{job}")))
        every_test = sorted({name for names in tests.values() for name in names})
        if tests_fail([*every_test, "--collect-only"], suite.folder):
            sys.exit("A test changes its name from run to run, so it would catch every mutant.")

        def attempt(mutant):
            folder = idle.get()
            caught = is_caught(mutant, tests[mutant], folder)
            idle.put(folder)
            if not caught:
                print(f"Missed by {len(tests[mutant])} tests: {mutant}", flush=True)
            return caught

        with ThreadPoolExecutor(options.jobs) as pool:
            caught = sum(pool.map(attempt, sample))
    print(
        f"Caught {caught} of {len(sample)} ({caught / len(sample):.1%}),"
        f" drawn from {len(population):,} mutants with seed {options.seed}."
    )


if __name__ == "__main__":
    main()
