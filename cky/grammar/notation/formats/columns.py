"""Rules in columns with no arrow: a category, its right side, and perhaps a weight after them."""

import re
from collections import Counter

from cky.grammar.notation.formats.gr import normalise_counts
from cky.grammar.notation.formats.scanning import blank, without_directives
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.textbook.rule_lines import read_rule_lines
from cky.grammar.notation.tokens import Token, has_arrow
from cky.support.numbers import read_number

_HEADER = re.compile(r"\A\s*+(?:lhs|left|parent)\b.*\b(?:rhs|right|children)\b.*", re.I)
_FIRST_ROW = re.compile(r"(?:\s|[#%].*)*+(\w[\w$^@/+'-]*+[ \t].*)")
_GAP = re.compile(r"^([ \t]*+[^\s#%]\S*+)[ \t]", re.M)  # after the category
_NOTATION = re.compile(r"\||ε|λ|'.+'|\".+\"")


def is_columns(text: str) -> bool:
    """Has no line an arrow, and do right sides use the categories of the first column?"""
    text = _HEADER.sub(blank, text)
    first = _FIRST_ROW.match(text)
    if not first or has_arrow(first[1]) or has_arrow(text):
        return False
    rows = [[field.text for field in row] for row in _rows(text)]
    if len(rows) < 2 or any(len(row) < 2 or re.search(r"\w[:=]", row[0]) for row in rows):
        return False
    categories = {row[0] for row in rows}
    [(second, count)] = Counter(row[1] for row in rows).most_common(1)
    is_plain = second in categories or (second.isascii() and second.isalnum())
    if (count > len(rows) / 2 and not is_plain) or rows[0][1][0] in ":=":
        return False  # the second column is some kind of arrow
    used = {symbol for row in rows for symbol in row[1:]}
    return not categories.isdisjoint(used) or all("\t" in line for line in text.strip().split("\n"))


def read_columns(text: str) -> RawGrammar:
    raw = RawGrammar()
    note = "The grammar has no arrows, so the first symbol of each line was read as its left side."
    raw.add_note("no arrows", 0, note)
    if _HEADER.match(text):
        raw.add_note("header", 0, "The first line was read as the names of the columns.")
        text = _HEADER.sub(blank, text)
    rows = _rows(text)
    check_rule_count(len(rows))
    if not _end_in_weights(rows):
        read_rule_lines(_GAP.sub(r"\1→", text), raw)
        return raw
    without_directives(text, raw)
    raw.exact = True
    raw.add_note("trailing", 0, "The last column was read as weights. For a word, quote it.")
    for lhs, *rhs, weight in rows:
        raw.rules.append(RawRule(lhs, rhs, lhs.line, weight._replace(kind="weight")))
    if not raw.directive("weights"):
        normalise_counts(raw)
    return raw


def _rows(text: str) -> list[list[Token]]:
    """The fields of each line that is not blank, a comment or a directive."""
    return [
        [Token("bare", field[0], number, field.start() + 1) for field in re.finditer(r"\S+", line)]
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not line.lstrip().startswith(("#", "%"))
    ]


def _end_in_weights(rows: list[list[Token]]) -> bool:
    """Does each row have plain symbols and then a weight? `S 0 S 1` has digits as words."""
    symbols = {field.text for row in rows for field in row[1:-1]}
    numbers = {row[-1].text for row in rows}
    if any(read_number(number) is None for number in numbers):
        return False
    if any(_NOTATION.fullmatch(symbol) for symbol in symbols):
        return False
    if all(number.isdigit() for number in numbers):
        return all(len(row) > 2 for row in rows) and not any(map(str.isdigit, symbols))
    return True
