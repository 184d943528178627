"""What the search scenes say about a move, a dead end and a stop."""

from cky.grammar.model import Word, spell
from cky.parsers.algorithms import SearchOutcome
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search import Move, SearchSpace, State, Step
from cky.parsers.search.top_down import TopDown
from cky.scene.markup import tint
from cky.scene.step import Role
from cky.support.wording import counted, listed, quoted

CODE = {
    "recursive-descent": {
        "": "subgoals = [start symbol]",
        "E": "first subgoal is a category: expand it,\n  and keep its other rules for later",
        "M": "it is the next word: match it",
        "B": "stuck: go to the latest backtrack point",
    },
    "shift-reduce": {
        "": "stack = []",
        "R": "a rule fits the top of the stack: reduce,\n  and keep the other moves for later",
        "S": "otherwise: shift the next word",
        "B": "stuck: go to the latest backtrack point",
    },
}


def move_name(space: SearchSpace, state: State, move: Move) -> str:
    if move.rule:
        return f"{'expand' if move.op == 'E' else 'reduce'} {move.rule}"
    return f"{'match' if move.op == 'M' else 'shift'} {quoted(space.words[state.position])}"


def made(space: SearchSpace, step: Step, before: State) -> str:
    """The move that led to this step."""
    op, rule, _ = step.move
    if op == "B":
        return (
            f"Backtrack to step {step.source}, where"
            f" {counted(len(step.choices), 'move is', 'moves are')} still untried."
        )
    if op == "E" and rule:
        matched = space.words[before.position : step.state.position]
        return (
            f"Expand {tint(Role.CURRENT, rule.lhs)} by {tint(Role.NEW, rule)}."
            + f" {quoted(' '.join(matched))} matches the input." * bool(matched)
        )
    if op == "R" and rule:
        return f"Reduce {tint(Role.LEFT, spell(rule.rhs))} to {tint(Role.NEW, rule.lhs)} by {rule}."
    word = tint(Role.NEW, quoted(space.words[before.position]))
    return (
        f"Match {word}: it is the next word, so both are used up."
        if op == "M"
        else f"Shift {word} onto the stack."
    )


def conflict(space: SearchSpace, step: Step) -> str:
    if len(step.choices) < 2 or step.move.op == "B":
        return ""
    kind = "Shift-reduce" if step.choices[-1].op == "S" else "Reduce-reduce"
    return (
        f" {tint(Role.CURRENT, f'{kind} conflict')}:"
        f" {listed((move_name(space, step.state, m) for m in step.choices), 3, 'or')}."
    )


def dead_end(space: SearchSpace, state: State) -> str:
    """Why no move is possible."""
    left = space.words[state.position :]
    if not isinstance(space, RecursiveDescent):
        return (
            "no rule joins any more"
            if left
            else f"no rule fits, and the stack is not just {space.grammar.start}"
        )
    if not state.goals:
        return f"the tree is finished, but {quoted(left[0])} is left over"
    if isinstance(space, TopDown) and space.too_long(state):
        needs = space.needs(state)
        if needs == float("inf"):
            return "a subgoal can never end in words"
        return f"pruned, as it needs {counted(int(needs), 'more word')} with {len(left)} left"
    first = state.goals[0].symbol
    if isinstance(first, Word):
        return (
            f"{quoted(first)} is not the next word, {quoted(left[0])}"
            if left
            else f"the input has ended before {quoted(first)}"
        )
    return (
        f"no rule of {first} begins with {quoted(left[0])}"
        if left
        else f"{first} has no rule that fits"
    )


def loop(outcome: SearchOutcome) -> str:
    rules = listed(outcome.loop)
    if isinstance(outcome.space, RecursiveDescent):
        return (
            f"Left recursion: by {rules}, {outcome.loop[0].lhs} comes back as its own first subgoal"
            " before any word is matched"
        )
    if any(not rule.rhs for rule in outcome.loop):
        return f"An empty rule fits any stack, so {rules} can be applied for ever"
    return f"A unary cycle: {rules} can be applied in turn for ever"


def ending(outcome: SearchOutcome) -> str:
    found = sum(step.parse for step in outcome.steps)
    undecided = (
        f"It has found {counted(found, 'parse')}; there may be more."
        if found
        else "That says nothing about whether there is a parse."
    )
    if outcome.stopped == "loop":
        return f"{loop(outcome)}. The search gave that up after a few turns. {undecided}"
    if outcome.stopped == "limit":
        return f"The search stopped at its limit of {len(outcome.steps):,} steps. {undecided}"
    if outcome.stopped == "greedy":
        return f"A greedy parser keeps no backtrack points, so it stops here. {undecided}"
    return (
        "Every choice has been tried. The sentence has"
        f" {counted(found, 'parse') if found else 'no parse'}."
    )
