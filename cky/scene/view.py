"""What a view is given: texts that the user edits, and settings."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from cky import limits
from cky.errors import CkyError, ReadError
from cky.grammar.model import Grammar
from cky.grammar.notation.recent import cached_reading
from cky.grammar.sentence import Sentence
from cky.parsers.splitting import read_for_parsing
from cky.scene.scene import Scene
from cky.scene.setting import Setting, SettingValue
from cky.support.caching import cached_property
from cky.support.files import read_file
from cky.support.progress import Progress, no_progress
from cky.support.resources import GRAMMARS

T = TypeVar("T")
V = TypeVar("V", bound=SettingValue)


@dataclass(frozen=True)
class Field:
    """A text that the user edits. It starts as `default`, or as the bundled `file`."""

    name: str
    label: str
    default: str = ""
    file: str = ""
    lines: int = 12  # 1 is a one-line box
    upload: int = 0  # the most bytes of a file that may fill it; 0 for no upload
    # Reads one file's text and name. A field that has it takes several files, joined.
    check: Callable[[str, str], object] | None = None

    @cached_property
    def initial(self) -> str:
        return read_file(GRAMMARS / self.file) if self.file else self.default


@dataclass(frozen=True)
class View:
    name: str
    topic: str
    title: str
    about: str
    build: Callable[["Inputs"], Scene]
    fields: tuple[Field, ...]
    settings: tuple[Setting[SettingValue], ...] = ()
    reads: tuple[Field, ...] = ()  # texts that it uses but does not show
    # Can it show these inputs? The menu of views asks, so it must answer without building a scene.
    suits: Callable[["Inputs"], bool] = lambda inputs: True
    has_worksheet: bool = False  # does a blank CKY chart go with it?


GRAMMAR = Field("grammar", "Grammar", file="kids.cfg", lines=15, upload=limits.GRAMMAR_BYTES)
SENTENCE = Field("sentence", "Sentence", "kids saw birds with fish", lines=1)
PARSING = (SENTENCE, GRAMMAR)


def cached_grammar(text: str) -> Grammar:
    return cached_reading(text).checked()


class Inputs:
    """The texts and settings of one view. `inputs[MODE]` is the value of a setting."""

    def __init__(
        self,
        view: View,
        texts: Mapping[str, str],
        settings: Mapping[str, object],
        progress: Progress | None = None,
    ) -> None:
        self.view = view
        self.texts = texts
        self.settings = settings
        self.progress: Progress = progress or no_progress

    def __getitem__(self, setting: Setting[V]) -> V:
        return setting.read(self.settings.get(setting.name))

    def text(self, field: Field) -> str:
        return self.texts.get(field.name, field.initial)

    def read(self, field: Field, reader: Callable[[str], T]) -> T:
        """Read a field's text. Faults carry the field's name, for its editor to mark them."""
        try:
            return reader(self.text(field))
        except ReadError as error:
            raise type(error)(error.problems, field.label) from None

    @cached_property
    def grammar(self) -> Grammar:
        return self.read(GRAMMAR, cached_grammar)

    @cached_property
    def sentence(self) -> Sentence:
        return read_for_parsing(self.text(SENTENCE), self.grammar)

    @property
    def short_sentence(self) -> Sentence:
        """The sentence, for a view that has nothing to show without steps."""
        mend = "The CKY view gives the result for longer ones."
        limits.check(
            len(self.sentence.words), limits.STEPPED_WORDS, "A stepped sentence", "words", mend
        )
        return self.sentence

    def weighted(self, *kinds: str) -> Grammar:
        """The grammar, for a view that needs weights of one of these kinds."""
        if self.grammar.weights not in kinds:
            need = " or ".join(
                {"probability": "probabilities", "cost": "costs"}[kind] for kind in kinds
            )
            raise CkyError(
                f"This view needs a grammar with {need}. Write one after each rule, as in "
                "NP -> Det N [0.6], or choose Health under “Show as”, which can add equal shares."
            )
        return self.grammar
