"""What the search scenes say about a move, a dead end and a stop."""

from cky.grammar.model import spell
from cky.parsers.search.bottom_up import BottomUp
from cky.parsers.search.goals import Goals
from cky.parsers.search.search import SearchStep
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.search.space import SHIFT, DeadEnd, Move, Op, S, SearchSpace
from cky.parsers.search.top_down import TopDown
from cky.parsers.stopping import StopReason
from cky.scene.marks import Role
from cky.scene.markup import tint
from cky.support.wording import counted, listed, quoted

CONFLICT_MOVES_NAMED = 3  # moves that the caption of a conflict names

_VERBS = {Op.EXPAND: "expand", Op.MATCH: "match", Op.SHIFT: "shift", Op.REDUCE: "reduce"}


def move_name(space: SearchSpace[S], state: S, move: Move) -> str:
    """A move from this state, such as "reduce NP → Det N"."""
    operand = move.rule or quoted(space.words[state.position])
    return f"{_VERBS[move.op]} {operand}"


def start_caption(space: SearchSpace[S]) -> str:
    if space.is_top_down:
        return f"Start from {space.grammar.start}, and work down to the words."
    return f"Start from the words, and work up to {space.grammar.start}."


def move_caption(space: SearchSpace[S], step: SearchStep[S], before: S) -> str:
    """The move that led from the state `before` to this step."""
    op, rule, shifts = step.move
    if op is Op.BACKTRACK:
        untried = counted(len(step.untried), "move is", "moves are")
        return f"Backtrack to step {step.source}, where {untried} still untried."
    if rule is None:
        word = tint(Role.NEW, quoted(space.words[before.position]))
        if op is Op.MATCH:
            return f"Match {word}: it is the next word, so both are used up."
        return f"Shift {word} onto the stack."
    if op is Op.REDUCE:
        reduction = f"{tint(Role.LEFT, spell(rule.rhs))} to {tint(Role.NEW, rule.lhs)} by {rule}"
        if shifted := space.remaining_words(before)[:shifts]:
            return f"Shift {quoted(' '.join(shifted))}, then reduce {reduction}."
        return f"Reduce {reduction}."
    caption = f"Expand {tint(Role.CURRENT, rule.lhs)} by {tint(Role.NEW, rule)}."
    if matched := space.words[before.position : step.state.position]:
        caption += f" {quoted(' '.join(matched))} matches the input."
    return caption


def conflict_caption(space: SearchSpace[S], step: SearchStep[S]) -> str:
    """The choice that a shift-reduce parser has among several moves."""
    kind = "Shift-reduce" if step.untried[-1] == SHIFT else "Reduce-reduce"
    names = [move_name(space, step.state, move) for move in step.untried]
    return f"{tint(Role.CURRENT, f'{kind} conflict')}: {listed(names, CONFLICT_MOVES_NAMED, 'or')}."


def dead_end_reason(space: SearchSpace[S], state: S) -> str:
    """Why no move is possible."""
    remaining = space.remaining_words(state)
    match space.dead_end(state):
        case DeadEnd.WORDS_LEFT_OVER:
            return f"the tree is finished, but {quoted(remaining[0])} is left over"
        case DeadEnd.WRONG_WORD:
            return f"{quoted(state.symbols[0])} is not the next word, {quoted(remaining[0])}"
        case DeadEnd.INPUT_ENDED:
            return f"the input has ended before {quoted(state.symbols[0])}"
        case DeadEnd.NO_RULE_FOR_WORD:
            return f"no rule of {state.symbols[0]} begins with {quoted(remaining[0])}"
        case DeadEnd.NO_RULE_AT_END:
            return f"{state.symbols[0]} has no rule that fits"
        case DeadEnd.TOO_LONG:
            assert isinstance(space, TopDown) and isinstance(state, Goals)
            needed = counted(int(space.words_needed(state)), "more word")
            return f"pruned, as it needs {needed} with {len(remaining)} left"
        case DeadEnd.UNPRODUCTIVE:
            return "a subgoal can never end in words"
        case DeadEnd.NOTHING_JOINS:
            return f"no rule fits here, or at the next word, {quoted(remaining[0])}"
        case DeadEnd.NOT_START_SYMBOL if isinstance(space, BottomUp):
            return f"no rule fits at the right end, and the forest is not one {space.grammar.start}"
        case DeadEnd.NOT_START_SYMBOL:
            return f"no rule fits, and the stack is not just {space.grammar.start}"


def ending(outcome: SearchOutcome[S]) -> str:
    """Why the search ended, and what that says about the sentence."""
    found = outcome.parses_found
    if outcome.stopped is StopReason.LOOP:
        dropped = "That branch" if outcome.space.prunes_loops else "The whole search"
        reason = f"{_loop_description(outcome)}. {dropped} was given up."
    elif outcome.stopped is StopReason.LIMIT:
        steps = counted(outcome.options.max_steps, "step")
        reason = f"The search stopped at its limit of {steps}, counting the start."
    elif outcome.stopped is StopReason.CONFLICT:
        reason = "The table offers more than one move here, and this parser cannot try both."
    elif outcome.stopped is StopReason.GREEDY:
        reason = "A greedy parser keeps no backtrack points, so it stops here."
    else:
        parses = counted(found, "parse") if found else "no parse"
        return f"Every choice has been tried. The sentence has {parses}."
    if found:
        return f"{reason} It has found {counted(found, 'parse')}; there may be more."
    return f"{reason} That says nothing about whether there is a parse."


def _loop_description(outcome: SearchOutcome[S]) -> str:
    loop = outcome.loop
    if outcome.space.is_top_down:
        return (
            f"Left recursion: by {listed(loop)}, {loop[0].lhs} comes back as its own first subgoal"
            " before any word is matched"
        )
    empty_rules = [rule for rule in loop if not rule.rhs]
    if not empty_rules:
        return f"A unary cycle: {listed(loop)} can be applied for ever"
    description = f"An empty rule fits any stack, so {listed(empty_rules)} can be applied for ever"
    if others := [rule for rule in loop if rule.rhs]:
        description += f", in turn with {listed(others)}"
    return description
