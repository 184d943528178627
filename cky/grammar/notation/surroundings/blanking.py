"""What surrounds the rules of a grammar: headings, wrappers, labels.

It is blanked out with spaces, so that each symbol keeps its line and column.
"""

import re
from itertools import groupby

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.surroundings.declarations import (
    blank_declarations,
    note_start,
    read_tuple,
)
from cky.grammar.notation.surroundings.ellipses import ELLIPSIS, blank_ellipses
from cky.grammar.notation.surroundings.headings import blank_headings
from cky.grammar.notation.surroundings.labels import blank_labels
from cky.grammar.notation.surroundings.latex import warn_of_commands, without_latex
from cky.grammar.notation.surroundings.outline import FIRST_ARROW, Outline
from cky.grammar.notation.surroundings.wrappers import (
    without_code_marks,
    without_python,
    without_set_brackets,
)
from cky.grammar.notation.textbook.arrows import with_plain_signs
from cky.grammar.notation.tokens import ARROW
from cky.support.wording import listed

QUOTED_LINE_CHARACTERS = 30  # characters of a skipped line that the note repeats
NAMED_PASSAGES = 40  # runs of skipped lines that the note names

_UNUSUAL_LINE = re.compile(rf"^(?![ \t]*(?:[#%|]|$|(?![0-9])[\w@$^'<>+-]+[ \t]*{ARROW}))", re.M)
_UNUSUAL_SIGN = re.compile(rf"\\|&|[0-9i]\)|[a-zA-Z][0-9]+\]|  \||\t\||{ELLIPSIS}")


def without_surroundings(text: str, raw: RawGrammar) -> str:
    """The text with spaces in place of all that is not a rule. Notes and directives go to `raw`."""
    if not _UNUSUAL_LINE.search(text) and not _UNUSUAL_SIGN.search(text):
        return text
    typed = text
    text = without_code_marks(without_python(text, raw))
    plain = without_latex(text)
    warn_of_commands(text, plain, raw)
    lines = without_set_brackets(plain, raw).split("\n")
    blank_labels(Outline(lines), raw)
    lines = with_plain_signs("\n".join(lines), raw).split("\n")
    outline = Outline(lines)
    if not outline.arrows:
        return text
    blank_ellipses(outline, raw)
    start = blank_declarations(outline, raw) or read_tuple(plain, outline)
    if start:
        note_start(start, text, raw)
    blank_headings(outline, raw)
    _warn_of_wrapped_column(outline, raw)
    _note_skipped_lines(typed.split("\n"), lines, raw)
    return "\n".join(lines)


def _warn_of_wrapped_column(outline: Outline, raw: RawGrammar) -> None:
    """In two columns, a long list on the right may run on beside the next rule on the left."""
    lines = ["", *outline.lines, ""]
    for index in outline.arrows:
        above, line, below = lines[index : index + 3]
        if "|" not in line or "|" not in above:
            continue
        arrows = [len(FIRST_ARROW.findall(text)) for text in (above, line, below)]
        is_set_off = "  |" in line or "\t|" in line
        if arrows[:2] == [2, 1] and (is_set_off or arrows[2] == 2):
            warning = (
                "What follows “|” was read as more of the rule on its own line. If it belongs to"
                " the column on the right, move it up to that rule."
            )
            raw.add_warning("wrapped column", index + 1, warning)


def _note_skipped_lines(typed: list[str], kept: list[str], raw: RawGrammar) -> None:
    passages = []
    for is_skipped, group in groupby(range(len(typed)), lambda index: not kept[index].strip()):
        indices = [index for index in group if typed[index].strip()] if is_skipped else []
        if indices:
            first, last = indices[0] + 1, indices[-1] + 1
            place = f"line {first}" if first == last else f"lines {first}–{last}"
            passages.append(f"{place} (“{_opening(typed[first - 1])}”)")
    if passages:
        note = f"Skipped, as no rule stands there: {listed(passages, NAMED_PASSAGES)}."
        raw.add_note("skipped", 0, note)


def _opening(line: str) -> str:
    line = " ".join(line.split())
    return line if len(line) <= QUOTED_LINE_CHARACTERS else f"{line[:QUOTED_LINE_CHARACTERS]}…"
