"""From lines to draft rules: who is on the left, and which tokens are on the right.

What the tokens mean depends on the whole grammar, and is settled later.
"""

import re
from dataclasses import dataclass, field

from cky import limits
from cky.errors import GrammarError, Problem
from cky.grammar.notation.tokens import ARROW, Token, error_at, tokenize, without_latex
from cky.support.numbers import read_number
from cky.support.spelling import did_you_mean

_BULLET = re.compile(
    r"[•◦▪▫‣·●○■□▶►*\-–—\uf0b7\uf0a7]|\(?[0-9]+[.):]|\(?[a-z][.)]|[A-Z]?[0-9]+:|\.\.\.|>>>"
)
_CHOICES = {
    "weights": ("probability", "cost", "none"),
    "symbols": ("spaced", "joined"),
    "treebank": ("1",),
}
_SYNONYMS = {"costs": "cost", "probabilities": "probability", "prob": "probability"}
_DIRECTIVES = (*_CHOICES, "start", "categories")


@dataclass
class RawRule:
    lhs: Token
    rhs: list[Token]
    line: int
    weight: Token | None = None


@dataclass
class RawGrammar:
    """A grammar on its way in."""

    rules: list[RawRule] = field(default_factory=list)
    directives: dict[str, list[Token]] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)  # by kind, so each is said once
    bnf: bool = False

    def setting(self, name: str) -> str:
        return self.directives[name][0].text if name in self.directives else ""

    def note(self, kind: str, line: int, text: str) -> None:
        self.notes.setdefault(kind, f"Line {line}: {text}" if line else text)


def read_rule_lines(text: str) -> RawGrammar:
    """The drafts of a grammar written with arrows."""
    if re.search(rf"^\s*⟨[^⟩\n]+⟩\s*{ARROW}", text, re.M):  # BNF as some books print it
        text = text.replace("⟨", "<").replace("⟩", ">")
    raw = RawGrammar(bnf=bool(re.search(rf"^[^\n\w#\\'\"]*<\w[^<>\n]*>\s*{ARROW}", text, re.M)))
    tags = frozenset(re.findall(rf"^[ \t]*(#|'')[ \t]*{ARROW}[ \t]*['\"]?\1", text, re.M))
    if "#" in tags:
        raw.note("#", 0, "# has a rule, so inside rules it is a category and starts no comment.")
    arrowless = not re.search(rf"{ARROW}|\\(to|rightarrow)", text)
    lhs: Token | None = None
    runs_on = False
    for number, line in _lines(text):
        if arrowless and re.match(r"\s*[^\s#%]+\s*[:=]\s", line):
            line = re.sub(r"[:=](?=\s)", "→", line, count=1)
            raw.note("colon", number, "the grammar has no arrows, so : or = was read as one.")
        if re.match(rf"\s*#(?![ \t]*{ARROW})", line):
            continue
        try:
            tokens = tokenize(without_latex(line), number, raw.bnf, tags)
            if tokens and tokens[0].kind == "bare" and tokens[0].text.startswith("%"):
                read_directive(raw, tokens)
            elif tokens:
                lhs = _read_line(raw, tokens, lhs, runs_on)
                runs_on = tokens[-1].kind in ("bar", "arrow")
                if sign := _doubtful_comment(line, tokens, runs_on):
                    raw.note(
                        "hash", number, f"{sign} starts a comment. For the word, write '{sign}'."
                    )
        except GrammarError as error:
            raw.problems += error.problems
    _drop_terminators(raw)
    return raw


def _doubtful_comment(line: str, tokens: list[Token], runs_on: bool) -> str:
    """The sign of a comment that may be more of the rule: it has a bar, or no real word."""
    comment = re.search(r"\s(#|//)(.*)", line[tokens[-1].column + len(tokens[-1].text) - 1 :])
    doubtful = comment and (runs_on or "|" in comment[2] or not re.search(r"\w\w", comment[2]))
    return comment[1] if comment and doubtful else ""


