"""The rules of a Yacc or Bison file. Actions, types and precedence are skipped."""

import re
from collections.abc import Iterator
from itertools import pairwise

from cky.grammar.notation.formats.scanning import C_COMMENT, STRING, Piece, blank, scan
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.tokens import Token

_COMMENT = rf"{C_COMMENT}|//.*"
_PIECE = re.compile(
    rf"(?P<comment>{_COMMENT}|%\{{(?s:.*?)(?:%\}}|\Z)|<[\w *:]{{0,80}}>|\[\w{{1,80}}\])"
    rf"|(?P<string>{STRING})|(?P<directive>%%|%[\w-]+)|(?P<name>\w[\w.-]*)|(?P<sign>\S)"
)
_SEPARATOR = re.compile(r"^[ \t]*%%[ \t]*(?:$|/[*/])", re.M)
_RULE = re.compile(r"^[ \t]*\w[\w.-]*+(?:\[\w+\])?\s*+:(?![:=])", re.M)
_FIRST_RULE = re.compile(r"(?:\s|%.*)*+\w[\w.-]*+\s*+:(?![:=])")
_SIGNS_OF_YACC = re.compile(r"%(?:token|empty|prec|left|right)\b|/\*|\$\$|^[ \t]*:\s", re.M)
_PRECEDENCE = ("%left", "%right", "%nonassoc", "%precedence")
_WITH_ARGUMENT = ("%prec", "%dprec", "%expect")


def is_yacc(text: str) -> bool:
    """Is there a rule with a colon after %%, or at the top of a text with other signs of Yacc?"""
    separator = _SEPARATOR.search(text)
    if not separator and not _SIGNS_OF_YACC.search(text):
        return False
    code = re.sub(_COMMENT, blank, text[separator.start() :] if separator else text)
    if separator:
        return bool(_RULE.search(code)) and not re.match(r"(?:\s|%.*)*+\S++\s*+(?:-+>|→)", code)
    has_operators = re.search(r"[*+?(→]|->", re.sub(rf"{STRING}|\{{[^{{}}]*\}}", "", code))
    return bool(_FIRST_RULE.match(code)) and code.rstrip().endswith(";") and not has_operators


def read_yacc(text: str) -> RawGrammar:
    raw = RawGrammar(exact=True, usual_starts=())
    raw.add_note("yacc", 0, "Read as Yacc: a token's name, or its quoted form, is a word.")
    declarations, rules = _sections(_without_code(scan(_PIECE, text)))
    words = _read_declarations(raw, declarations)
    if not any(a.text == "error" and b.text == ":" for a, b in pairwise(rules)):
        words.setdefault("error", "error")  # Yacc declares this token itself
    _read_rules(raw, rules, words)
    return raw


def _without_code(pieces: Iterator[Piece]) -> list[Piece]:
    """The pieces outside braces, up to the second %%."""
    kept: list[Piece] = []
    braces: list[Piece] = []
    separators = 0
    for piece in pieces:
        separators += piece.text == "%%"
        if separators == 2:
            break
        if piece.text == "{":
            braces.append(piece)
        elif not braces:
            kept.append(piece)
        elif piece.text == "}":
            braces.pop()
    if braces:
        raise braces[0].error("This action is not closed.", "Add }, or write '{' for the word.")
    return kept


def _sections(pieces: list[Piece]) -> tuple[list[Piece], list[Piece]]:
    """The declarations and the rules. Without %% the rules begin at the first colon."""
    texts = [piece.text for piece in pieces]
    if "%%" in texts:
        middle = texts.index("%%")
        return pieces[:middle], pieces[middle + 1 :]
    middle = max(texts.index(":") - 1, 0) if ":" in texts else 0
    return pieces[:middle], pieces[middle:]


def _read_declarations(raw: RawGrammar, pieces: list[Piece]) -> dict[str, str]:
    """The word for each declared token: its name, or the + of `%token PLUS "+"`."""
    words: dict[str, str] = {}
    directive = ""
    name = ""
    for piece in pieces:
        if piece.kind == "directive":
            directive, name = piece.text, ""
        elif directive == "%start" and piece.kind == "name":
            raw.directives["start"] = [piece.token("name")]
        elif directive in ("%token", *_PRECEDENCE) and piece.kind == "name":
            if not piece.text.isdigit():
                name = piece.text
                words.setdefault(name, name)
        elif directive == "%token" and name and piece.text.startswith('"'):
            alias = _literal(piece)
            words[name] = words[piece.text] = alias if alias.split() == [alias] else name
        if directive in _PRECEDENCE:
            note = f"{directive} was skipped, so a sentence gets every tree that the rules allow."
            raw.add_note("precedence", piece.line, note)
    return words


def _read_rules(raw: RawGrammar, pieces: list[Piece], words: dict[str, str]) -> None:
    stack = pieces[::-1]  # the next piece is on top
    is_open = False  # may symbols be added to the last rule?
    while stack:
        piece = stack.pop()
        if piece.kind == "name" and stack and stack[-1].text == ":":
            stack.pop()
            raw.rules.append(RawRule(piece.token("name"), [], piece.line))
            is_open = True
        elif piece.text == "|" and raw.rules:
            raw.rules.append(RawRule(raw.rules[-1].lhs, [], piece.line))
            is_open = True
        elif piece.text == ";":
            is_open = False
        elif not is_open:
            raise piece.error("This rule has no colon.", "Write it like sum : sum '+' term ;")
        elif piece.text in _WITH_ARGUMENT:
            del stack[-1:]
        elif piece.text not in ("%empty", "%merge", "ε", "''", '""'):
            raw.rules[-1].rhs.append(_symbol(piece, words))
        check_rule_count(len(raw.rules))


def _symbol(piece: Piece, words: dict[str, str]) -> Token:
    if piece.text in words:
        return piece.token("quoted", words[piece.text])
    if piece.kind == "string":
        return piece.token("quoted", _literal(piece))
    if piece.kind == "name":
        return piece.token("bare")
    mend = f"For the word, write '{piece.text}'."
    raise piece.error(f"{piece.text} cannot stand in a Yacc rule.", mend)


def _literal(piece: Piece) -> str:
    r"""An escape such as \n stays as it is typed, since a sentence cannot hold a line break."""
    return re.sub(r"""\\(['"\\])""", r"\1", piece.inside_quotes())
