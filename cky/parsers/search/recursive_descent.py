"""Recursive descent: expand the first subgoal, or match it against the next word.

goals      the subgoals: symbols still to be found, leftmost first
position   the number of words matched so far
value      the weight of the rules used so far

`search.backtrack` makes the moves, and keeps the backtrack points.
"""

from collections.abc import Sequence

from nltk import Tree

from cky.grammar.model import Grammar, Rule, Word
from cky.parsers.search.goals import Expansion, Goal, Goals, finished_with, partial_tree
from cky.parsers.search.loops import left_recursion
from cky.parsers.search.space import MATCH, DeadEnd, Move, Op, SearchSpace
from cky.support.trees import Bracket


class RecursiveDescent(SearchSpace[Goals]):
    is_top_down = True

    def __init__(self, grammar: Grammar, words: Sequence[str]) -> None:
        super().__init__(grammar, words)
        self.start = Goals((Goal(grammar.start),), 0, grammar.semiring.one)
        self._expansions = {
            category: [Move(Op.EXPAND, rule) for rule in rules]
            for category, rules in grammar.by_lhs.items()
        }
        self._matches = 0

    def moves(self, state: Goals) -> Sequence[Move]:
        """A category can be expanded by each of its rules. A word can be matched if it is next."""
        if not state.goals:
            return []
        first = state.goals[0].symbol
        if isinstance(first, Word):
            return [MATCH] if self.is_word_at(first, state.position) else []
        return self._expansions.get(first, [])

    def apply(self, state: Goals, move: Move) -> Goals:
        return self.expand(state, move.rule) if move.rule else self.match(state)

    def expand(self, state: Goals, rule: Rule) -> Goals:
        """Replace the first subgoal by the right side of one of its rules."""
        goals, position, value, latest, _ = state
        expansion = Expansion(goals[0], rule, position, self.progress(state), latest)
        last = len(rule.rhs) - 1
        subgoals = [Goal(symbol, expansion, k == last) for k, symbol in enumerate(rule.rhs)]
        built: tuple[Bracket, ...] = ()
        if not subgoals:  # an empty rule is finished at once
            built = (Bracket(rule.lhs, position, position), *finished_with(goals[0], position))
        value = self.times_rule(value, rule)
        return Goals((*subgoals, *goals[1:]), position, value, expansion, built)

    def match(self, state: Goals) -> Goals:
        """Consume the first subgoal and the next word, which are the same."""
        goals, position, value, latest, _ = state
        self._matches += 1
        built = finished_with(goals[0], position + 1)
        return Goals(goals[1:], position + 1, value, latest, built)

    def is_parse(self, state: Goals) -> bool:
        return not state.goals and state.position == len(self.words)

    def is_word_at(self, word: Word, position: int) -> bool:
        return position < len(self.words) and self.words[position] == word.text

    def can_match(self, state: Goals) -> bool:
        first = state.goals[0].symbol if state.goals else None
        return isinstance(first, Word) and self.is_word_at(first, state.position)

    def dead_end(self, state: Goals) -> DeadEnd:
        if not state.goals:
            return DeadEnd.WORDS_LEFT_OVER
        at_end = state.position == len(self.words)
        if isinstance(state.goals[0].symbol, Word):
            return DeadEnd.INPUT_ENDED if at_end else DeadEnd.WRONG_WORD
        return DeadEnd.NO_RULE_AT_END if at_end else DeadEnd.NO_RULE_FOR_WORD

    def progress(self, state: Goals) -> float:
        """A number that stays the same while a loop gets nowhere: the matches in all branches."""
        return self._matches

    def loop(self, state: Goals) -> tuple[Rule, ...]:
        return left_recursion(state, self.progress(state), len(self.words) - state.position)

    def trees(self, state: Goals) -> list[Tree | str]:
        return [partial_tree(self.grammar.start, state)]
