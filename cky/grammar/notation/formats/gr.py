"""The .gr notation: each line is a weight, a left side and a right side. Nothing is quoted."""

import re
from collections import defaultdict

from cky.errors import Problem
from cky.grammar.notation.directives import read_directive
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule
from cky.grammar.notation.tokens import Token, has_arrow, tokenize
from cky.support.numbers import read_number


def is_gr(text: str) -> bool:
    """Does the first rule start with a number and have no arrow?"""
    first_rule = re.search(r"^[ \t]*[^\s#%].*", text, re.M)
    if not first_rule or has_arrow(first_rule[0]):
        return False
    fields = first_rule[0].split()
    if len(fields) < 3 or re.match(r"\d+\.$", fields[0]):  # "1." numbers a list
        return False
    return read_number(fields[0]) is not None


def read_gr(text: str) -> RawGrammar:
    raw = RawGrammar()
    lines = text.split("\n")
    rows = [line.split() for line in lines]
    hash_has_rule = any(fields[1:2] == ["#"] and read_number(fields[0]) for fields in rows)
    for line, fields in enumerate(rows, 1):
        if not fields or fields[0].startswith("#"):
            continue
        if fields[0].startswith("%"):
            read_directive(raw, tokenize(" ".join(fields), line))
        elif len(fields) < 2 or read_number(fields[0]) is None:
            mend = "Write a weight, a category and its right side, as in 0.5 NP Det N."
            raw.problems.append(Problem(line, "This line is not a rule of a .gr file.", mend))
        else:
            weight, lhs, *rhs = fields if hash_has_rule else _without_comment(fields)
            symbols = [Token("bare" if text == "ε" else "name", text, line, 0) for text in rhs]
            category = Token("name", lhs, line, 0)
            number = Token("weight", weight, line, lines[line - 1].index(weight) + 1)
            raw.rules.append(RawRule(category, symbols, line, number))
    if not raw.directive("weights"):
        normalise_counts(raw)
    return raw


def _without_comment(fields: list[str]) -> list[str]:
    """A comment can start only after the first symbol of the right side."""
    for index in range(3, len(fields)):
        if fields[index].startswith("#"):
            return fields[:index]
    return fields


def normalise_counts(raw: RawGrammar) -> None:
    """If the weights are counts, turn them into relative frequencies."""
    counts = [(rule, read_number(rule.weight.text) or 0.0) for rule in raw.rules if rule.weight]
    if all(count <= 1 for _, count in counts) or any(count < 0 for _, count in counts):
        return
    note = (
        "Some weights are above 1, so all were read as counts and divided by their category's "
        "sum. For costs, add the line %weights cost."
    )
    raw.add_note("counts", 0, note)
    totals: dict[str, float] = defaultdict(float)
    for rule, count in counts:
        totals[rule.lhs.text] += count
    for rule, count in counts:
        probability = count / (totals[rule.lhs.text] or 1)
        rule.weight = rule.weight and rule.weight._replace(text=repr(probability))
