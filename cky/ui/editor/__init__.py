"""The editors of the page's texts: their code, and what the server tells them."""

from functools import cache
from pathlib import Path

from cky import limits
from cky.dependency.scores import read_cells, score_in
from cky.errors import CkyError, Problem, ReadError
from cky.scene.view import GRAMMAR, Field, Inputs
from cky.support.json_types import JsonObject
from cky.support.scripts import isolated
from cky.ui.editor.colours import coloured_lines
from cky.views.dependencies.fields import SCORES

MARKED_PROBLEMS = 500  # faulty lines marked in an editor
TALL_LINES = 8  # a field of this many lines takes the height that is left
GRAMMAR_FIELDS = (GRAMMAR.name, "language", "attempt", "cnf_attempt")

_SCRIPTS = ("copy.js", "editor.js", "score_table.js")
_RULES_PLACEHOLDER = "One rule a line, such as\nS -> NP VP\nNP -> 'kids' | 'birds'"


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text("utf-8")


@cache
def script() -> str:
    """Code that defines `createEditor`, to be joined into the page's module."""
    return "\n".join(map(_source, _SCRIPTS))


@cache
def style_sheet() -> str:
    return _source("editor.css")


def editor_data(field: Field, inputs: Inputs, error: CkyError | None) -> JsonObject:
    """What the field's editor shows. `error` is the view's, and may be about another field."""
    text = inputs.text(field)
    is_long = len(text) > limits.EDITOR_CHARACTERS
    problems = error.problems if isinstance(error, ReadError) and error.name == field.label else ()
    data: JsonObject = {
        "name": field.name,
        "label": field.label,
        "text": text[: limits.EDITOR_CHARACTERS // 10] if is_long else text,
        "readOnly": is_long,
        "rows": field.lines,
        "tall": field.lines >= TALL_LINES,
        "holdsRules": field.name in GRAMMAR_FIELDS,
        "placeholder": _placeholder(field),
        "problems": [_problem_data(problem) for problem in problems[:MARKED_PROBLEMS]],
        "problemCount": len(problems),
    }
    if field.name in GRAMMAR_FIELDS:
        data["colours"] = coloured_lines(text, lights_rules=field.name == GRAMMAR.name)
    if field.name == SCORES.name and not is_long:
        data |= {"table": _table_data(text), "mostWords": limits.ARC_SCORE_WORDS}
    return data


def _table_data(text: str) -> JsonObject | None:
    """The cells of a table of arc scores; None if the text has not the shape of one."""
    try:
        table = read_cells(text)
    except CkyError:
        return None
    return {
        "comments": table.comments,
        "words": table.words,
        "root": table.rows[0].name,
        "rows": [row.cells for row in table.rows],
        "faulty": [cell for row in table.rows for cell in row.cells if score_in(cell) is None],
    }


def _placeholder(field: Field) -> str:
    if field.name in GRAMMAR_FIELDS:
        return _RULES_PLACEHOLDER
    if field.default:
        return f"Such as: {field.default}" if field.lines == 1 else f"Such as\n{field.default}"
    return "Type here" if field.lines == 1 else "Type or paste here"


def _problem_data(problem: Problem) -> JsonObject:
    return {"line": problem.line, "text": isolated(f"{problem.message} {problem.mend}".strip())}
