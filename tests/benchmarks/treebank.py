"""The accurate grammar on the Penn Treebank sample: `python -m tests.benchmarks.treebank`.

With the argument `ladder`, it scores the category splits instead, on held-out training files.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from cky.grammar.notation.reader import load_grammar
from cky.support.trees import brackets
from cky.treebank.experiment import Split
from cky.treebank.ladder import climb
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import load_trees
from tests.helpers import DATA

PTB = DATA / "ptb-sample"
MOST_WORDS = 40
HELD_OUT_FILES = 20


class Run(NamedTuple):
    output: str
    seconds: float
    cpu_seconds: float  # with those of its workers
    megabytes: float  # at the peak

    def __str__(self):
        return f"{self.seconds:.1f} s, {self.cpu_seconds:.1f} s of CPU, {self.megabytes:.0f} MB"


def cky(*arguments):
    """A whole command in a process of its own, so that starting and loading count."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "cky", *map(str, arguments)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, command
    megabytes = usage.ru_maxrss / (1024 if sys.platform == "linux" else 1024**2)
    return Run(output, time.perf_counter() - began, usage.ru_utime + usage.ru_stime, megabytes)


def trees_in(*paths):
    return normalise_treebank(load_trees(list(map(str, paths))))


def short(trees):
    return [tree for tree in trees if len(tree.leaves()) <= MOST_WORDS]


def accurate(folder):
    grammar, gold, sentences, parses = (folder / name for name in ("g", "gold", "in", "out"))
    training = cky("induce", PTB / "train", "--accurate", "-o", grammar)
    size = f"{len(load_grammar(grammar).rules):,} rules, {grammar.stat().st_size / 1e6:.1f} MB"
    print(f"cky induce --accurate: {training}; {size}")

    test = short(trees_in(PTB / "test"))
    gold.write_text("".join(brackets(tree) + "\n" for tree in test))
    sentences.write_text("".join(" ".join(tree.leaves()) + "\n" for tree in test))

    def parse(name, *flags):
        run = cky("parse", grammar, "--input", sentences, *flags)
        parses.write_text(run.output)
        score = json.loads(cky("score", gold, parses, "--json").output)
        left_out = score["errors"] + score["skipped"]
        print(f"{name}, {len(test)} sentences: {run}; F1 {score['f1']:.2f}, {left_out} left out")
        return run, score["f1"]

    full, full_f1 = parse("Exhaustive")
    pruned, pruned_f1 = parse("Coarse-to-fine", "--coarse-to-fine")
    print(
        f"Coarse-to-fine is {full.cpu_seconds / pruned.cpu_seconds:.1f} times as fast in CPU time"
        f" and {full.seconds / pruned.seconds:.1f} times on the clock, loading included."
        f" F1 changes by {pruned_f1 - full_f1:+.2f}."
    )


def ladder():
    files = sorted((PTB / "train").iterdir())
    split = Split(trees_in(*files[:-HELD_OUT_FILES]), short(trees_in(*files[-HELD_OUT_FILES:])))
    print(f"{len(split.train):,} training trees, {len(split.test)} held-out sentences")
    for rung, evaluation, _, _, gain in climb(split, markov=2):
        print(f"{rung:14}{evaluation.rules:7,} rules   F1 {evaluation.tally.f1:.1f} ({gain:+.1f})")


def main():
    if not DATA.is_dir():
        sys.exit("These benchmarks need the public data in ../shared/data.")
    if sys.argv[1:] == ["ladder"]:
        ladder()
    elif sys.argv[1:]:
        sys.exit("The only argument is `ladder`.")
    else:
        with tempfile.TemporaryDirectory() as folder:
            accurate(Path(folder))


if __name__ == "__main__":
    main()
