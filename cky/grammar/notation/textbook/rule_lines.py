"""From lines with arrows to raw rules: what is on the left, and which tokens are on the right.

What the tokens mean depends on the whole grammar, and is settled later.
"""

import re
from itertools import pairwise

from cky.errors import GrammarError
from cky.grammar.notation.directives import read_directive
from cky.grammar.notation.progress import reported_lines
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.surroundings.latex import without_latex
from cky.grammar.notation.textbook.arrows import with_colons_as_arrows
from cky.grammar.notation.textbook.bars import split_at_bars
from cky.grammar.notation.textbook.rule_ends import drop_rule_ends
from cky.grammar.notation.tokens import (
    ARROW,
    COMMAS,
    SEMICOLONS,
    Style,
    Token,
    error_at,
    tokenize,
    without_final_sign,
)
from cky.support.numbers import read_number
from cky.support.progress import Progress, no_progress

QUOTED_RULE_CHARACTERS = 60  # characters of a faulty rule that a message repeats

_LIST_MARKER = re.compile(
    r"[•◦▪▫‣·●○■□▶►*\-–—\uf0b7\uf0a7]|\(?[0-9]+[.):]|\(?[a-z][.)]|[A-Z]?[0-9]+:|\.\.\.|>>>"
)
_BOOK_BNF_RULE = re.compile(rf"^[ \t]*⟨[^⟩\n]+⟩\s*{ARROW}", re.M)  # ⟨S⟩ → …
_BNF_RULE = re.compile(rf"^[^\n\w#\\'\"]*<\w[^<>\n]*>\s*{ARROW}", re.M)  # <S> ::= …
_SIGN_TAG_RULE = re.compile(rf"^[ \t]*(#|'')[ \t]*{ARROW}[ \t]*['\"]?\1", re.M)  # a treebank's tags
_LEFT_SIDE = re.compile(rf"(?<![^\s;,])(\S{{1,200}}?)[ \t]*{ARROW}")
_SIBLINGS_RULE = re.compile(rf"[^\s|]\|<(?:\S{{0,400}}>[ \t]*{ARROW}|[A-Z]+-[A-Z])")  # VP|<NP-PP>
_QUOTED_WORD = re.compile(r"""(?<![\w'])(?:'[^'\s]+'|"[^"\s]+"|‘[^‘’\s]+’|“[^“”\s]+”)""")
_COMMENT = re.compile(r"^[ \t]*#|[ \t]# ?[^\W\d_][a-z]{2}", re.M)
_RULE_AFTER_SIGN = re.compile(rf"(.*[{SEMICOLONS}{COMMAS}.。])([^\W\d].*)")  # the b;A of S→b;A→a
_DECIMAL_AND_SIGN = re.compile(r"\(?[01]?\.[0-9]+\)?[,;]")
_PRIMES = str.maketrans({"′": "'", "’": "'", "‘": "'", "´": "'", "ʹ": "'", "″": "''"})
_COMMENT_LINE = re.compile(rf"\s*#(?![ \t]*{ARROW})")


def read_rule_lines(text: str, raw: RawGrammar, progress: Progress = no_progress) -> None:
    """Add the rules and directives of the text to `raw`."""
    text = with_colons_as_arrows(text, raw)
    if _BOOK_BNF_RULE.search(text):
        text = text.replace("⟨", "<").replace("⟩", ">")
    style = _style_of(text)
    raw.has_rule_lines = True
    raw.marks_categories = style.is_bnf
    if "#" in style.tags:
        note = "# has a rule, so inside rules it is a category and starts no comment."
        raw.add_note("#", 0, note)
    lhs: Token | None = None  # of the rule that a line may continue
    above: list[Token] = []  # the tokens of that rule's last line
    for number, line in reported_lines(_numbered_lines(text), text.count("\n") + 1, progress):
        if _COMMENT_LINE.match(line):
            continue
        try:
            tokens = tokenize(without_latex(line), number, style)
            if not tokens:
                continue
            if tokens[0].kind == "bare" and tokens[0].text.startswith("%"):
                read_directive(raw, tokens)
                continue
            lhs = _read_line(raw, tokens, lhs, above, style)
            above = tokens
            _warn_of_hashes(raw, line, tokens)
        except GrammarError as error:
            raw.problems += error.problems
    _unify_primes(raw)
    categories = {rule.lhs.text for rule in raw.rules}
    categories.update(token.text for token in raw.directives.get("categories", []))
    drop_rule_ends(raw, categories, style.quotes_words)


