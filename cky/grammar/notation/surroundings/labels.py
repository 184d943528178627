"""Numbers and labels before or after rules, as in `1. S → a`, `R3: S → a` and `S → a (p1)`."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.surroundings.outline import RULE_START, Outline, blank, is_comment

_NUMBER = r"[0-9]{1,6}"
_NAMED = rf"(?:[Rr]ule ?|[^\W\d_]_?)(?:{_NUMBER}|[₀-₉]{{1,3}})[a-z]?"  # p1, R3, Rule 2
_COUNTER = rf"(?:{_NAMED}|{_NUMBER}[a-z]?|[ivx]{{1,5}}|[a-z])"
_LABEL = rf"\({_COUNTER}\)[.:]?|\[{_NAMED}\]:?|{_COUNTER}[.):]|[•◦▪‣●■①-⑳]"
_BEFORE_RULE = re.compile(rf"(?<![^\s,;])(?:{_LABEL})(?=[ \t]+{RULE_START}|(?=[A-Z<]){RULE_START})")
_BEFORE_BAR = re.compile(rf"\s*(\(?{_NUMBER}[.):]|\({_NAMED}\)|{_NAMED}:)\s+\|")
_LINE_NUMBER = re.compile(rf"\s*({_NUMBER})\s+(?:(\|)|{RULE_START})")
_AFTER_RULE = re.compile(
    rf"(?<=\s)(?:\((?P<number>{_NUMBER})\)|\((?P<roman>[ivx]{{1,5}})\)|[(\[](?P<name>{_NAMED})[)\]])"
    rf"(?=[,;.]?\s*(?:$|[|#]|//|\[[0-9.]|{RULE_START}))"
)

Label = tuple[int, re.Match[str]]  # with the index of its line


def blank_labels(outline: Outline, raw: RawGrammar) -> None:
    lines = outline.lines
    indices = [index for index, line in enumerate(lines) if not is_comment(line)]
    has_weights = any(line.lstrip().startswith("%weights") for line in lines)
    _blank_labels_after(outline, indices, has_weights, raw)
    if not has_weights:
        _blank_line_numbers(lines, raw)
    for index in indices:
        lines[index] = _without_labels_before(lines[index], index + 1, raw)


def _without_labels_before(line: str, number: int, raw: RawGrammar) -> str:
    """Labels inside a line count only if it starts with one of the same shape."""
    if before_bar := _BEFORE_BAR.match(line):
        return blank(line, *before_bar.span(1))
    first = _BEFORE_RULE.match(line, len(line) - len(line.lstrip()))
    if not first:
        return line
    raw.add_note("bullet", number, f"{first[0]} was read as a list marker and skipped.")
    shape = _shape(first[0])
    return _BEFORE_RULE.sub(
        lambda label: blank(label[0]) if _shape(label[0]) == shape else label[0], line
    )


def _shape(label: str) -> str:
    """The same for 9. and 10., and for (a) and (b)."""
    return re.sub("[a-z]+", "a", re.sub("[0-9₀-₉①-⑳]+[a-z]?", "0", label))


def _blank_line_numbers(lines: list[str], raw: RawGrammar) -> None:
    """Plain numbers that count up from 0, or that also count the lines that start with a bar."""
    matches = enumerate(map(_LINE_NUMBER.match, lines))
    labels = [(index, match) for index, match in matches if match]
    numbers = [int(match[1]) for _, match in labels]
    if _count_up(numbers) and (numbers[0] == 0 or any(match[2] for _, match in labels)):
        raw.add_note("leading", 0, "The numbers that start the lines were read as rule numbers.")
        for index, match in labels:
            lines[index] = blank(lines[index], *match.span(1))


def _count_up(numbers: list[int]) -> bool:
    """Do they rise by one, and beyond 1, which may be a probability?"""
    if len(numbers) < 2 or numbers[-1] < 2:
        return False
    return numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def _blank_labels_after(
    outline: Outline, indices: list[int], has_weights: bool, raw: RawGrammar
) -> None:
    lines = outline.lines
    found: dict[str | None, list[Label]] = {"name": [], "number": [], "roman": []}
    for index in indices:
        if index in outline.arrows or lines[index].lstrip().startswith("|"):
            for match in _AFTER_RULE.finditer(lines[index]):
                found[match.lastgroup].append((index, match))
    labels = _named_labels(found["name"], outline)
    if not has_weights and _count_up(sorted(int(match["number"]) for _, match in found["number"])):
        labels += found["number"]
    if [match["roman"] for _, match in found["roman"][:2]] == ["i", "ii"]:
        labels += found["roman"]
    if not labels:
        return
    index, first = labels[0]
    other = "For costs, add %weights cost." if first["number"] else "For a word, quote it."
    raw.add_note("label", index + 1, f"{first[0]} was read as the rule's label. {other}")
    typed = {match[0] for _, match in labels}
    for index in {index for index, _ in labels}:
        lines[index] = _AFTER_RULE.sub(
            lambda match: blank(match[0]) if match[0] in typed else match[0], lines[index]
        )


def _named_labels(found: list[Label], outline: Outline) -> list[Label]:
    """(N1) is an optional category. A label has no rules, and starts with p or r or has fellows."""
    labels = [(index, match) for index, match in found if match["name"] not in outline.categories]
    names = {match["name"] for _, match in labels}
    are_a_series = len(names) == len(labels) > 1 and len({name[0] for name in names}) == 1
    return [label for label in labels if are_a_series or label[1]["name"][0] in "pPrR"]
