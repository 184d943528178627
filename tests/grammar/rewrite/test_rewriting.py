import itertools

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from cky.errors import CkyError, LimitError
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.grammar.probabilities import improper_sums, normalised
from cky.grammar.rewrite.left_factoring import left_factor
from cky.grammar.rewrite.left_recursion import remove_left_recursion
from cky.grammar.rewrite.rewriting import Rewriting
from cky.grammar.rewrite.useless_symbols import drop_unproductive, drop_unreachable
from cky.support.trees import leaves, preorder
from cky.treebank.rule_counts import rules_in
from tests.helpers import DATA, brute_force, grammars, needs_data, outcome, total_by_iteration

USELESS = [drop_unproductive, drop_unreachable]
CHAINS = [
    [remove_left_recursion],
    [left_factor],
    USELESS,
    [remove_left_recursion, left_factor],
    [*USELESS, remove_left_recursion, drop_unreachable, left_factor],
]
WORDS = [list(words) for n in range(4) for words in itertools.product("ab", repeat=n)]


@st.composite
def tangled_grammars(draw):
    """Few words, many empty rules, and categories that may never end or have no rules."""
    symbol = st.sampled_from([*"SABCSABC", Word("a"), Word("b")])
    shape = st.tuples(st.sampled_from("SABC"), st.lists(symbol, max_size=3).map(tuple))
    shapes = dict.fromkeys([*draw(st.lists(shape, min_size=3, max_size=8)), ("S", (Word("a"),))])
    return Grammar(
        tuple(Rule(lhs, rhs, 0.9 / len(shapes)) for lhs, rhs in shapes), "S", "probability"
    )


def rewritten(grammar, passes):
    try:
        return Rewriting(grammar, passes, 300)
    except LimitError:
        assume(False)


def lowest_costs(grammar, longest=3):
    """Each short sentence with its cost, by joining phrases until nothing changes."""
    phrases = {Word(word): {(word,): 0} for word in grammar.words}
    changed = True
    while changed:
        changed = False
        for lhs, rhs, weight in grammar.rules:
            rows = [((), weight if grammar.weights == "cost" else 0)]
            for symbol in rhs:
                pairs = itertools.product(rows, phrases.get(symbol, {}).items())
                rows = [(u + v, c + d) for (u, c), (v, d) in pairs if len(u + v) <= longest]
            for words, cost in rows:
                if cost < phrases.setdefault(lhs, {}).get(words, float("inf")):
                    phrases[lhs][words] = cost
                    changed = True
    return phrases.get(grammar.start, {})


def left_recursive(grammar):
    """The categories that begin with themselves, by a plain transitive closure."""
    empty, begins = set(), set()
    for _ in grammar.categories:
        empty |= {lhs for lhs, rhs, _ in grammar.rules if empty.issuperset(rhs)}
    for lhs, rhs, _ in grammar.rules:
        begins |= {(lhs, X) for k, X in enumerate(rhs) if empty.issuperset(rhs[:k])}
    for B in grammar.categories:
        begins |= {(A, C) for A, X in begins if X == B for Y, C in begins if Y == B}
    return {A for A, B in begins if A == B}


def rules_after(text, *passes):
    return [str(rule) for rule in Rewriting(read_grammar(text), passes).result.rules]


@given(grammars() | tangled_grammars(), st.sampled_from(CHAINS))
def test_the_language_and_costs_stay_and_the_fault_is_gone(grammar, passes):
    result = rewritten(grammar, passes).result
    assert lowest_costs(result) == lowest_costs(grammar)
    assert read_grammar(str(result)) == result
    if remove_left_recursion in passes:
        assert not left_recursive(result)
    if left_factor in passes:
        beginnings = [(lhs, rhs[:1]) for lhs, rhs, _ in result.rules]
        assert len(set(beginnings)) == len(beginnings)
    if drop_unproductive in passes:
        used = {X for _, rhs, _ in result.rules for X in rhs if isinstance(X, str)}
        assert used | {"S"} == set(result.by_lhs)
    assert Rewriting(result, passes).result is result


@given(
    grammars(["probability"]) | tangled_grammars(), st.sampled_from(CHAINS), st.sampled_from(WORDS)
)
def test_a_sentence_keeps_its_total_probability(grammar, passes, words):
    result = rewritten(grammar, passes).result
    assert total_by_iteration(result, words) == approx(total_by_iteration(grammar, words))


@given(grammars(["probability"]), st.sampled_from(CHAINS))
def test_a_proper_grammar_stays_proper(grammar, passes):
    assert not improper_sums(rewritten(normalised(grammar), passes).result)


