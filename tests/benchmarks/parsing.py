"""The kernel beside NLTK, on public data: `python -m tests.benchmarks.parsing`."""

import multiprocessing
import re
import resource
import sys
import time

import nltk

import cky
from cky.grammar.model import Word
from cky.grammar.sentence import read_sentence
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import each_tree, load_trees
from tests.helpers import DATA

PTB = DATA / "ptb-sample"
VITERBI_SENTENCES = 3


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


def best_parse():
    grammar = induce(
        normalise_treebank(load_trees([str(PTB / "train")])), InductionOptions(markov=2)
    )
    batch = held_out(20)
    _, first = timed(lambda: cky.parse(grammar, batch[0]).trees())
    results, ours = timed(
        lambda: [(r := cky.parse(grammar, words), r.trees())[0] for words in batch * 5]
    )
    ours /= len(results)
    viterbi, theirs = nltk.ViterbiParser(as_nltk(grammar), max_time=None), 0
    for words, result in zip(batch[:VITERBI_SENTENCES], results):
        [tree], seconds = timed(
            lambda w=words: list(viterbi.parse(read_sentence(w, grammar).words))
        )
        assert abs(tree.prob() / result.best - 1) < 1e-6
        theirs += seconds / VITERBI_SENTENCES
    print(
        f"Best parse, 20 words, Markov order 2, {len(grammar.rules):,} rules, one core:"
        f" {1000 * ours:.1f} ms a sentence after {first:.1f} s for the first"
    )
    print(f"  ViterbiParser {theirs:.1f} s: {theirs / ours:,.0f} times as long")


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
    text = str(
        induce(normalise_treebank(load_trees([str(PTB / "train")])), InductionOptions(True, 2))
    )
    words = held_out(40)[0]
    alone(long_sentence, text, words)
    alone(long_sentence, text, (words * 7)[:250])
    atis()
    best_parse()


if __name__ == "__main__":
    main()
