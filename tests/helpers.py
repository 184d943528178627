"""What tests share: paths, random grammars, and a brute-force parser that uses nothing of cky's."""

import json
import math
from pathlib import Path

import pytest
from hypothesis import assume
from hypothesis import strategies as st

from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.grammar.sentence import read_sentence
from cky.parsers.algorithms import run
from cky.parsers.options import Options

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "tests" / "examples"
DATA = ROOT.parent / "shared" / "data"
needs_data = pytest.mark.skipif(
    not DATA.is_dir(), reason="the public data in ../shared/data is absent"
)


def lines(name):
    return [json.loads(line) for line in (EXAMPLES / name).read_text("utf-8").splitlines()]


def example(name):
    return load_grammar(ROOT / "grammars" / f"{name}.cfg")


def outcome(grammar, sentence, algorithm="cky", **options):
    grammar = read_grammar(grammar) if isinstance(grammar, str) else grammar
    return run(algorithm, grammar, read_sentence(sentence, grammar), Options(**options))


@st.composite
def grammars(draw, weights=("probability", "cost", "none"), shortest=0):
    """Small grammars with long rules, words inside rules, unary cycles and empty rules."""
    kind = draw(st.sampled_from(weights))
    symbol = st.sampled_from(["S", "A", "B", Word("a"), Word("b")])
    shape = st.tuples(
        st.sampled_from("SAB"), st.lists(symbol, min_size=shortest, max_size=3).map(tuple)
    )
    lexicon = [("S", ("A", "B")), ("A", (Word("a"),)), ("B", (Word("b"),))]
    shapes = list(dict.fromkeys(lexicon + draw(st.lists(shape, min_size=2, max_size=7))))
    sizes = [draw(st.integers(1, 5)) for _ in shapes]
    rules = []
    for (lhs, rhs), size in zip(shapes, sizes):
        total = sum(s for (other, _), s in zip(shapes, sizes) if other == lhs)
        weight = {"probability": size / (total + 1), "cost": float(size - 1), "none": None}[kind]
        rules.append(Rule(lhs, rhs, weight))
    return Grammar(tuple(draw(st.permutations(rules))), "S", kind)


sentences = st.lists(st.sampled_from("ab"), max_size=4)


def brute_force(grammar, words, turns=1):
    """Every tree as (brackets, rules, constituents), no item over `turns` deep in itself."""
    budget = [60_000]

    def trees(symbol, i, j, above):
        budget[0] -= 1
        assume(budget[0] > 0)
        if isinstance(symbol, Word):
            if list(words[i:j]) == [symbol.text]:
                yield symbol.text, (), ()
        elif above.count((symbol, i, j)) < turns:
            for rule in grammar.rules:
                if rule.lhs == symbol:
                    for texts, rules, items in rows(rule.rhs, i, j, (*above, (symbol, i, j))):
                        yield (
                            f"({symbol} {' '.join(texts)})",
                            (rule, *rules),
                            ((i, j, symbol), *items),
                        )

    def rows(symbols, i, j, above):
        if not symbols:
            if i == j:
                yield (), (), ()
            return
        for k in range(i, j + 1) if len(symbols) > 1 else [j]:
            for text, rules, items in trees(symbols[0], i, k, above):
                for texts, more_rules, more_items in rows(symbols[1:], k, j, above):
                    yield (text, *texts), rules + more_rules, items + more_items

    return list(trees(grammar.start, 0, len(words), ()))


def weight_of(grammar, rules):
    weights = [rule.weight for rule in rules]
    if grammar.weights == "none":
        return None
    return sum(weights) if grammar.weights == "cost" else math.prod(weights)


def total_by_iteration(grammar, words, rounds=300):
    """P(words), by applying the rules to a table of spans until it stops changing."""
    n = len(words)
    table = {(Word(word), i, i + 1): 1.0 for i, word in enumerate(words)}

    def row(symbols, i, j):
        if not symbols:
            return float(i == j)
        firsts = ((k, table.get((symbols[0], i, k))) for k in range(i, j + 1))
        return sum(first * row(symbols[1:], k, j) for k, first in firsts if first)

    for length in range(n + 1):
        for i in range(n - length + 1):
            for _ in range(rounds):
                new = {
                    (lhs, i, i + length): sum(r.weight * row(r.rhs, i, i + length) for r in rules)
                    for lhs, rules in grammar.by_lhs.items()
                }
                settled = all(abs(v - table.get(key, 0)) <= 1e-13 * v for key, v in new.items())
                table.update(new)
                if settled:
                    break
    return table.get((grammar.start, 0, n), 0.0)
