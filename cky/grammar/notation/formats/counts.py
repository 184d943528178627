"""Count files, as in Collins's course: `3 NONTERMINAL NP`, `2 UNARYRULE NOUN owls` and so on."""

import re
from collections import defaultdict

from cky.errors import GrammarError
from cky.grammar.notation.formats.scanning import without_directives
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.tokens import Token, error_at
from cky.support.numbers import read_number

_EXAMPLES = {"NONTERMINAL": "NP", "UNARYRULE": "NOUN owls", "BINARYRULE": "S NP VP"}
_FIRST_LINE = re.compile(
    rf"(?:\s|[#%].*)*+[0-9.]+[ \t]+(?:{'|'.join(_EXAMPLES)})[ \t]+(?!->)\S", re.ASCII
)


def is_counts(text: str) -> bool:
    return bool(_FIRST_LINE.match(text))


def read_counts(text: str) -> RawGrammar:
    raw = RawGrammar(exact=True)
    counts: dict[tuple[str, ...], float] = defaultdict(float)  # by the symbols of a line
    places: dict[tuple[str, ...], list[Token]] = {}
    for number, line in enumerate(without_directives(text, raw).split("\n"), 1):
        fields = [Token("name", f[0], number, f.start() + 1) for f in re.finditer(r"\S+", line)]
        if not fields or fields[0].text.startswith("#"):
            continue
        try:
            count = _checked_count(fields)
        except GrammarError as error:
            raw.problems += error.problems
            continue
        symbols = tuple(field.text for field in fields[2:])
        counts[symbols] += count
        places.setdefault(symbols, fields[2:])

    totals = _totals(counts)
    for symbols, (lhs, *rhs) in places.items():
        if len(rhs) == 1:
            rhs = [rhs[0]._replace(kind="quoted")]
        if rhs:
            weight = Token("weight", repr(counts[symbols] / (totals[lhs.text] or 1)), lhs.line, 1)
            raw.rules.append(RawRule(lhs, rhs, lhs.line, weight))
    check_rule_count(len(raw.rules))
    raw.add_note("counts", 0, "Read as counts: each rule's count was divided by its category's.")
    if raw.rules and not raw.directive("start"):
        _start_at_commonest_root(raw, counts, totals)
    return raw


def _checked_count(fields: list[Token]) -> float:
    count = read_number(fields[0].text)
    line_type = fields[1].text if len(fields) > 1 else ""
    if count is None or count < 0 or line_type not in _EXAMPLES:
        mend = "Write a count, then NONTERMINAL, UNARYRULE or BINARYRULE, then the symbols."
        raise error_at(fields[0], "This is not a line of a count file.", mend)
    example = _EXAMPLES[line_type]
    if len(fields) - 2 != len(example.split()):
        message = f"This {line_type} has the wrong number of symbols."
        raise error_at(fields[1], message, f"Write it like 3 {line_type} {example}.")
    return count


def _totals(counts: dict[tuple[str, ...], float]) -> dict[str, float]:
    """How often each category occurs: as its own line says, and at least as its rules do."""
    sums: dict[str, float] = defaultdict(float)
    for (lhs, *rhs), count in counts.items():
        if rhs:
            sums[lhs] += count
    return {lhs: max(total, counts.get((lhs,), 0)) for lhs, total in sums.items()}


def _start_at_commonest_root(
    raw: RawGrammar, counts: dict[tuple[str, ...], float], totals: dict[str, float]
) -> None:
    """A category is a root as often as it occurs without being a child."""
    roots = dict(totals)
    for symbols, count in counts.items():
        for child in symbols[1:] if len(symbols) == 3 else ():
            if child in roots:
                roots[child] -= count
    phrases = [rule.lhs for rule in raw.rules if len(rule.rhs) == 2] or [raw.rules[0].lhs]
    usual = [lhs for lhs in phrases if lhs.text in raw.usual_starts and roots[lhs.text] > 0]
    start = max(usual or phrases, key=lambda lhs: roots[lhs.text])
    raw.directives["start"] = [start]
    note = f"The start symbol is {start.text}, which the counts show at the top of trees."
    raw.add_note("start", 0, f"{note} For another, add a line such as %start NP.")
