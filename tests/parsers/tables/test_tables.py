import itertools
from collections import defaultdict

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from lark.common import ParserConf
from lark.exceptions import GrammarError as LarkError
from lark.grammar import NonTerminal, Terminal
from lark.grammar import Rule as LarkRule
from lark.parsers.lalr_analysis import LALR_Analyzer

from cky import LimitError, read_grammar
from cky.grammar.analysis import fewest_words, unary_cycles, without_useless_rules
from cky.grammar.model import Grammar, Rule, Word
from cky.grammar.sentence import read_sentence
from cky.parsers.tables.classes import classes, parse_table
from cky.parsers.tables.examples import Examples
from cky.parsers.tables.table import Kind, Verb
from cky.parsers.tables.table_outcome import TableOutcome
from tests.helpers import outcome

LEFT_RECURSIVE = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | 'id'"
ASSIGNMENT = "S -> L '=' R | R\nL -> '*' R | 'id'\nR -> L"
NOT_LALR = "S -> 'a' A 'd' | 'b' B 'd' | 'a' B 'e' | 'b' A 'e'\nA -> 'c'\nB -> 'c'"
DANGLING = "S -> 'if' S | 'if' S 'else' S | 'x'"
STRINGS = [words for n in range(5) for words in itertools.product("abc", repeat=n)]


@st.composite
def sparse_grammars(draw):
    """With three words and few rules, many of these are free of conflicts."""
    symbol = st.sampled_from(["S", "A", "B", *map(Word, "abcabc")])
    sides = st.lists(st.lists(symbol, max_size=3).map(tuple), min_size=1, max_size=3, unique=True)
    rules = [Rule(A, rhs, float(k)) for A in "SAB" for k, rhs in enumerate(draw(sides))]
    grammar = Grammar(tuple(rules), "S", "cost")
    assume("S" in fewest_words(grammar))
    return grammar


def run(kind, grammar, words, resolves=False):
    return TableOutcome(kind, grammar, read_sentence(list(words), grammar), 300, resolves)


@pytest.mark.parametrize(
    ("text", "kinds", "lr0_states", "lr1_states"),
    [
        ("S -> C C\nC -> 'c' C | 'd'", "ll1 lr0 slr1 lalr1 lr1", 7, 10),
        (LEFT_RECURSIVE, "slr1 lalr1 lr1", 12, 22),
        (ASSIGNMENT, "lalr1 lr1", 10, 14),
        (NOT_LALR, "lr1", 13, 14),
        ("S -> A 'a' A 'b' | B 'b' B 'a'\nA ->\nB ->", "ll1 lalr1 lr1", 10, 10),
        (DANGLING, "", 7, 12),
    ],
)
def test_textbook_grammars_have_their_classes_and_sizes(text, kinds, lr0_states, lr1_states):
    grammar = read_grammar(text)
    assert [kind for kind, is_in in classes(grammar).items() if is_in] == kinds.split()
    assert len(parse_table(grammar, Kind.LALR1).rows) == lr0_states
    assert len(parse_table(grammar, Kind.LR1).rows) == lr1_states


@settings(max_examples=60)
@given(sparse_grammars())
def test_a_run_that_meets_no_conflict_agrees_with_cky(grammar):
    verdicts = classes(grammar)
    for words in STRINGS:
        cky = outcome(grammar, list(words))
        for kind in Kind:
            ours = run(kind, grammar, words)
            assert verdicts[kind] == (not ours.table.conflicts())
            assert not (verdicts[kind] and ours.stopped)
            if not ours.stopped:
                assert (ours.count, ours.trees(2)) == (cky.count, cky.trees(2))


@settings(max_examples=40)
@given(sparse_grammars(), st.sampled_from(Kind))
def test_resolving_conflicts_accepts_only_sentences_and_rejects_none(grammar, kind):
    for words in STRINGS[:40]:
        accepted = run(kind, grammar, words, resolves=True).accepted
        assert accepted in (None, outcome(grammar, list(words)).accepted)


