"""Dots for what was left out: they close a list, as in `cat | dog | …`, or stand for a range."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.surroundings.outline import RULE_START, Outline, blank, is_comment

ELLIPSIS = r"(?:…|⋯|⋮|\.\.\.\.?|\. \. \.|etc\b\.?)"

_DOTS = rf"(?:(?<![a-z])|(?!e)){ELLIPSIS}"
_ANY = re.compile(ELLIPSIS)
_ALONE = re.compile(rf"(?<![^\s|,])(?!etc){ELLIPSIS}(?![^\s|,])")
_CLOSING = re.compile(
    rf"(?P<sign>[|,/][ \t]*)?{_DOTS}(?: ?{ELLIPSIS})?(?=[ \t]*(?:$|}}|#|//)|[ \t]+{RULE_START})"
)
_RANGE = re.compile(
    rf"""(?<![^\s|>=→])(?P<quote>['"]?)(?P<first>[0-9a-zA-Z])(?P=quote)\s*\|\s*{ELLIPSIS}\s*\|"""
    r"(?=\s*(?P=quote)(?P<last>[0-9a-zA-Z])(?P=quote)\s*(?:$|[|;#]))"
)


def blank_ellipses(outline: Outline, raw: RawGrammar) -> None:
    lines = outline.lines
    for index, line in enumerate(lines):
        if not _ANY.search(line) or is_comment(line):
            continue
        if _ANY.fullmatch(line.strip()):
            lines[index] = blank(line)
            if index and not is_comment(lines[index - 1]):
                lines[index - 1] = re.sub(r"[|,](?=\s*$)", " ", lines[index - 1])
        elif index in outline.arrows or _continues_list(lines, index):
            _, start = outline.arrows.get(index, (0, 0))
            right, *comment = re.split(r"(?=\s#\s)", line[start:], maxsplit=1)
            right = _without_closing(_with_ranges(right, index + 1, raw), index + 1, raw)
            lines[index] = "".join([line[:start], right, *comment])
            dots = _ALONE.search(right)
            if dots and dots[0] not in outline.categories:
                warning = (
                    f"“{dots[0]}” was read as a word. If it stands for more, write that out."
                    " If it is a word, quote it."
                )
                raw.add_warning("dots", index + 1, warning)


def _continues_list(lines: list[str], index: int) -> bool:
    above = lines[index - 1].rstrip() if index else ""
    return lines[index].lstrip().startswith("|") or above.endswith((",", "|"))


def _with_ranges(right: str, line: int, raw: RawGrammar) -> str:
    """`0 | 1 | … | 9` written out. This alone moves the rest of its line."""

    def written_out(match: re.Match[str]) -> str:
        first, last, quote = match["first"], match["last"], match["quote"]
        is_one_kind = first.isdigit() == last.isdigit() and first.islower() == last.islower()
        if not is_one_kind or first >= last:
            return match[0]
        raw.add_note("range", line, f"the dots were read as all that lies from {first} to {last}.")
        return " ".join(f"{quote}{chr(code)}{quote} |" for code in range(ord(first), ord(last)))

    return _RANGE.sub(written_out, right)


def _without_closing(right: str, line: int, raw: RawGrammar) -> str:
    """Dots close a list of words. After one word, or in a list of signs, they may be a word."""
    is_list = bool(re.search(r"[|,/]", right))
    has_words = bool(re.search(r"\w", right)) or right.lstrip().startswith("|")
    if not is_list or not has_words:
        return right

    def dropped(match: re.Match[str]) -> str:
        dots = match[0].removeprefix(match["sign"] or "")
        note = f"“{dots}” was read as “and so on”, and adds no rule. For the word, quote it."
        raw.add_note("ellipsis", line, note)
        return blank(match[0])

    closed = _CLOSING.sub(dropped, right)
    if closed == right:
        return right
    return re.sub(r"(?<! )( +)\}", r"}\1", closed)  # {the, a, …} becomes {the, a}
