"""The parsers as a textbook gives them, written without cky's, and what these tests share."""

import itertools
from collections import Counter

from hypothesis import settings
from hypothesis import strategies as st

from cky.grammar.model import Word
from cky.grammar.notation.writer import write_grammar
from tests.helpers import grammars
from tests.shown import Shown, captions, scene_of

FEW = settings(max_examples=20)
GRAMMARS = grammars(shortest=1) | grammars()
WORDS = st.just(["a", "b"]) | st.lists(st.sampled_from("ab"), min_size=1, max_size=3)


def scene_for(view, grammar, words, **chosen):
    text = grammar if isinstance(grammar, str) else write_grammar(grammar)
    sentence = words if isinstance(words, str) else " ".join(words)
    return scene_of(view, chosen, grammar=text, sentence=sentence)


def last_caption(view, grammar, words, **chosen):
    return captions(scene_for(view, grammar, words, **chosen))[-1]


def spelt(symbols):
    return " ".join(map(str, symbols))


def brackets(tree):
    """A tree as `brute_force` writes it."""
    if isinstance(tree, str):
        return tree
    return f"({tree.label()} {' '.join(map(brackets, tree))})"


def code_lines(scene):
    return [line.text for line in Shown(scene, 0).panel("code").find("div") if line.parts]


def descent_moves(grammar, goals, words):
    if goals and isinstance(goals[0], Word):
        return [("M", goals[1:], words[1:])] if words[:1] == (goals[0].text,) else []
    rules = [rule for rule in grammar.rules if (rule.lhs,) == goals[:1]]
    return [("E", rule.rhs + goals[1:], words) for rule in rules]


def shift_reduce_moves(grammar, stack, words):
    moves = []
    for rule in grammar.rules:
        kept = len(stack) - len(rule.rhs)
        if kept >= 0 and stack[kept:] == rule.rhs:
            moves.append(("R", (*stack[:kept], rule.lhs), words))
    if words:
        moves.append(("S", (*stack, Word(words[0])), words[1:]))
    return moves


def backtracking_table(moves_of, grammar, symbols, words):
    """Each row of the table of steps, with the number of moves untried there."""
    numbers = itertools.count()

    def visit(op, symbols, words):
        number = next(numbers)
        moves = moves_of(grammar, symbols, words)
        yield [str(number), op, spelt(symbols), spelt(words)], len(moves)
        for k, move in enumerate(moves):
            if k:
                row = [str(next(numbers)), f"B{number}", spelt(symbols), spelt(words)]
                yield row, len(moves) - k
            yield from visit(*move)

    return visit("", symbols, tuple(words))


def checked_table(scene, table):
    """The textbook's rows for the scene's steps. The log and the counts in captions must agree."""
    expected = list(itertools.islice(table, len(scene.steps)))
    log = Shown(scene).panel(scene.log.name).rows[1:]
    assert log == [row for row, _ in expected]
    assert scene.summary.split(", ")[-1].split()[0] == str(len(log) - 1)
    for caption, ((_, op, _, _), untried) in zip(captions(scene), expected):
        if op.startswith("B"):
            assert caption.startswith(f"Backtrack to step {op[1:]}, where {untried} move")
    if "Every choice has been tried" in captions(scene)[-1]:
        assert next(table, None) is None
    return expected


def check_parses(scene, words, all_trees):
    """The exported trees are the parses found, and all there are if the search says so."""
    found = [n for n, caption in enumerate(captions(scene)) if "That is a parse" in caption]
    trees = [scene.trees[scene.tree_on_screen(n)] for n in found]
    assert len(trees) == len(scene.trees) == len(set(map(brackets, trees)))
    assert all(tree.leaves() == words for tree in trees)
    if "Every choice has been tried" in captions(scene)[-1]:
        expected = [text for text, _, _ in all_trees()]
        assert Counter(map(brackets, trees)) == Counter(expected)
        assert f"The sentence has {len(expected) or 'no'} parse" in captions(scene)[-1]
    return found


def earley_states(grammar, words):
    """The states (lhs, rhs, dot, start, end) that predict, scan and complete can make."""
    states = set()
    while True:
        expected = {(grammar.start, 0)}
        expected |= {(rhs[dot], j) for _, rhs, dot, _, j in states if dot < len(rhs)}
        found = {(Word(word), i, i + 1) for i, word in enumerate(words)}
        found |= {(lhs, i, j) for lhs, rhs, dot, i, j in states if dot == len(rhs)}
        made = {(r.lhs, r.rhs, 0, j, j) for r in grammar.rules for b, j in expected if b == r.lhs}
        for (lhs, rhs, dot, i, j), (symbol, start, end) in itertools.product(states, found):
            if (rhs[dot : dot + 1], j) == ((symbol,), start):
                made.add((lhs, rhs, dot + 1, i, end))
        if made == states:
            return states
        states = made


def state_text(lhs, rhs, dot, start, end):
    return spelt([lhs, "→", *rhs[:dot], "•", *rhs[dot:], f"{start},{end}"])


def entries(scene, step=-1):
    return [entry.text for entry in Shown(scene, step).panel("sets").find(".entry")]