def lark_finds_conflict(grammar):
    def symbol(s):
        return Terminal(s.text.upper() * 2) if isinstance(s, Word) else NonTerminal(s)

    rules = [LarkRule(NonTerminal(r.lhs), list(map(symbol, r.rhs))) for r in grammar.rules]
    try:
        LALR_Analyzer(ParserConf(rules, {}, [grammar.start]), strict=True).compute_lalr()
    except LarkError as error:
        assert "Reduce" in str(error)
        return True
    return False


@settings(max_examples=300)
@given(sparse_grammars())
def test_lalr_verdicts_are_larks(grammar):
    grammar = without_useless_rules(grammar)
    assume(not unary_cycles(grammar))  # Lark has no action for accepting, so none conflicts with it
    assert bool(parse_table(grammar, Kind.LALR1).conflicts()) == lark_finds_conflict(grammar)


@pytest.mark.parametrize("text", [LEFT_RECURSIVE, ASSIGNMENT, NOT_LALR, DANGLING])
def test_lalr_verdicts_on_textbook_grammars_are_larks(text):
    grammar = read_grammar(text)
    assert classes(grammar)[Kind.LALR1] != lark_finds_conflict(grammar)


@given(sparse_grammars())
def test_lalr_states_are_the_lr1_states_merged(grammar):
    merged = defaultdict(lambda: defaultdict(frozenset))
    for items in parse_table(grammar, Kind.LR1).items:
        for item, lookaheads in items.items():
            merged[frozenset(items)][item] |= lookaheads
    assert {frozenset(items): items for items in parse_table(grammar, Kind.LALR1).items} == merged


@settings(max_examples=60)
@given(sparse_grammars(), st.sampled_from(Kind))
def test_each_conflict_has_words_that_run_into_it(grammar, kind):
    table = parse_table(grammar, kind)
    examples = Examples(table)
    for conflict in table.conflicts():
        _, needed_in, example, is_sentence, is_met_first = examples.explain(conflict)
        assert is_sentence == (example in needed_in.values())
        assert all(outcome(grammar, list(e.words)).accepted for e in needed_in.values() if e)
        if kind in (Kind.LR1, Kind.LALR1):  # their lookaheads are exact
            assert all(needed_in.values())
        met = run(kind, grammar, example.words).first_conflict
        cells = [(conflict.row, word) for word in conflict.lookaheads]
        assert is_met_first == (met is not None and met.cell in cells)
        if len(table.conflicts()) == 1:
            assert is_met_first


def test_the_dangling_else_needs_each_action_in_some_sentence():
    table = parse_table(read_grammar(DANGLING), Kind.LALR1)
    [conflict] = table.conflicts()
    explanation = Examples(table).explain(conflict)
    assert {a.verb: " ".join(e.words) for a, e in explanation.needed_in.items()} == {
        Verb.SHIFT: "if x else x",
        Verb.REDUCE: "if if x else x",
    }
    assert explanation.example == (("if", "if", "x"), ("else", "x"))
    resolved = run(Kind.LALR1, table.grammar, explanation.example.words, resolves=True)
    assert str(resolved.trees(1)[0][0]) == "(S if (S if (S x) else (S x)))"
    assert (resolved.accepted, resolved.count) == (True, None)


def test_a_reduction_that_only_follow_allows_is_needed_by_no_sentence():
    table = parse_table(read_grammar(ASSIGNMENT), Kind.SLR1)
    [conflict] = table.conflicts()
    shift, reduction = Examples(table).explain(conflict).needed_in.values()
    assert (shift.words, reduction) == (("id", "=", "id"), None)


def test_an_automaton_that_doubles_with_each_rule_is_refused():
    n = 12
    rules = [f"S -> A{i}" for i in range(n)]
    rules += [f"A{i} -> 'a{j}' A{i}" for i in range(n) for j in range(n) if i != j]
    rules += [f"A{i} -> 'a{i}' 'b'" for i in range(n)]
    grammar = read_grammar("\n".join(rules))
    with pytest.raises(LimitError, match="automaton passes the limit"):
        parse_table(grammar, Kind.LR0)
    assert classes(grammar, 50) == dict.fromkeys(Kind) | {Kind.LL1: False}
