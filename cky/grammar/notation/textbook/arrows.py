"""Signs that stand in for the arrow, and the invisible marks that come with pasted text."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import has_arrow

# The arrows of the fonts Symbol and Wingdings paste as letters, and TeX's as "!".
# A grammar in a right-to-left script points left.
_PASTED = "®àèðÞÆ!←>"
_RARE_ARROWS = "\uf0de\uf0e8\uf0f0\uf022🡪🡺🡒🡢➞➙➛➡⭢⟼⇨￫≔⩴"
_PASTED_BARS = {"®": "½", "!": "j"}  # what the bar of the same font pastes as
_SURE_SIGNS = str.maketrans({"\uf07c": "|", "\uf0bd": "|"} | dict.fromkeys(_RARE_ARROWS, "→"))

_MARKER = r"[ \t]*(?:(?:[•◦▪‣·●*\-–\uf0b7\uf0a7]|\(?[0-9][0-9.]{0,8}[.):]?|\(?[a-z][.)])[ \t]+)?"
_NAME = r"<[^<>\n]{1,80}>|⟨[^⟩\n]{1,80}⟩|[^\s#%|\"]{1,80}?"
_PASTED_RULE = re.compile(
    rf"{_MARKER}(?P<name>{_NAME})"
    rf"(?:[ \t]+(?=.(?:\s|$|[A-Z]))|(?=[®←])|(?<=[A-Z0-9])(?=[àèðÞ]))(?P<sign>[{_PASTED}])"
)
_COLON_RULES = (
    re.compile(r"[ \t]*[A-Za-z][0-9]+:[ \t]+(?P<name>\w+)[ \t]*(?P<sign>=)"),  # R1: S = NP VP
    re.compile(rf"[ \t]*(?P<name>{_NAME})[ \t]*(?<![\s][0-9])(?<!^[0-9])(?P<sign>[:=])(?=\s)"),
    re.compile(rf"{_MARKER}(?P<name>{_NAME})[ \t]*(?P<sign>::|[:=：＝])(?!//)"),
)
# What comes before the arrow of a further rule on the same line.
_NEXT_RULE = r"(?:;|\t|  |(?<=\S),|\.(?= )) ?[^\W\d][\w'′’-]{0,80} {0,8}"
_QUOTED_OR_COMMENT = re.compile(r"""(?<![\w'])'[^'\s]+'|"[^"\s]+"|(?<!\S)(?:#|//) ?\w.*""")
_LONG_ARROW = re.compile(r"(?<=\s)(?:[-−–]{1,2}→|=⇒|-{3,9}>|- >|-&gt;)(?=\s)|[−–]→")
_DIRECTION_MARKS = "\u061c\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
_WITHOUT_MARKS = str.maketrans("", "", _DIRECTION_MARKS)


def with_plain_signs(text: str, raw: RawGrammar) -> str:
    """The text with → for each pasted arrow, and no marks of direction. Columns stay."""
    if re.search(f"[{_DIRECTION_MARKS}]", text):
        text = re.sub(r"\S+", _without_direction_marks, text)
    uses_arrows = has_arrow(_masked(text))
    if not uses_arrows or not re.search("['\"]", text):
        text = text.translate(_SURE_SIGNS)
    text = _LONG_ARROW.sub(lambda match: "→".ljust(len(match[0])), text)
    lines = text.split("\n")
    if not uses_arrows and _count(lines, _COLON_RULES[-1]) > _count(lines, _PASTED_RULE):
        return text
    for index, line in enumerate(lines):
        match = None if has_arrow(line) else _PASTED_RULE.match(line)
        continues = index > 0 and lines[index - 1].rstrip().endswith(("|", "\\", "->", "→"))
        if match and (not uses_arrows or _starts_rule_among_arrows(match, continues)):
            lines[index] = _with_pasted_arrows(raw, match, index + 1)
    return "\n".join(lines)


def with_colons_as_arrows(text: str, raw: RawGrammar) -> str:
    """In a text with no arrow, the : or = after a rule's first symbol is one."""
    if has_arrow(_masked(text)):
        return text
    lines = text.split("\n")
    for index, line in enumerate(lines):
        if match := next(filter(None, (rule.match(line) for rule in _COLON_RULES)), None):
            note = "the grammar has no arrows, so : or = was read as one."
            raw.add_note("colon", index + 1, note)
            lines[index] = _with_arrows(match, _NEXT_RULE)
    return "\n".join(lines)


def _without_direction_marks(match: re.Match[str]) -> str:
    indent = len(match[0]) - len(match[0].lstrip(_DIRECTION_MARKS))
    return (" " * indent + match[0].translate(_WITHOUT_MARKS)).ljust(len(match[0]))


def _masked(text: str) -> str:
    """The text with quoted words and comments struck out."""
    return _QUOTED_OR_COMMENT.sub(lambda match: "\0" * len(match[0]), text)


def _count(lines: list[str], rule: re.Pattern[str]) -> int:
    return sum(bool(rule.match(line)) for line in lines)


def _starts_rule_among_arrows(match: re.Match[str], continues: bool) -> bool:
    """Beside real arrows, only a line of its own such as `NP à Det N` has a pasted one."""
    return not continues and match["sign"] in "®à" and match["name"][0].isupper()


def _with_pasted_arrows(raw: RawGrammar, match: re.Match[str], number: int) -> str:
    sign = match["sign"]
    raw.add_note("pasted arrow", number, f"“{sign}” was read as an arrow.")
    line = _with_arrows(match, "" if sign in "®←" else _NEXT_RULE)
    if sign in _masked(line).split():
        warning = f"“{sign}” inside a rule was read as a word. For a new rule, start a new line."
        raw.add_warning("pasted arrow", number, warning)
    bar = _PASTED_BARS.get(sign)
    if bar and f" {bar} " in line:
        warning = f"“{bar}” was read as a pasted |. For the word, write '{bar}'."
        raw.add_warning("pasted bar", number, warning)
        line = line.replace(f" {bar} ", " | ")
    return line


def _with_arrows(first: re.Match[str], before_next: str) -> str:
    """The line with an arrow for its first sign, and for each that follows `before_next`."""
    sign = first["sign"]
    characters = list(first.string)
    further = re.compile(rf"{before_next}(?P<sign>{sign})(?!\s*[0-9]*\.[0-9])")
    for match in [first, *further.finditer(_masked(first.string), first.end())]:
        characters[match.start("sign") : match.end("sign")] = "→".ljust(len(sign))
    return "".join(characters)
