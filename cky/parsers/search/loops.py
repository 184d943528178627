"""Loops that would keep a search from ending: left recursion, unary cycles and empty rules.

Each function returns the rules of one turn of the loop, or () if there is no loop. A search is
let go round a few times, so that the loop can be seen in its steps.
"""

from cky import limits
from cky.grammar.model import Rule
from cky.parsers.search.goals import Expansion, Goals
from cky.parsers.search.stack import Node, Stack


def left_recursion(state: Goals, progress: float, words_left: int) -> tuple[Rule, ...]:
    """The first subgoal stands under itself again and again, with no word matched in between.

    That is a loop if the turns made no progress, or are too many for the words that are left.
    """
    ancestors = _ancestors_at_this_word(state)
    turns = [k for k, above in enumerate(ancestors) if above.rule.lhs == state.goals[0].symbol]
    if len(turns) < limits.LOOP_TURNS:
        return ()
    no_progress = ancestors[turns[limits.LOOP_TURNS - 1]].progress == progress
    too_deep = len(turns) >= limits.LOOP_TURNS + words_left
    if not (no_progress or too_deep):
        return ()
    latest_turn = ancestors[: turns[0] + 1]
    return tuple(expansion.rule for expansion in reversed(latest_turn))


def _ancestors_at_this_word(state: Goals) -> list[Expansion]:
    """The expansions above the first subgoal that began at the current word, nearest first."""
    ancestors = []
    ancestor = state.goals[0].parent if state.goals else None
    while ancestor and ancestor.position == state.position:
        ancestors.append(ancestor)
        ancestor = ancestor.goal.parent
    return ancestors


def endless_reduction(state: Stack) -> tuple[Rule, ...]:
    """A category is built over itself again and again, or empty constituents pile up."""
    if not state.nodes or state.nodes[-1].rule is None:
        return ()
    top = state.nodes[-1]
    chain = _chain_over_same_words(top)
    turns = [k for k, node in enumerate(chain) if node.symbol == top.symbol]
    if len(turns) > limits.LOOP_TURNS:
        latest_turn = chain[: turns[1]]
        return _rules_of(latest_turn + _empty_side_branches(latest_turn, chain[1:]))
    if _empty_copies_of_top(state) > limits.LOOP_TURNS:
        return _rules_of(chain)
    return ()


def _chain_over_same_words(top: Node) -> list[Node]:
    """The node, its first child that is a category over the same words, that one's, and so on."""
    chain = [top]
    for node in chain:  # the chain grows on the way
        for child in node.children:
            if child.rule and child.start == top.start and child.end == top.end:
                chain.append(child)
                break
    return chain


def _empty_side_branches(parents: list[Node], next_in_chain: list[Node]) -> list[Node]:
    """All nodes that hang beside the chain. The chain has the words, so these are empty."""
    nodes = []
    for parent, in_chain in zip(parents, next_in_chain):
        nodes += [child for child in parent.children if child is not in_chain]
    for node in nodes:  # the list grows on the way
        nodes += node.children
    return nodes


def _empty_copies_of_top(state: Stack) -> int:
    """How many of the empty constituents on top of the stack have the topmost's category."""
    copies = 0
    for node in reversed(state.nodes):
        if node.start < node.end:
            break
        if node.symbol == state.nodes[-1].symbol:
            copies += 1
    return copies


def _rules_of(nodes: list[Node]) -> tuple[Rule, ...]:
    return tuple(dict.fromkeys(node.rule for node in nodes if node.rule))
