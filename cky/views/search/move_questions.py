"""The question of which move recursive descent, or shift-reduce, makes next."""

from collections.abc import Sequence

from cky.grammar.model import Word, spell
from cky.parsers.search.search import SearchStep
from cky.parsers.search.space import MATCH, SHIFT, Move, Op, S, SearchSpace
from cky.scene.question import Question
from cky.support.wording import listed, quoted
from cky.views.grammars.choices import one_of
from cky.views.search.search_captions import move_name

WRONG_MOVES_OFFERED = 3  # of each kind, among the options of a question

_DESCENT = "Recursive descent works on the first subgoal, and tries rules in the order written."
_SHIFT_REDUCE = "This parser tries reductions in the order written, and only then a shift."
_TRIED = "That move was tried from here before."


def move_question(space: SearchSpace[S], before: SearchStep[S]) -> Question | None:
    """The move that follows this step. A dead end has none, as its caption says what follows."""
    if not before.untried:
        return None
    state = before.state
    moves = space.moves(state)
    tried = moves[: len(moves) - len(before.untried)]
    right, *later = before.untried
    wrong = _illegal_moves(space, state, moves)
    wrong |= dict.fromkeys(tried[-1:], _TRIED)
    wrong |= {move: _why_later(move, right) for move in later[:WRONG_MOVES_OFFERED]}
    named = {move_name(space, state, move): why for move, why in wrong.items()}
    named["backtrack"] = "The parser goes back only when no move is left, however bad things look."
    prompt = _prompt(space, state, tried)
    name = move_name(space, state, right)
    policy = _DESCENT if space.is_top_down else _SHIFT_REDUCE
    explanation = f"{policy} The first move not yet tried is to {name}."
    return Question(prompt, one_of(prompt, name, named), explanation, hints=[policy])


def _prompt(space: SearchSpace[S], state: S, tried: Sequence[Move]) -> str:
    if space.is_top_down:
        prompt = f"Recursive descent has the subgoals {spell(state.symbols)}"
    elif state.symbols:
        prompt = f"Shift-reduce, which reduces when it can, has the stack {spell(state.symbols)}"
    else:
        prompt = "Shift-reduce, which reduces when it can, has an empty stack"
    remaining = " ".join(space.remaining_words(state))
    prompt += f", with {quoted(remaining) if remaining else 'nothing'} left to read."
    if tried:
        prompt += f" Tried from here: {listed(move_name(space, state, move) for move in tried)}."
    return f"{prompt} What is its next move?"


def _why_later(move: Move, right: Move) -> str:
    if move == SHIFT:
        return f"{right.rule} fits the top of the stack, and reductions are tried first."
    return f"That is kept for later: {right.rule} is written before it."


def _illegal_moves(space: SearchSpace[S], state: S, legal: Sequence[Move]) -> dict[Move, str]:
    """Moves that look possible, and are not."""
    wrong = _early_moves(space, state) if space.is_top_down else _early_reductions(space, state)
    illegal = [move for move in wrong if move not in legal]
    return {move: wrong[move] for move in illegal[:WRONG_MOVES_OFFERED]}


def _early_moves(space: SearchSpace[S], state: S) -> dict[Move, str]:
    first, *others = state.symbols
    wrong = {}
    if space.remaining_words(state):
        wrong[MATCH] = f"The first subgoal, {first}, is a category. Only a word can be matched."
    for symbol in others[:1]:
        if isinstance(symbol, str) and (rules := space.grammar.by_lhs.get(symbol)):
            wrong[Move(Op.EXPAND, rules[0])] = f"{symbol} must wait: the first subgoal is {first}."
    return wrong


def _early_reductions(space: SearchSpace[S], state: S) -> dict[Move, str]:
    """Reductions by rules that use the top of the stack, or the next word."""
    grammar = space.grammar
    ahead = [Word(word) for word in space.remaining_words(state)[:1]]
    wrong = {}
    for symbol in [*ahead, *state.symbols[-1:]]:
        for number in grammar.uses.get(symbol, [])[:WRONG_MOVES_OFFERED]:
            rule = grammar.rules[number]
            wrong[Move(Op.REDUCE, rule)] = f"The stack does not end in {spell(rule.rhs)}."
    return wrong
