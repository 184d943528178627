"""From lines with arrows to raw rules: what is on the left, and which tokens are on the right.

What the tokens mean depends on the whole grammar, and is settled later.
"""

import re
from itertools import pairwise

from cky.errors import GrammarError
from cky.grammar.notation.directives import read_directive
from cky.grammar.notation.latex import without_latex
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.tokens import (
    ARROW,
    Token,
    error_at,
    has_arrow,
    tokenize,
    without_final_sign,
)
from cky.support.numbers import read_number

QUOTED_RULE_CHARACTERS = 60  # characters of a faulty rule that a message repeats

_LIST_MARKER = re.compile(
    r"[•◦▪▫‣·●○■□▶►*\-–—\uf0b7\uf0a7]|\(?[0-9]+[.):]|\(?[a-z][.)]|[A-Z]?[0-9]+:|\.\.\.|>>>"
)
_BOOK_BNF_RULE = re.compile(rf"^\s*⟨[^⟩\n]+⟩\s*{ARROW}", re.M)  # ⟨S⟩ → …
_BNF_RULE = re.compile(rf"^[^\n\w#\\'\"]*<\w[^<>\n]*>\s*{ARROW}", re.M)  # <S> ::= …
_SIGN_TAG_RULE = re.compile(rf"^[ \t]*(#|'')[ \t]*{ARROW}[ \t]*['\"]?\1", re.M)  # a treebank's tags
_COLON_RULE = re.compile(r"\s*[^\s#%]+\s*[:=]\s")  # S: NP VP
_COMMENT_LINE = re.compile(rf"\s*#(?![ \t]*{ARROW})")


def read_rule_lines(text: str, raw: RawGrammar) -> None:
    """Add the rules and directives of the text to `raw`."""
    if _BOOK_BNF_RULE.search(text):
        text = text.replace("⟨", "<").replace("⟩", ">")
    is_bnf = bool(_BNF_RULE.search(text))
    raw.marks_categories = is_bnf
    tags = frozenset(_SIGN_TAG_RULE.findall(text))
    if "#" in tags:
        note = "# has a rule, so inside rules it is a category and starts no comment."
        raw.add_note("#", 0, note)
    uses_arrows = has_arrow(text)
    lhs: Token | None = None  # of the rule that a line may continue
    is_unfinished = False  # did the last rule's line end in a bar or an arrow?
    for number, line in _numbered_lines(text):
        if not uses_arrows and _COLON_RULE.match(line):
            line = re.sub(r"[:=](?=\s)", "→", line, count=1)
            raw.add_note("colon", number, "the grammar has no arrows, so : or = was read as one.")
        if _COMMENT_LINE.match(line):
            continue
        try:
            tokens = tokenize(without_latex(line), number, is_bnf, tags)
            if not tokens:
                continue
            if tokens[0].kind == "bare" and tokens[0].text.startswith("%"):
                read_directive(raw, tokens)
                continue
            lhs = _read_line(raw, tokens, lhs, is_unfinished)
            is_unfinished = tokens[-1].kind in ("bar", "arrow")
            _note_doubtful_comment(raw, line, tokens[-1], is_unfinished)
        except GrammarError as error:
            raw.problems += error.problems
    _drop_terminators(raw)


def _numbered_lines(text: str) -> list[tuple[int, str]]:
    """As in NLTK, a backslash at the end joins a line to the next."""
    lines: list[tuple[int, str]] = []
    previous = ""
    for number, line in enumerate(text.split("\n"), 1):
        line = line.rstrip()
        if previous.endswith(" \\") and not previous.startswith("#"):
            number, _ = lines.pop()
            line = previous[:-1] + line
        lines.append((number, line))
        previous = line
    return lines


def _note_doubtful_comment(raw: RawGrammar, line: str, last: Token, is_unfinished: bool) -> None:
    """A comment may have been meant as more of the rule if it has a bar, or no real word."""
    after_rule = line[last.column + len(last.text) - 1 :]
    match = re.search(r"\s(#|//)(.*)", after_rule)
    if not match:
        return
    sign, comment = match.groups()
    if is_unfinished or "|" in comment or not re.search(r"\w\w", comment):
        raw.add_note("hash", last.line, f"{sign} starts a comment. For the word, write '{sign}'.")


