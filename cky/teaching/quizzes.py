"""A lesson's quiz, and its form as a [[quiz]] table. grading.py says which options are right."""

from dataclasses import asdict, dataclass, fields
from enum import StrEnum

from cky.errors import CkyError
from cky.support.numbers import read_number


class QuizKind(StrEnum):
    """What a quiz asks."""

    GIVEN_ANSWER = "given"  # anything: the quiz lists the right options itself
    ACCEPTED = "accepted"  # which of these sentences have a parse?
    AMBIGUOUS = "ambiguous"  # which have several?
    PARSE_COUNT = "count"  # how many parses does the sentence have?
    MISSING_PROBABILITY = "missing"  # what makes a category's rules sum to 1?
    PARENT_ANNOTATION = "parents"  # into how many symbols does it split a category?
    BACKPOINTER = "parts"  # from which entries is a chart entry built?


_NUMERIC_KINDS = (QuizKind.PARSE_COUNT, QuizKind.MISSING_PROBABILITY, QuizKind.PARENT_ANNOTATION)


@dataclass(frozen=True)
class Quiz:
    """The fields are the keys of a [[quiz]] table."""

    question: str
    options: tuple[str, ...]
    ask: QuizKind = QuizKind.GIVEN_ANSWER
    about: str = ""  # a category or an entry such as VP[1,3], where the kind of quiz needs one
    grammar: str = ""  # these three stand in for the lesson's own
    sentence: str = ""
    tree: str = ""
    answer: tuple[int, ...] = ()  # for a given answer: the right options, from 1
    why: str = ""  # for a given answer: its explanation

    def as_table(self) -> dict[str, object]:
        table = asdict(self) | {"ask": self.ask.value}
        return {key: value for key, value in table.items() if value}


def read_quiz(table: object, number: int) -> Quiz:
    try:
        return _quiz_from_table(table)
    except CkyError as error:
        raise CkyError(f"quiz {number}, {error}") from error


def _quiz_from_table(table: object) -> Quiz:
    if not isinstance(table, dict) or "question" not in table or "options" not in table:
        raise CkyError("question and options: a quiz needs both.")
    for key, value in table.items():
        _check_field(key, value)
    try:
        kind = QuizKind(table.get("ask", QuizKind.GIVEN_ANSWER))
    except ValueError:
        raise CkyError(f"ask: must be one of {', '.join(QuizKind)}.") from None
    options = tuple(table["options"])
    answer = tuple(table.get("answer", ()))
    answer_is_valid = answer and all(1 <= number <= len(options) for number in answer)
    if kind is QuizKind.GIVEN_ANSWER and not answer_is_valid:
        raise CkyError("answer: must list the right options by number, from 1.")
    if kind in _NUMERIC_KINDS and any(read_number(option) is None for option in options):
        raise CkyError("options: must be numbers for this kind of quiz.")
    texts = {key: value for key, value in table.items() if key not in ("ask", "options", "answer")}
    return Quiz(options=options, ask=kind, answer=answer, **texts)


def _check_field(key: str, value: object) -> None:
    if key not in (field.name for field in fields(Quiz)):
        raise CkyError(f"{key}: there is no such field.")
    if key == "options":
        if not _is_list_of(str, value):
            raise CkyError("options: must be a list of texts.")
    elif key == "answer":
        if not _is_list_of(int, value):
            raise CkyError("answer: must be a list of numbers.")
    elif not isinstance(value, str):
        raise CkyError(f"{key}: must be text, in quotes.")


def _is_list_of(kind: type, value: object) -> bool:
    """An empty list does not count."""
    if not isinstance(value, list) or not value:
        return False
    return all(isinstance(element, kind) for element in value)