def _style_of(text: str) -> Style:
    is_bnf = bool(_BNF_RULE.search(text))
    return Style(
        is_bnf=is_bnf,
        tags=frozenset(_SIGN_TAG_RULE.findall(text)),
        left_sides=frozenset(_LEFT_SIDE.findall(text)),
        names_siblings=not is_bnf and "|<" in text and bool(_SIBLINGS_RULE.search(text)),
        quotes_words=bool(_QUOTED_WORD.search(text)),
        has_comments=bool(_COMMENT.search(text)),
    )


def _numbered_lines(text: str) -> list[tuple[int, str]]:
    """As in NLTK, a backslash at the end joins a line to the next."""
    lines: list[tuple[int, list[str]]] = []
    for number, line in enumerate(text.split("\n"), 1):
        pieces = lines[-1][1] if lines else [""]
        if pieces[-1].endswith((" \\", "|\\", "'\\", '"\\')) and not pieces[0].startswith("#"):
            pieces[-1] = pieces[-1][:-1] + " "
            pieces.append(line.rstrip())
        else:
            lines.append((number, [line.rstrip()]))
    return [(number, "".join(pieces)) for number, pieces in lines]


def _warn_of_hashes(raw: RawGrammar, line: str, tokens: list[Token]) -> None:
    """A comment may have been meant as more of the rule if it has a bar, or no real word."""
    last = tokens[-1]
    if "#" not in line and "//" not in line:
        return
    if any(token.kind == "bare" and token.text[0] == "#" for token in tokens):
        warning = "“#” was read as a word. If it starts a comment, remove it. For empty, write ε."
        raw.add_warning("hash word", last.line, warning)
    match = re.search(r"(?<![^\s|>→])(#|//)(.*)", line[last.column + len(last.text) - 1 :])
    if not match:
        return
    sign, comment = match.groups()
    if last.kind in ("bar", "arrow") or "|" in comment or not re.search(r"\w\w", comment):
        warning = f"“{sign}” starts a comment. For the word, write '{sign}'."
        raw.add_warning("hash", last.line, warning)


def _unify_primes(raw: RawGrammar) -> None:
    """N', N′ and N’ are one category where only one of them has rules."""
    names = {rule.lhs.text for rule in raw.rules}
    primed = {name.translate(_PRIMES): name for name in sorted(names)}
    primed = {plain: name for plain, name in primed.items() if plain.endswith("'")}
    if not primed:
        return
    for rule in raw.rules:
        for index, token in enumerate(rule.rhs):
            name = primed.get(token.text.translate(_PRIMES))
            if name and token.kind == "bare" and token.text not in names:
                raw.add_note("prime", token.line, f"{token.text} was read as {name}.")
                rule.rhs[index] = token._replace(text=name)


def _read_line(
    raw: RawGrammar, tokens: list[Token], lhs: Token | None, above: list[Token], style: Style
) -> Token | None:
    """Add the line's rules, and return the left side that a following line would continue."""
    first = tokens[0]
    tokens = _with_rules_parted(tokens)
    arrows = [index for index, token in enumerate(tokens) if token.kind == "arrow"]
    if not arrows and _names_start_symbol(tokens):
        read_directive(raw, [first._replace(text="%start"), first])
        return lhs
    if len(tokens) == 1 and first.is_bare(";"):
        return None  # as in Yacc, it ends the rule above

    after_unfinished = bool(above) and above[-1].kind in ("bar", "arrow")
    starts_with_separator = first.kind in ("bar", "arrow") and arrows in ([], [0])
    if lhs and (starts_with_separator or (after_unfinished and not arrows)):
        if after_unfinished and first.kind != "arrow" and not raw.rules[-1].rhs:
            raw.rules.pop()
            note = "read as more of the rule above. For empty, write ε."
            raw.add_note("runs on", first.line, note)
        alternatives = tokens[1:] if starts_with_separator else tokens
        _add_alternatives(raw, lhs, None, alternatives, first.line, style)
        return lhs
    if arrows:
        return _read_rules(raw, tokens, arrows, style)
    if not lhs or not _add_to_list(raw, lhs, tokens, above, style):
        raise _missing_arrow_error(tokens)
    return lhs


def _with_rules_parted(tokens: list[Token]) -> list[Token]:
    """Cut the left side of a further rule from the end of the rule before it."""
    parted: list[Token] = []
    is_in_rule = False
    for token in tokens:
        if token.kind == "arrow":
            last = parted[-1] if is_in_rule else token
            if last.kind == "bare" and (match := _RULE_AFTER_SIGN.fullmatch(last.text)):
                parted[-1:] = [*last.slice(*match.span(1)), *last.slice(*match.span(2))]
            is_in_rule = True
        parted.append(token)
    return parted


