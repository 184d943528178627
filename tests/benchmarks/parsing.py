"""Loading and parsing, beside NLTK, on public data: `python -m tests.benchmarks.parsing`."""

import multiprocessing
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nltk

import cky
from cky.grammar.model import Word
from cky.grammar.sentence import read_sentence
from cky.support.resources import GRAMMARS
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import each_tree, load_trees
from tests.helpers import DATA

PTB = DATA / "ptb-sample"
PARENTS = "--parent --markov 2"
MARKOV = "--markov 2"
VITERBI_SENTENCES = 2  # each takes about a minute
BATCH_SENTENCES = 1000  # the 20-word test sentences are repeated until there are more


def timed(function, *arguments):
    began = time.perf_counter()
    return function(*arguments), time.perf_counter() - began


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1024 if sys.platform == "linux" else 1024**2
    )


def as_nltk(grammar):
    def symbol(s):
        return s.text if isinstance(s, Word) else nltk.Nonterminal(s)

    rules = [
        nltk.ProbabilisticProduction(symbol(r.lhs), list(map(symbol, r.rhs)), prob=r.weight)
        for r in grammar.rules
    ]
    return nltk.PCFG(symbol(grammar.start), rules)


def held_out(length):
    return [
        tree.leaves()
        for tree in normalise_treebank(load_trees([str(PTB / "test")]))
        if len(tree.leaves()) == length
    ]


def command(*arguments):
    """The output of the real command, and the seconds that a user waits for it."""
    line = [sys.executable, "-m", "cky", *map(str, arguments)]
    done, seconds = timed(lambda: subprocess.run(line, capture_output=True, check=True))
    return done.stdout.decode(), seconds


def induced(folder, flags):
    path = folder / f"{flags.replace(' ', '')}.pcfg"
    command("induce", PTB / "train", *flags.split(), "-o", path)
    return path


def one_sentence(grammars, words):
    """The commands take turns, and the quickest run of each counts."""
    jobs = {flags: (path, " ".join(words)) for flags, path in grammars.items()}
    jobs["toy"] = (GRAMMARS / "kids.cfg", "kids saw birds with fish")
    rounds = [{name: command("parse", *job)[1] for name, job in jobs.items()} for _ in range(3)]
    least = {name: min(seconds[name] for seconds in rounds) for name in jobs}
    print(f"One sentence from the command line, a toy grammar: {least['toy']:.2f} s")
    for flags in grammars:
        print(
            f"  {len(words)} words, cky induce {flags or 'with no flag'}: {least[flags]:.2f} s,"
            f" {least[flags] / least['toy']:.1f} times as long"
        )


def viterbi_seconds(grammar, sentences):
    """NLTK's time for a sentence. It must find the same probability."""
    viterbi = nltk.ViterbiParser(as_nltk(grammar), max_time=None)
    total = 0
    for words in sentences:
        [tree], seconds = timed(
            lambda w: list(viterbi.parse(w)), read_sentence(words, grammar).words
        )
        assert abs(tree.prob() / cky.parse(grammar, words).best - 1) < 1e-6
        total += seconds
    return total / len(sentences)


def best_parse(path, sentences):
    grammar = cky.load_grammar(path)
    _, first = timed(lambda: cky.parse(grammar, sentences[0]).trees())
    trees, seconds = timed(lambda: [cky.parse(grammar, words).trees() for words in sentences * 5])
    one_core = seconds / len(trees)

    batch = sentences * (BATCH_SENTENCES // len(sentences) + 1)
    file = path.with_name("batch.txt")
    file.write_text("".join(" ".join(words) + "\n" for words in batch))
    output, seconds = command("parse", path, "--input", file)
    assert [nltk.Tree.fromstring(line).leaves() for line in output.splitlines()] == batch
    all_cores = seconds / len(batch)

    theirs = viterbi_seconds(grammar, sentences[:VITERBI_SENTENCES])
    print(
        f"Best parse, 20 words, Markov order 2, {len(grammar.rules):,} rules:"
        f" ViterbiParser {theirs:.1f} s a sentence"
    )
    print(
        f"  One core, after {first:.2f} s for the first: {1000 * one_core:.1f} ms,"
        f" {theirs / one_core:,.0f} times as fast"
    )
    print(
        f"  cky parse --input, {len(batch):,} sentences, loading included, all cores:"
        f" {1000 * all_cores:.1f} ms, {theirs / all_cores:,.0f} times as fast"
    )


def atis():
    cases = re.findall(
        r"^(\d+) : (.*)", (DATA / "atis" / "atis_sentences.txt").read_text("latin-1"), re.M
    )
    grammar = cky.load_grammar(DATA / "atis" / "atis.cfg")
    cases = [(int(n), text.split()) for n, text in cases if grammar.words.issuperset(text.split())]
    counts, ours = timed(lambda: [cky.parse(grammar, words).count for _, words in cases])
    assert counts == [n for n, _ in cases]
    parser = nltk.LeftCornerChartParser(
        nltk.CFG.fromstring((DATA / "atis" / "atis.cfg").read_text("latin-1"))
    )
    _, theirs = timed(lambda: [parser.chart_parse(words).num_edges() for _, words in cases])
    print(f"Counting the parses of {len(cases)} ATIS sentences, compiling included: {ours:.2f} s")
    print(f"  LeftCornerChartParser's charts {theirs:.1f} s: {theirs / ours:.0f} times as long")


def long_sentence(text, words):
    _, seconds = timed(lambda: cky.parse(text, words).trees())
    print(
        f"{len(words)} words, parents and Markov order 2, from a cold start: {seconds:.1f} s, whole"
        f" process {peak_megabytes():.0f} MB"
    )


def training(times):
    text = "".join(path.read_text() for path in sorted((PTB / "train").iterdir())) * times
    grammar, seconds = timed(
        lambda: induce(normalise_treebank(each_tree(text)), InductionOptions(True, 2))
    )
    print(
        f"Estimating from {times} × the sample ({len(text) / 1e6:.0f} MB): {seconds:.1f} s,"
        f" {peak_megabytes():.0f} MB, {len(grammar.rules):,} rules"
    )


def alone(function, *arguments):
    """In a process of its own, so that its peak memory is its own."""
    process = multiprocessing.get_context("forkserver").Process(target=function, args=arguments)
    process.start()
    process.join()
    assert process.exitcode == 0


def main():
    if not DATA.is_dir():
        sys.exit("These benchmarks need the public data in ../shared/data.")
    alone(training, 1)
    alone(training, 10)
    atis()
    with tempfile.TemporaryDirectory() as folder:
        grammars = {flags: induced(Path(folder), flags) for flags in (PARENTS, MARKOV, "")}
        text = grammars[PARENTS].read_text()
        words = held_out(40)[0]
        alone(long_sentence, text, words)
        alone(long_sentence, text, (words * 7)[:250])
        sentences = held_out(20)
        one_sentence(grammars, sentences[0])
        best_parse(grammars[MARKOV], sentences)


if __name__ == "__main__":
    main()
