"""JFLAP's .jff files, which are XML. Each character is a symbol, and capitals are categories."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from cky.errors import GrammarError, Problem
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.tokens import Token

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

QUOTED_JFLAP_TYPE_CHARACTERS = 20  # characters of a JFLAP file's type in a message


def is_jflap(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|structure|!--|!DOCTYPE)", text))


def read_jflap(text: str) -> RawGrammar:
    check_rule_count(text.count("<production"))
    root = _parse_xml(text)
    file_type = (root.findtext("type") or "").strip()
    if file_type != "grammar":
        shown = file_type[:QUOTED_JFLAP_TYPE_CHARACTERS]
        message = f"This JFLAP file is of type “{shown}”, not a grammar."
        raise GrammarError([Problem(0, message, "Convert it to a grammar in JFLAP.")])

    raw = RawGrammar(marks_categories=True)
    raw.add_note("jflap", 0, "Read as JFLAP does: one symbol a character, capitals as categories.")
    for line, production in zip(_production_lines(text), root.iter("production")):
        left = _characters(production, "left")
        right = _characters(production, "right")
        if len(left) == 1 and left.isupper():
            rhs = [_symbol(char, line) for char in right if char not in "λε"]
            raw.rules.append(RawRule(_symbol(left, line), rhs, line))
        else:
            message = f"The rule {left} → {right or 'ε'} is not context-free."
            raw.problems.append(Problem(line, message, "Put one capital on the left."))
    return raw


def _parse_xml(text: str) -> "Element":
    from defusedxml import ElementTree  # only a JFLAP file needs it

    try:
        return ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    except (ElementTree.ParseError, ValueError) as error:
        line, _ = getattr(error, "position", (0, 0))
        problem = Problem(line, "This is not a well-formed JFLAP file.", "Save it again in JFLAP.")
        raise GrammarError([problem]) from error


def _production_lines(text: str) -> Iterator[int]:
    """The number of the line on which each production starts."""
    for number, line in enumerate(text.split("\n"), 1):
        for _ in range(line.count("<production")):
            yield number


def _characters(production: "Element", side: str) -> str:
    return "".join((production.findtext(side) or "").split())


def _symbol(char: str, line: int) -> Token:
    if char.isupper():
        return Token("name", char, line, 0)
    return Token("quoted", char.replace("\\", "\\\\"), line, 0)