def _add_to_list(
    raw: RawGrammar, lhs: Token, tokens: list[Token], above: list[Token], style: Style
) -> bool:
    """Add a line with no arrow to the list of words above it, if it goes on with that list."""
    first = tokens[0]
    rhs = raw.rules[-1].rhs
    is_indented = first.column > raw.rules[-1].lhs.column
    has_commas = [token.kind == "bare" and token.text[-1] in COMMAS for token in tokens]
    is_list = len(tokens) == 1 or has_commas[0] or tokens[1].text in ("|", "/", *COMMAS)
    if not rhs or not above or (first.text in style.left_sides and not is_indented):
        return False
    if rhs[-1].kind == "bare" and rhs[-1].text[-1] in COMMAS + "/" and (is_list or is_indented):
        rhs += tokens
    elif not is_list or (len(tokens) == 1 and not is_indented):
        return False
    elif len(rhs) == 1 and any(token.kind == "bar" for token in above):
        _add_alternatives(raw, lhs, None, tokens, first.line, style)
    elif len(rhs) > 1 and rhs[-2].kind == "bare" and rhs[-2].text[-1] in COMMAS:
        end = rhs[-1]
        rhs += [Token("bare", ",", end.line, end.column + len(end.text)), *tokens]
    else:
        return False
    raw.add_note("list runs on", first.line, "read as more of the list above.")
    return True


def _names_start_symbol(tokens: list[Token]) -> bool:
    """Is it a line such as `S ; 1.0`?"""
    return len(tokens) == 3 and tokens[1].text == ";" and bool(read_number(tokens[2].text))


def _missing_arrow_error(tokens: list[Token]) -> GrammarError:
    first, *others = tokens
    lhs = first.text.rstrip(":=") or first.text
    rhs = " ".join(token.text for token in others if token.text not in ("-", ">", "=", ":")) or "…"
    mend = f"Write “{lhs} -> {rhs[:QUOTED_RULE_CHARACTERS]}”."
    return error_at(first, "This line has no arrow.", mend)


def _read_rules(raw: RawGrammar, tokens: list[Token], arrows: list[int], style: Style) -> Token:
    """Add a rule for each arrow, given by its index. Returns the last left side."""
    line = tokens[0].line
    lhs, weight = _left_side(raw, tokens[: arrows[0]], tokens[arrows[0]])
    for arrow, next_arrow in pairwise(arrows):
        next_rule = next_arrow - 2 if weight else next_arrow - 1  # where that rule starts
        if next_rule <= arrow + 1:
            mend = "Quote it, or remove it."
            raise error_at(tokens[next_arrow], "This rule has a second arrow.", mend)
        raw.add_note("columns", line, "read as several rules side by side, one for each arrow.")
        alternatives = without_final_sign(tokens[arrow + 1 : next_rule], COMMAS + SEMICOLONS)
        _add_alternatives(raw, lhs, weight, alternatives, line, style)
        lhs, weight = _left_side(raw, tokens[next_rule:next_arrow], tokens[next_arrow])
    _add_alternatives(raw, lhs, weight, tokens[arrows[-1] + 1 :], line, style)
    return lhs


def _left_side(raw: RawGrammar, tokens: list[Token], arrow: Token) -> tuple[Token, Token | None]:
    """The category before the arrow, and the weight before that if there is one."""
    while len(tokens) > 1 and tokens[0].kind == "bare" and _LIST_MARKER.fullmatch(tokens[0].text):
        note = f"{tokens[0].text} was read as a list marker and skipped."
        raw.add_note("bullet", arrow.line, note)
        tokens = tokens[1:]
    weight = None
    if len(tokens) > 1 and read_number(tokens[0].text.removesuffix(":")) is not None:
        tokens = [*without_final_sign(tokens[:-1], ":"), tokens[-1]]  # 0.5: S → …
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
    raw: RawGrammar, lhs: Token, weight: Token | None, tokens: list[Token], line: int, style: Style
) -> None:
    """Add a rule for each stretch of tokens between bars."""
    for rhs in split_at_bars(raw, lhs, _with_bars_after_weights(tokens), style.quotes_words):
        raw.rules.append(RawRule(lhs, rhs, line, weight))
    check_rule_count(len(raw.rules))


def _with_bars_after_weights(tokens: list[Token]) -> list[Token]:
    """A weight ends its alternative, so the comma of `a [0.5], b [0.5]` stands for a bar."""
    result = tokens[:1]
    for before, token, after in zip(tokens, tokens[1:], tokens[2:]):
        if token.kind != "bare" or token.text[-1] not in ",;" or after.kind == "bar":
            result.append(token)
        elif (before.kind == "weight" and len(token.text) == 1) or (
            _DECIMAL_AND_SIGN.fullmatch(token.text) and before.text[-1:] not in ",;"
        ):
            bar = Token("bar", token.text[-1], token.line, token.column + len(token.text) - 1)
            result += [*token.slice(0, -1), bar]
        else:
            result.append(token)
    return result + tokens[1:][-1:]