def _lines(text: str) -> list[tuple[int, str]]:
    """Numbered lines. As in NLTK, a backslash at the end joins a line to the next."""
    lines: list[tuple[int, str]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if lines and lines[-1][1].endswith(" \\") and not lines[-1][1].startswith("#"):
            lines[-1] = lines[-1][0], lines[-1][1][:-1] + line.rstrip()
        else:
            lines.append((number, line.rstrip()))
    return lines


def read_directive(raw: RawGrammar, tokens: list[Token]) -> None:
    first, *values = tokens
    name = first.text[1:].lower() or (values.pop(0).text.lower() if values else "")
    if name not in _DIRECTIVES:
        hint = did_you_mean(f"%{name}", [f"%{known}" for known in _DIRECTIVES])
        raise error_at(first, f"%{name} is not a directive.{hint}", "A comment starts with #.")
    if name in _CHOICES:
        values = [v._replace(text=_SYNONYMS.get(v.text.lower(), v.text.lower())) for v in values]
        if len(values) != 1 or values[0].text not in _CHOICES[name]:
            raise error_at(first, f"%{name} takes one of: {', '.join(_CHOICES[name])}.")
    elif not values or (name == "start" and len(values) > 1):
        raise error_at(first, f"%{name} needs one category after it.", f"Write %{name} S.")
    if name == "categories":
        values = raw.directives.get(name, []) + values
    elif raw.setting(name) not in ("", values[0].text):
        raise error_at(first, f"%{name} is already {raw.setting(name)}.", "Keep one of the two.")
    raw.directives[name] = values


def _read_line(
    raw: RawGrammar, tokens: list[Token], lhs: Token | None, runs_on: bool
) -> Token | None:
    """Add the line's drafts, and return the left side that a following line would continue."""
    first = tokens[0]
    arrows = [k for k, token in enumerate(tokens) if token.kind == "arrow"]
    if not arrows and len(tokens) == 3 and tokens[1].text == ";" and read_number(tokens[2].text):
        read_directive(raw, [first._replace(text="%start"), first])
        return lhs
    if [token[:2] for token in tokens] == [("bare", ";")]:
        return None  # as in Yacc, it ends the rule above
    continues = first.kind in ("bar", "arrow") and arrows in ([], [0])
    if lhs and (continues or (runs_on and not arrows)):
        if runs_on and first.kind != "arrow" and not raw.rules[-1].rhs:
            raw.rules.pop()
            raw.note("runs on", first.line, "read as more of the rule above. For empty, write ε.")
        _add(raw, lhs, None, tokens[continues:], first.line)
        return lhs
    if not arrows:
        rest = " ".join(t.text for t in tokens[1:] if t.text not in ("-", ">", "=", ":")) or "…"
        raise error_at(
            first,
            "This line has no arrow.",
            f"Write “{first.text.rstrip(':=') or first.text} -> {rest[:60]}”.",
        )
    lhs, weight = _left_side(raw, tokens[: arrows[0]], tokens[arrows[0]])
    for arrow, following in zip(arrows, arrows[1:]):
        end = following - 1 - bool(weight)
        if end <= arrow + 1:
            raise error_at(
                tokens[following], "This rule has a second arrow.", "Quote it, or remove it."
            )
        raw.note("columns", first.line, "read as several rules side by side, one for each arrow.")
        _add(raw, lhs, weight, without_end(tokens[arrow + 1 : end], ",;"), first.line)
        lhs, weight = _left_side(raw, tokens[end:following], tokens[following])
    _add(raw, lhs, weight, tokens[arrows[-1] + 1 :], first.line)
    return lhs


def _left_side(raw: RawGrammar, tokens: list[Token], arrow: Token) -> tuple[Token, Token | None]:
    while len(tokens) > 1 and tokens[0].kind == "bare" and _BULLET.fullmatch(tokens[0].text):
        raw.note("bullet", arrow.line, f"{tokens[0].text} was read as a list marker and skipped.")
        tokens = tokens[1:]
    weight = None
    if len(tokens) == 2 and tokens[0].kind != "quoted" and read_number(tokens[0].text) is not None:
        weight, *tokens = tokens
    if not tokens:
        raise error_at(
            arrow, "There is no category before the arrow.", "Write one, as in S -> NP VP."
        )
    if len(tokens) > 1 or tokens[0].kind not in ("bare", "name"):
        raise error_at(
            tokens[0],
            f"The rule for “{' '.join(t.text for t in tokens)[:60]}” is not context-free.",
            "Put exactly one category, without quotes, before the arrow.",
        )
    return tokens[0], weight


def _add(raw: RawGrammar, lhs: Token, weight: Token | None, tokens: list[Token], line: int) -> None:
    raw.rules.append(RawRule(lhs, [], line, weight))
    for token in tokens:
        if token.kind == "bar":
            raw.rules.append(RawRule(lhs, [], line, weight))
        else:
            raw.rules[-1].rhs.append(token)
    check_rule_count(len(raw.rules))


def check_rule_count(count: int) -> None:
    limits.check(count, limits.RULES, "The grammar", "rules")


def without_end(tokens: list[Token], marks: str) -> list[Token]:
    if not tokens or tokens[-1].kind != "bare" or tokens[-1].text[-1] not in marks:
        return tokens
    last = tokens[-1]._replace(text=tokens[-1].text[:-1])
    return tokens[:-1] + [last] * bool(last.text)


def _drop_terminators(raw: RawGrammar) -> None:
    """A semicolon or full stop that ends every rule is punctuation of the notation."""
    ends = list({d.lhs: d for d in raw.rules}.values())
    for mark in ";.":
        if len(ends) > 1 and all(without_end(d.rhs, mark) != d.rhs for d in ends):
            raw.note(
                "end", 0, f"Every rule ends in “{mark}”, so it was dropped. Quote it to keep it."
            )
            for draft in ends:
                draft.rhs = without_end(draft.rhs, mark)
