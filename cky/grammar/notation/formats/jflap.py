"""The XML files of JFLAP 7 and 8. Each character is a symbol, and capitals are categories.

JFLAP 8 has other modes too, in which symbols may be longer and spaces part them.
"""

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
    file_type = (root.findtext("type") or root.get("type") or "").strip()
    if file_type != "grammar":
        shown = file_type[:QUOTED_JFLAP_TYPE_CHARACTERS]
        message = f"This JFLAP file is of type “{shown}”, not a grammar."
        raise GrammarError([Problem(0, message, "Convert it to a grammar in JFLAP.")])

    raw = RawGrammar(exact=True)
    is_spaced = not root.get("mode", "default").lower().startswith("default")
    style = "spaces part symbols" if is_spaced else "one symbol a character, capitals as categories"
    raw.add_note("jflap", 0, f"Read as JFLAP does: {style}.")
    sides = [
        (_side(production, "left", "lhs", is_spaced), _side(production, "right", "rhs", is_spaced))
        for production in root.iter("production")
    ]
    if is_spaced:
        categories = {left[0] for left, _ in sides if left}
    else:
        categories = {char for left, right in sides for char in left + right if char.isupper()}
    for line, (left, right) in zip(_production_lines(text), sides):
        if len(left) == 1 and left[0] in categories:
            rhs = [_symbol(name, line, categories) for name in right if name not in ("λ", "ε")]
            raw.rules.append(RawRule(_symbol(left[0], line, categories), rhs, line))
        else:
            gap = " " if is_spaced else ""
            message = f"The rule {gap.join(left)} → {gap.join(right) or 'ε'} is not context-free."
            raw.problems.append(Problem(line, message, "Put one capital on the left."))
    start = root.find("structure[@type='start_var']")
    if start is not None and (name := "".join(start.itertext()).strip()):
        raw.directives["start"] = [Token("name", name, 0, 0)]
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


def _side(production: "Element", tag: str, tag_in_8: str, is_spaced: bool) -> list[str]:
    elements = [*production.findall(tag), *production.findall(tag_in_8)]
    symbols = " ".join(text for element in elements for text in element.itertext()).split()
    return symbols if is_spaced else list("".join(symbols))


def _symbol(name: str, line: int, categories: set[str]) -> Token:
    return Token("name" if name in categories else "quoted", name, line, 0)
