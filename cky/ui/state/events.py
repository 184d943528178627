"""All that can happen to the page, and the form in which the browser reports it."""

from dataclasses import dataclass, fields
from typing import NamedTuple, get_type_hints

from cky.scene.scene import Action
from cky.scene.setting import SettingValue
from cky.teaching.lessons import Lesson

# Events that concern the page as a whole.


@dataclass(frozen=True)
class Arrive:
    """A browser begins, with what it has stored: an entry for each place."""

    entries: dict


@dataclass(frozen=True)
class StoredElsewhere:
    """Another tab has stored an entry, or has removed it if the entry is empty."""

    key: str
    entry: str


@dataclass(frozen=True)
class Visit:
    """The browser is at this query string. After Back or Forward it knows the place too."""

    query: str
    known_place: str = ""


@dataclass(frozen=True)
class Open:
    """Go to a place: a lesson, one's own work, or a page such as the course map."""

    target: str


@dataclass(frozen=True)
class OpenLessonFile:
    lesson: Lesson


@dataclass(frozen=True)
class Forget:
    target: str


@dataclass(frozen=True)
class ForgetAll:
    pass


@dataclass(frozen=True)
class ShowDialog:
    """Open the dialog of this name at the player's step; or close it, with no name."""

    name: str = ""
    step: int = 0


@dataclass(frozen=True)
class Warn:
    messages: tuple[str, ...]


@dataclass(frozen=True)
class Stop:
    """End the job that is under way."""


@dataclass(frozen=True)
class RunAgain:
    """Begin a job that was stopped."""


@dataclass(frozen=True)
class StartExam:
    value: str  # its seed
    ticked: list  # the numbers of its units


@dataclass(frozen=True)
class AnswerExam:
    number: int
    value: str


@dataclass(frozen=True)
class MarkExam:
    pass


ExamEvent = StartExam | AnswerExam | MarkExam
PageEvent = (
    ExamEvent
    | Arrive
    | StoredElsewhere
    | Visit
    | Open
    | OpenLessonFile
    | Forget
    | ForgetAll
    | ShowDialog
    | Warn
    | Stop
    | RunAgain
)

# Events that concern one document.


@dataclass(frozen=True)
class Type:
    name: str  # of the field
    text: str


@dataclass(frozen=True)
class Choose:
    name: str  # of the setting
    value: SettingValue


@dataclass(frozen=True)
class ShowAs:
    value: str  # the name of a view


@dataclass(frozen=True)
class Press:
    """One of the scene's actions. It goes by its label, as an edit may have changed the scene."""

    label: str


@dataclass(frozen=True)
class Apply:
    action: Action


@dataclass(frozen=True)
class Reset:
    pass


@dataclass(frozen=True)
class Undo:
    pass


@dataclass(frozen=True)
class Redo:
    pass


@dataclass(frozen=True)
class Move:
    """In practice: the name of a parser's move."""

    value: str


@dataclass(frozen=True)
class TakeBack:
    pass


@dataclass(frozen=True)
class AskForHelp:
    pass


@dataclass(frozen=True)
class AnswerQuiz:
    number: int
    ticked: list


@dataclass(frozen=True)
class AnswerSteps:
    """Under "Quiz me": all that has been answered, in the player's own form."""

    answers: list


@dataclass(frozen=True)
class Finish:
    """The player has reached its last step."""


EditEvent = Type | Choose | ShowAs | Press | Apply | Reset | Undo | Redo
DocumentEvent = EditEvent | Move | TakeBack | AskForHelp | AnswerQuiz | AnswerSteps | Finish
Event = PageEvent | DocumentEvent

# The others carry objects that only the server makes.
_FROM_BROWSER = {
    kind.__name__: kind for kind in Event.__args__ if kind not in (OpenLessonFile, Warn, Apply)
}


class Sent(NamedTuple):
    """An event with its origin. The browser repeats an event until it hears that it arrived."""

    event: Event | None  # None if it could not be read
    place: str = ""  # what was on screen; "" stands for whatever is open now
    number: int = 0  # counts the browser's events from 1; 0 for those of the server


def read_sent(data: object) -> Sent:
    """An event as the browser sends it: {"n": 3, "place": "lesson:kids", "type": "Undo"}."""
    match data:
        case {"n": int(number), "place": str(place), "type": str(name), **values}:
            return Sent(_event(name, values), place, number)
    return Sent(None)


def _event(name: str, values: dict[object, object]) -> Event | None:
    if name not in _FROM_BROWSER:
        return None
    kind = _FROM_BROWSER[name]
    types = get_type_hints(kind)
    known = {field.name: values[field.name] for field in fields(kind) if field.name in values}
    if not all(isinstance(value, types[key]) for key, value in known.items()):
        return None
    try:
        return kind(**known)
    except TypeError:  # a field is missing
        return None
