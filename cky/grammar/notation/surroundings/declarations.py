"""Lines that list a grammar's parts: V = {S, A}, G = (V, Σ, R, S), Start symbol: E."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.surroundings.outline import (
    FIRST_ARROW,
    Outline,
    blank,
    is_comment,
    symbols_in,
)
from cky.grammar.notation.tokens import Token

_BULLET = r"\s*(?:[-•*]\s+)?(?:(?:where|with|and|[Ll]et)\s+)?"
_PART = (
    r"(?i:(?:the )?(?:set of )?(?:non-? ?terminal|terminal|variable|alphabet|token|categorie)s?"
    r"(?: symbols)?(?: \(?\w{1,2}\)?)?)"
)
_SET = re.compile(
    rf"{_BULLET}(?:(?P<name>[VNTΣ∑AΓ]_?[NTntΣ]?|Sigma)\s*[=:]\s*(?={{)|{_PART}\s*(?:[=:]|are\b))"
)
_START_WORDS = (
    r"(?i:(?:start(?:ing)?|initial|goal)[ -]?(?:symbol|variable|state|non-?terminal|category)"
    r"|axiom)"
)
_SYMBOL = r"""[*'"`<⟨]{0,2}(?P<start>\w(?:[^\s,;()<>⟨⟩*"`]{0,80}[\w'$])?)[*'"`>⟩]{0,2}"""
_START_LINE = re.compile(
    rf"{_BULLET}(?:[Tt]he )?(?:{_START_WORDS}(?: S)?|(?i:start))\s*(?:[:=]|is\b)\s*{_SYMBOL}[.,;]?$"
)
_START_IN_PROSE = (
    re.compile(rf"(?<!\S){_SYMBOL} (?:is|as|being) (?:the|its|our) {_START_WORDS}"),
    re.compile(rf"{_START_WORDS}(?: ?[:=]| is)?\s+{_SYMBOL}"),
    re.compile(rf"(?:^|[,;}}])\s*S\s*=\s*\{{?{_SYMBOL}\}}?\s*(?:[,;.]|$)"),
)
_ELEMENT = r"\s*(\{[^{}]*\}|[\w∑'′]+)\s*"
_TUPLE = re.compile(rf"[(⟨<]{_ELEMENT},{_ELEMENT},{_ELEMENT},{_ELEMENT}[)⟩>]")
_TUPLE_LINE = re.compile(rf"{_BULLET}G\S{{0,4}}\s*=\s*[(⟨<]")
_RULES_LINE = re.compile(rf"{_BULLET}[PR]\s*[=:]\s*$")
_PLAIN_START_LINE = re.compile(rf"{_BULLET}S\s*=\s*\{{?{_SYMBOL}\}}?[.,;]?$")


def blank_declarations(outline: Outline, raw: RawGrammar) -> Token | None:
    """Blank such lines, and return the start symbol if any line names it."""
    lines = outline.lines
    start = None
    is_open = False  # does a set run on from the line above?
    for index, line in enumerate(lines):
        line = line.rstrip()
        if is_comment(line) or not line:
            continue
        if index in outline.arrows:
            is_open = False
            continue
        if match := _START_LINE.match(line):
            start = Token("name", match["start"], index + 1, match.start("start") + 1)
            lines[index] = blank(lines[index])
            continue
        start = start or _start_in_prose(line, index + 1, outline)
        if outline.has_arrows and (is_open or _is_declaration(line, outline)):
            _declare_categories(line, index + 1, outline, raw)
            is_open = line.endswith(",") and is_open + line.count("{") > line.count("}")
            lines[index] = blank(lines[index])
    return start


def _start_in_prose(line: str, number: int, outline: Outline) -> Token | None:
    for pattern in _START_IN_PROSE:
        match = pattern.search(line)
        if match and match["start"] in outline.categories:
            return Token("name", match["start"], number, match.start("start") + 1)
    return None


def _is_declaration(line: str, outline: Outline) -> bool:
    if _TUPLE_LINE.match(line) or _RULES_LINE.match(line):
        return True
    if match := _PLAIN_START_LINE.match(line):  # S = E; but if S has rules, it may be one more
        is_free = "S" not in outline.categories and "S" not in outline.mentioned
        return match["start"] == "S" or (is_free and match["start"] in outline.categories)
    match = _SET.match(line)
    if not match:
        return False
    name = match["name"]
    if name not in outline.mentioned and name not in outline.categories:
        return True
    # V = {eats, sleeps} is a broken rule if the rules have a V and lack these words.
    members = symbols_in(line[match.end() :].partition("}")[0])
    if name not in outline.categories:
        return not outline.categories.isdisjoint(members)
    return all(member in outline.mentioned or member in outline.categories for member in members)


def _declare_categories(line: str, number: int, outline: Outline, raw: RawGrammar) -> None:
    """A capital that is listed among the variables is a category, though it has no rules."""
    match = _SET.match(line)
    if not match:
        return
    members = symbols_in(line[match.end() :].partition("}")[0])
    if not members or members[0] not in outline.categories:
        return
    for member in members:
        if member.isupper() and member in outline.mentioned and member not in outline.categories:
            raw.directives.setdefault("categories", []).append(Token("name", member, number, 0))


def read_tuple(text: str, outline: Outline) -> Token | None:
    """The start symbol of (V, Σ, R, S), or of (V, T, S, P)."""
    match = _TUPLE.search(text)
    if not match:
        return None
    line_start = text.rfind("\n", 0, match.start()) + 1
    before = text[line_start : match.start()]
    if FIRST_ARROW.search(before) or is_comment(before):
        return None
    third, fourth = match[3], match[4]
    are_rules_third = third in ("P", "R") or third.startswith("{")
    are_rules_last = fourth in ("P", "R") or fourth.startswith("{")
    name = third if are_rules_last and not are_rules_third else fourth
    if name not in outline.categories:
        return None
    return Token("name", name, text.count("\n", 0, line_start) + 1, 0)


def note_start(start: Token, text: str, raw: RawGrammar) -> None:
    """Make it the start symbol, unless the text has a %start."""
    if not re.search(r"^[ \t]*%[ \t]*start\b", text, re.M | re.I):
        raw.directives["start"] = [start]
        raw.add_note("start", start.line, f"{start.text} was read as the start symbol.")
