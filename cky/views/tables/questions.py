"""A question whose answer is a set of words."""

from collections.abc import Callable, Sequence

from cky.grammar.model import Word
from cky.parsers.tables.first_follow import END, Lookahead, Sets
from cky.scene.marks import Marks
from cky.scene.question import GiveCategories, Question
from cky.views.tables.conflict_captions import lookahead_name

WORDS_TYPED = 6  # in one answer
WRONG_WORDS_EXPLAINED = 30


def words_question(
    sets: Sets,
    prompt: str,
    answer: Sequence[Lookahead],
    explanation: str,
    hint: str,
    why_not: Callable[[Lookahead], str],
    marks: Marks,
) -> list[Question]:
    """`why_not` ends a sentence about a wrong word. An answer that is hard to type is not asked."""
    if len(answer) > WORDS_TYPED or not all(map(_can_be_typed, answer)):
        return []
    wrong = [word for word in sets.lookaheads if word not in answer and _can_be_typed(word)]
    reasons = {
        str(word): f"No: {lookahead_name(word)} {why_not(word)}."
        for word in wrong[:WRONG_WORDS_EXPLAINED]
    }
    key = GiveCategories(dict.fromkeys(map(str, answer)), reasons)
    return [Question(prompt, key, explanation, marks, [hint])]


def _can_be_typed(lookahead: Lookahead) -> bool:
    return lookahead != Word(str(END)) and len(str(lookahead).split()) == 1