def _read_line(
    raw: RawGrammar, tokens: list[Token], lhs: Token | None, after_unfinished: bool
) -> Token | None:
    """Add the line's rules, and return the left side that a following line would continue."""
    first = tokens[0]
    arrows = [index for index, token in enumerate(tokens) if token.kind == "arrow"]
    if not arrows and _names_start_symbol(tokens):
        read_directive(raw, [first._replace(text="%start"), first])
        return lhs
    if len(tokens) == 1 and first.is_bare(";"):
        return None  # as in Yacc, it ends the rule above

    starts_with_separator = first.kind in ("bar", "arrow") and arrows in ([], [0])
    if lhs and (starts_with_separator or (after_unfinished and not arrows)):
        if after_unfinished and first.kind != "arrow" and not raw.rules[-1].rhs:
            raw.rules.pop()
            note = "read as more of the rule above. For empty, write ε."
            raw.add_note("runs on", first.line, note)
        alternatives = tokens[1:] if starts_with_separator else tokens
        _add_alternatives(raw, lhs, None, alternatives, first.line)
        return lhs
    if not arrows:
        raise _missing_arrow_error(tokens)
    return _read_rules(raw, tokens, arrows)


def _names_start_symbol(tokens: list[Token]) -> bool:
    """Is it a line such as `S ; 1.0`?"""
    return len(tokens) == 3 and tokens[1].text == ";" and bool(read_number(tokens[2].text))


def _missing_arrow_error(tokens: list[Token]) -> GrammarError:
    first, *others = tokens
    lhs = first.text.rstrip(":=") or first.text
    rhs = " ".join(token.text for token in others if token.text not in ("-", ">", "=", ":")) or "…"
    mend = f"Write “{lhs} -> {rhs[:QUOTED_RULE_CHARACTERS]}”."
    return error_at(first, "This line has no arrow.", mend)


def _read_rules(raw: RawGrammar, tokens: list[Token], arrows: list[int]) -> Token:
    """Add a rule for each arrow, given by its index. Returns the last left side."""
    line = tokens[0].line
    lhs, weight = _left_side(raw, tokens[: arrows[0]], tokens[arrows[0]])
    for arrow, next_arrow in pairwise(arrows):
        next_rule = next_arrow - 2 if weight else next_arrow - 1  # where that rule starts
        if next_rule <= arrow + 1:
            mend = "Quote it, or remove it."
            raise error_at(tokens[next_arrow], "This rule has a second arrow.", mend)
        raw.add_note("columns", line, "read as several rules side by side, one for each arrow.")
        alternatives = without_final_sign(tokens[arrow + 1 : next_rule], ",;")
        _add_alternatives(raw, lhs, weight, alternatives, line)
        lhs, weight = _left_side(raw, tokens[next_rule:next_arrow], tokens[next_arrow])
    _add_alternatives(raw, lhs, weight, tokens[arrows[-1] + 1 :], line)
    return lhs


def _left_side(raw: RawGrammar, tokens: list[Token], arrow: Token) -> tuple[Token, Token | None]:
    """The category before the arrow, and the weight before that if there is one."""
    while len(tokens) > 1 and tokens[0].kind == "bare" and _LIST_MARKER.fullmatch(tokens[0].text):
        note = f"{tokens[0].text} was read as a list marker and skipped."
        raw.add_note("bullet", arrow.line, note)
        tokens = tokens[1:]
    weight = None
    if len(tokens) == 2 and tokens[0].kind != "quoted" and read_number(tokens[0].text) is not None:
        weight, *tokens = tokens
    if not tokens:
        mend = "Write one, as in S -> NP VP."
        raise error_at(arrow, "There is no category before the arrow.", mend)
    if len(tokens) > 1 or tokens[0].kind not in ("bare", "name"):
        typed = " ".join(token.text for token in tokens)
        raise error_at(
            tokens[0],
            f"The rule for “{typed[:QUOTED_RULE_CHARACTERS]}” is not context-free.",
            "Put exactly one category, without quotes, before the arrow.",
        )
    return tokens[0], weight


def _add_alternatives(
    raw: RawGrammar, lhs: Token, weight: Token | None, tokens: list[Token], line: int
) -> None:
    """Add a rule for each stretch of tokens between bars."""
    raw.rules.append(RawRule(lhs, [], line, weight))
    for token in tokens:
        if token.kind == "bar":
            raw.rules.append(RawRule(lhs, [], line, weight))
        else:
            raw.rules[-1].rhs.append(token)
    check_rule_count(len(raw.rules))


def _drop_terminators(raw: RawGrammar) -> None:
    """A semicolon or full stop that ends every rule is punctuation of the notation."""
    last_alternatives = list({rule.lhs: rule for rule in raw.rules}.values())
    if len(last_alternatives) < 2:
        return
    for sign in ";.":
        if all(without_final_sign(rule.rhs, sign) != rule.rhs for rule in last_alternatives):
            note = f"Every rule ends in “{sign}”, so it was dropped. Quote it to keep it."
            raw.add_note("end", 0, note)
            for rule in last_alternatives:
                rule.rhs = without_final_sign(rule.rhs, sign)
