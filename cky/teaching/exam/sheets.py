"""Question sheets and their keys, as pages to print and as LaTeX."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from cky.player import bundle
from cky.scene.markup import Html, el, join, plain
from cky.scene.question import Question, key_text
from cky.teaching.exam.exhibits import GIVEN_CSS, LATEX_PACKAGES
from cky.teaching.exam.items import Item
from cky.teaching.exam.marking import options_of
from cky.teaching.exam.setting import UNITS, Exam, make_variants
from cky.teaching.exports.latex import document, environment, latex_text

INSTRUCTIONS = (
    "Each question is worth one mark. Give a number exactly, as a fraction, or rounded to two or"
    " more significant digits. Where there are options, tick one."
)
_PRINT_CSS = """
:root { color-scheme: light; }
@page { margin: 18mm; }
body { max-width: 50rem; }
@media print { body { padding: 0; font-size: 10.5pt; } }
h2 { font-size: 1.1rem; margin: 1.2em 0 0.4em; border-bottom: 1px solid; }
section { break-inside: avoid; }
li p { margin: 0.4em 0; }
.option { display: inline-block; margin-right: 2em; }
.blank { display: inline-block; width: 22em; max-width: 70%; height: 2.2em;
  border-bottom: 1px solid; }
"""
_LATEX_BLANK = r"\rule{0pt}{2em}\rule{8cm}{0.4pt}"


class Section(NamedTuple):
    """The items that share their exhibits."""

    first_number: int
    items: Sequence[Item]


def exam_files(seed: int, variants: int, units: Sequence[str] = UNITS) -> Iterator[tuple[str, str]]:
    """The name and text of each file."""
    for exam in make_variants(seed, variants, units):
        for name, is_key in ((f"exam-{exam.letter}", False), (f"key-{exam.letter}", True)):
            yield f"{name}.html", _html(exam, is_key)
            yield f"{name}.tex", _latex(exam, is_key)


def _sections(exam: Exam) -> Iterator[Section]:
    number = 1
    for _, group in groupby(exam.items, lambda item: item.kind):
        items = list(group)
        yield Section(number, items)
        number += len(items)


def _title(exam: Exam, is_key: bool) -> str:
    """Only the key names the seed, since the seed gives the answers."""
    if is_key:
        return f"Key to variant {exam.letter} (seed {exam.seed})"
    return f"Parsing exam, variant {exam.letter}"


def _html(exam: Exam, is_key: bool) -> str:
    title = _title(exam, is_key)
    body = [Html(f"<style>{_PRINT_CSS}{GIVEN_CSS}</style>"), el("h1", title)]
    if not is_key:
        body += [el("p", "Name: ", el("span.blank")), el("p", INSTRUCTIONS)]
    for first_number, items in _sections(exam):
        questions = [_question_html(item.question, is_key) for item in items]
        given = "" if is_key else items[0].given
        numbered = el("ol", questions, start=first_number)
        body.append(el("section", el("h2", items[0].kind), given, numbered))
    return bundle.page(title, join(*body))


def _question_html(question: Question, is_key: bool) -> Html:
    if is_key:
        below = join(el("p", el("b", key_text(question))), el("p", plain(question.explanation)))
    elif options := options_of(question):
        below = el("p", [el("span.option", f"□ {option}") for option in options])
    else:
        below = el("p", "Answer: ", el("span.blank"))
    return el("li", el("p", plain(question.prompt)), below)


def _latex(exam: Exam, is_key: bool) -> str:
    lines = [
        r"\raggedright\setlength{\parskip}{0.6em}",
        r"\section*{" + latex_text(_title(exam, is_key)) + "}",
    ]
    if not is_key:
        lines += [f"Name: {_LATEX_BLANK}", latex_text(INSTRUCTIONS)]
    lines += [_section_latex(section, is_key) for section in _sections(exam)]
    packages = ["lmodern", "fullpage", *([] if is_key else LATEX_PACKAGES)]
    return document("[a4paper]{article}", packages, "\n\n".join(lines))


def _section_latex(section: Section, is_key: bool) -> str:
    """A minipage keeps the questions on one page with their exhibits."""
    first = section.items[0]
    lines = [
        r"\raggedright\setlength{\parskip}{0.5em}\setlength{\lineskip}{0.5em}",
        r"\subsection*{" + latex_text(first.kind) + "}",
    ]
    if not is_key:
        lines += [exhibit.latex() for exhibit in first.exhibits]
    questions = [
        rf"\item[{number}.] " + _question_latex(item.question, is_key)
        for number, item in enumerate(section.items, section.first_number)
    ]
    lines.append(environment("itemize", "\n".join(questions)))
    return r"\bigskip" + environment("minipage", "\n".join(lines), r"{\textwidth}")


def _question_latex(question: Question, is_key: bool) -> str:
    if is_key:
        key = r"\textbf{" + latex_text(key_text(question)) + "}"
        below = key + r"\newline " + latex_text(plain(question.explanation))
    elif options := options_of(question):
        below = r"\qquad ".join(latex_text(f"□ {option}").replace(" ", "~") for option in options)
    else:
        below = f"Answer: {_LATEX_BLANK}"
    return latex_text(plain(question.prompt)) + r"\par " + below
