"""The glossary: what each term means, and which lesson introduces it."""

import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from cky.errors import CkyError
from cky.scene.markup import Html, el, running_text
from cky.support.files import read_file
from cky.support.json_types import Json
from cky.support.resources import LESSONS
from cky.support.spelling import did_you_mean

GLOSSARY_FILE = "about/glossary.toml"
_KEYS = ("definition", "forms", "lesson")


@dataclass(frozen=True)
class Term:
    name: str
    definition: str
    forms: tuple[str, ...] = ()  # other ways to write it
    lesson: str = ""  # the name of the lesson that introduces it

    def spellings(self) -> list[str]:
        """What stands for the term in a text. One with a capital counts only in its own case."""
        written = [self.name, *self.forms]
        plurals = [f"{form}s" for form in written if len(form) > 1 and not form.endswith("s")]
        return list(dict.fromkeys(written + plurals))


@dataclass
class Glossary:
    terms: list[Term] = field(default_factory=list)  # a later one wins a spelling that two share
    problems: list[str] = field(default_factory=list)

    def data(self) -> Json:
        """What `explainTerms` in player/terms.js needs."""
        return [
            {"name": term.name, "definition": term.definition, "spellings": term.spellings()}
            for term in self.terms
        ]


def load_glossary(folder: Path = LESSONS) -> Glossary:
    """The bundled terms, and those that a folder adds or replaces. Faults are only reported."""
    terms: dict[str, Term] = {}
    problems: list[str] = []
    for source in dict.fromkeys([LESSONS, folder]):
        for term in _read_terms(source / GLOSSARY_FILE, problems):
            terms.pop(term.name, None)
            terms[term.name] = term
    return Glossary(list(terms.values()), problems)


def _read_terms(path: Path, problems: list[str]) -> list[Term]:
    if not path.is_file():
        return []
    try:
        tables = tomllib.loads(read_file(path))
    except CkyError as error:
        problems.append(str(error))
        return []
    except (ValueError, RecursionError) as error:
        problems.append(f"{GLOSSARY_FILE}: this is not valid TOML: {error}.")
        return []
    terms = []
    for name, table in tables.items():
        try:
            terms.append(_term_from_table(name, table))
        except CkyError as error:
            problems.append(f"{GLOSSARY_FILE}: [{name}] {error}")
    return terms


def _term_from_table(name: str, table: object) -> Term:
    if not name.strip():
        raise CkyError('needs a name, as in ["noun phrase"].')
    if not isinstance(table, dict):
        raise CkyError('must be a heading in brackets, with a line definition = "…" below it.')
    for key in table:
        if key not in _KEYS:
            raise CkyError(f"has no field {key}.{did_you_mean(key, _KEYS)}")
    definition = table.get("definition")
    forms = table.get("forms", [])
    lesson = table.get("lesson", "")
    if not _is_text(definition):
        raise CkyError('needs a line definition = "…".')
    if not isinstance(forms, list) or not all(map(_is_text, forms)):
        raise CkyError('needs its forms as a list of words, as in forms = ["entries"].')
    if not isinstance(lesson, str):
        raise CkyError('needs its lesson in quotes, as in lesson = "dragon".')
    return Term(name.strip(), table["definition"].strip(), tuple(map(str.strip, forms)), lesson)


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip())


def glossary_html(glossary: Glossary, lesson_link: Callable[[str], Html | str]) -> Html:
    """The terms in alphabetical order. `lesson_link` gives "" for a lesson that is not there."""
    terms = sorted(glossary.terms, key=lambda term: term.name.casefold())
    return el("dl.glossary", [_entry(term, lesson_link) for term in terms])


def _entry(term: Term, lesson_link: Callable[[str], Html | str]) -> Html:
    parts = [el("dt", running_text(term.name)), el("dd", running_text(term.definition))]
    if link := term.lesson and lesson_link(term.lesson):
        parts.append(el("dd.introduced", "Lesson: ", link))
    words = " ".join([term.name, *term.forms, term.definition])
    return el("div", parts, data_search=words.lower())
