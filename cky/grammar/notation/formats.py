"""Grammar files without arrows: tab-separated .gr and JFLAP's .jff."""

import re

from cky.errors import GrammarError, Problem
from cky.grammar.notation.rule_lines import RawGrammar, RawRule, read_directive
from cky.grammar.notation.tokens import ARROW, Token, tokenize
from cky.support.numbers import read_number


def is_gr(text: str) -> bool:
    """Does the first rule start with a number and have no arrow?"""
    first = re.search(r"^[ \t]*[^\s#%].*", text, re.M)
    if not first or re.search(rf"{ARROW}|\\(to|rightarrow)", first[0]):
        return False
    fields = first[0].split()
    return (
        len(fields) > 2
        and read_number(fields[0]) is not None
        and not re.match(r"\d+\.$", fields[0])
    )


def read_gr(text: str) -> RawGrammar:
    """Lines of weight, left side and right side. Nothing is quoted."""
    raw = RawGrammar()
    rows = [(number, line.split()) for number, line in enumerate(text.split("\n"), 1)]
    hash_is_tag = any(fields[1:2] == ["#"] and read_number(fields[0]) for _, fields in rows)
    for number, fields in rows:
        if not fields or fields[0].startswith("#"):
            continue
        if fields[0].startswith("%"):
            read_directive(raw, tokenize(" ".join(fields), number))
        elif len(fields) < 2 or read_number(fields[0]) is None:
            mend = "Write a weight, a category and its right side, as in 0.5 NP Det N."
            raw.problems.append(Problem(number, "This line is not a rule of a .gr file.", mend))
        else:
            if not hash_is_tag:
                comment = (k for k, text in enumerate(fields) if k > 2 and text[0] == "#")
                fields = fields[: next(comment, None)]
            weight, lhs, *rhs = (Token("name", text, number, 0) for text in fields)
            raw.rules.append(RawRule(lhs, rhs, number, weight._replace(kind="weight")))
    if not raw.setting("weights"):
        _normalise_counts(raw)
    return raw


def _normalise_counts(raw: RawGrammar) -> None:
    weights = [(d, read_number(d.weight.text) or 0.0) for d in raw.rules if d.weight]
    if not any(weight > 1 for _, weight in weights) or any(weight < 0 for _, weight in weights):
        return
    note = "Some weights are above 1, so all were read as counts and divided by their category's "
    raw.note("counts", 0, note + "sum. For costs, add the line %weights cost.")
    sums: dict[str, float] = {}
    for draft, weight in weights:
        sums[draft.lhs.text] = sums.get(draft.lhs.text, 0) + weight
    for draft, weight in weights:
        draft.weight = Token("weight", repr(weight / (sums[draft.lhs.text] or 1)), draft.line, 0)


def is_jflap(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|structure|!--|!DOCTYPE)", text))


def read_jflap(text: str) -> RawGrammar:
    """In JFLAP each character is a symbol, and capitals are the categories."""
    from defusedxml import ElementTree

    try:
        root = ElementTree.fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    except (ElementTree.ParseError, ValueError) as error:
        line = getattr(error, "position", (0,))[0]
        problem = Problem(line, "This is not a well-formed JFLAP file.", "Save it again in JFLAP.")
        raise GrammarError([problem]) from error
    if (kind := (root.findtext("type") or "").strip()) != "grammar":
        message = f"This JFLAP file is of type “{kind[:20]}”, not a grammar."
        raise GrammarError([Problem(0, message, "Convert it to a grammar in JFLAP.")])
    raw = RawGrammar(bnf=True)
    raw.note("jflap", 0, "Read as JFLAP does: one symbol a character, capitals as categories.")
    lines = [
        n for n, line in enumerate(text.split("\n"), 1) for _ in range(line.count("<production"))
    ]
    for line, production in zip(lines, root.iter("production")):
        left, right = ("".join((production.findtext(s) or "").split()) for s in ("left", "right"))
        if len(left) != 1 or not left.isupper():
            message = f"The rule {left} → {right or 'ε'} is not context-free."
            raw.problems.append(Problem(line, message, "Put one capital on the left."))
            continue
        rhs = [
            Token("name" if c.isupper() else "quoted", c.replace("\\", "\\\\"), line, 0)
            for c in right
            if c not in "λε"
        ]
        raw.rules.append(RawRule(Token("name", left, line, 0), rhs, line))
    return raw