@given(grammars() | tangled_grammars(), st.sampled_from(CHAINS))
def test_restored_trees_are_in_the_original_rules(grammar, passes):
    rewriting = rewritten(grammar, passes)
    for words in lowest_costs(grammar):
        for tree, _ in itertools.islice(outcome(rewriting.result, list(words)).derivations(), 3):
            restored = rewriting.restore(tree)
            assert (restored.label(), restored.leaves()) == ("S", list(words))
            assert {rule[:2] for rule in rules_in(restored)} <= {r[:2] for r in grammar.rules}


@given(grammars() | tangled_grammars())
def test_only_left_recursive_categories_are_touched(grammar):
    result = rewritten(grammar, [remove_left_recursion]).result
    for A in set(grammar.by_lhs) - left_recursive(grammar):
        assert result.by_lhs[A] == grammar.by_lhs[A]


@given(st.sampled_from(["aaab", "abab", "abba"]))
def test_every_tree_of_an_ambiguous_sentence_comes_back(sentence):
    grammar = read_grammar("S -> S A | A 'b' | 'a'\nA -> S 'b' | A A | 'a' | 'a' 'b'")
    words = list(sentence)
    rewriting = Rewriting(grammar, [remove_left_recursion, left_factor])
    trees = [rewriting.restore(tree) for tree, _ in outcome(rewriting.result, words).derivations()]
    expected = [text for text, _, _ in brute_force(grammar, words)]
    assert len(expected) > 1
    assert sorted(tree.pformat(margin=999) for tree in trees) == sorted(expected)


def test_expressions_come_out_as_in_the_textbook():
    text = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | 'id'"
    assert "; ".join(rules_after(text, remove_left_recursion, left_factor)) == (
        "E → T E′; E′ → + T E′; E′ → ε; T → F T′; T′ → * F T′; T′ → ε; F → ( E ); F → id"
    )


def test_indirect_recursion_comes_out_as_in_the_textbook():
    text = "S -> A 'a' | 'b'\nA -> A 'c' | S 'd' | ε"
    assert "; ".join(rules_after(text, remove_left_recursion)) == (
        "S → A a; S → b; A → A′; A → b d A′; A′ → c A′; A′ → a d A′; A′ → ε"
    )


def test_the_longest_prefix_goes_first():
    assert "; ".join(rules_after("S -> 'a' 'b' | 'a' 'b' 'c' | 'a' 'd'", left_factor)) == (
        "S → a S′′; S′ → c; S′ → ε; S′′ → d; S′′ → b S′"
    )


def test_new_names_clash_with_nothing():
    text = "E -> E 'a' | E′ | E''\nE′ -> 'b'\nE'' -> 'c'"
    assert "E′3 → a E′3" in rules_after(text, remove_left_recursion)


@pytest.mark.parametrize(
    "text",
    [
        "S -> S 'a' [1] | S 'b' [0.7] | 'a' [0.9] | 'b' [0.8]",
        "S -> S 'a' [1] | 'a' [0] | 'a' 'b' [0]",
        "S -> 'a' 'a' [0.9] | 'a' 'b' [0.9]",
    ],
)
def test_improper_and_zero_probabilities_are_kept(text):
    grammar = read_grammar(text)
    result = read_grammar(str(Rewriting(grammar, [remove_left_recursion, left_factor]).result))
    for words in WORDS:
        assert total_by_iteration(result, words) == approx(total_by_iteration(grammar, words))


@pytest.mark.parametrize(
    "text, message",
    [
        ("S -> S 'a'", "derives no sentence"),
        ("S -> A [1] | 'a' [0.5]\nA -> S [1]", "cycle from A to A diverges"),
        ("S -> S S [0.9] | ε [0.9] | 'a' [0.1]", "S can be empty diverges"),
        ("S -> S [0.9] | 'a' [0.9]", "above 1"),
        ("S -> S 'a' | " + "'b' " * 100, "101 symbols"),
    ],
)
def test_what_is_refused(text, message):
    with pytest.raises(CkyError, match=message):
        Rewriting(read_grammar(text), [remove_left_recursion])


def test_a_long_cycle_and_a_deep_tree_need_no_recursion():
    chain = "".join(f"A{k + 1} -> A{k}\n" for k in range(1100))
    rewriting = Rewriting(read_grammar(f"A0 -> 'b' | A1100 'a'\n{chain}"), [remove_left_recursion])
    restored = rewriting.restore(outcome(rewriting.result, "b a a").first[0])
    assert leaves(restored) == ["b", "a", "a"]
    assert sum(1 for _ in preorder(restored)) == 2 * 1101 + 1 + 3


@needs_data
@pytest.mark.parametrize("path", ["atis/atis.cfg", "jhu/wallstreet.gr"])
def test_a_blow_up_is_refused(path):
    with pytest.raises(LimitError, match="limit of 20,000 rules.* had grown from .* Earley"):
        Rewriting(load_grammar(DATA / path), [remove_left_recursion])
