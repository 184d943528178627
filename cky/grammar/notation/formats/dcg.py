"""Prolog's definite clause grammars without arguments: `s --> np, vp.` and `det --> [the].`"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cky import limits
from cky.errors import GrammarError
from cky.grammar.notation.formats.scanning import C_COMMENT, Piece, blank, scan, without_directives
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.tokens import Token
from cky.support.wording import listed, quoted

_PIECE = re.compile(
    rf"""(?P<comment>%.*|{C_COMMENT})|(?P<atom>'(?:''|\\.|[^'\\\n])*+'?)
    |(?P<string>"(?:\\.|[^"\\\n])*+"?)|(?P<name>[0-9]+\.[0-9]+|\w+)|(?P<end>\.(?=\s|%|\Z))
    |(?P<sign>-->|[-+*/\\^<>=~:?@\#&$]+|\S)""",
    re.VERBOSE,
)
_HEADING = re.compile(r"^[A-Z][\w ]*:?(?=\n+\w+ *-->)", re.M)  # no rule starts with a capital
_HEAD = re.compile(r"^[ \t]*[^\W\dA-Z_]\w*+(?:\([^\n]{0,200}?\))?\s*+-->", re.M)
_WORD_LIST = re.compile(r"(?:-->|[,;|(])\s*+\[[^\[\]\n]{0,200}\]\s*+[.,;|)]")
_ARGUMENTS = re.compile(r"^[ \t]*[a-z]\w*+\([^\n]{0,200}?\)\s*+-->", re.M)
_USUAL_STARTS = ("s", "sentence")

RightSides = list[list[Token]]


def is_dcg(text: str) -> bool:
    """Is there a Prolog rule, and either a list of words or an argument?"""
    if "-->" not in text or not _HEAD.search(text):
        return False
    return bool(_WORD_LIST.search(text) or _ARGUMENTS.search(text))


def read_dcg(text: str) -> RawGrammar:
    raw = RawGrammar(exact=True, usual_starts=_USUAL_STARTS)
    raw.add_note("dcg", 0, "Read as a Prolog grammar: what is in [square brackets] is a word.")
    if headings := [heading.strip() for heading in _HEADING.findall(text)]:
        raw.add_note("headings", 0, f"Skipped as headings: {listed(map(quoted, headings))}.")
        text = _HEADING.sub(blank, text)
    for clause in _clauses(without_directives(text, raw)):
        try:
            _read_clause(raw, clause)
        except GrammarError as error:
            raw.problems += error.problems
        check_rule_count(len(raw.rules))
    return raw


def _clauses(text: str) -> Iterator[list[Piece]]:
    """The pieces between full stops."""
    clause: list[Piece] = []
    for piece in scan(_PIECE, text):
        if piece.kind != "end":
            clause.append(piece)
        elif clause:
            yield clause
            clause = []
    if clause:
        yield clause


def _read_clause(raw: RawGrammar, clause: list[Piece]) -> None:
    head = clause[0]
    arrows = [index for index, piece in enumerate(clause) if piece.text == "-->"]
    if not arrows:
        if not any(piece.text in (":-", "?-", "(") for piece in clause[:2]):
            raise head.error("This clause has no -->.", "Write it like s --> np, vp.")
        raw.add_note("clause", head.line, "a Prolog clause with no --> was skipped.")
        return
    _refuse_arguments(clause)
    if arrows[0] != 1:
        raise head.error("This rule is not context-free.", "Put one category before the -->.")
    if len(arrows) > 1:
        last = clause[max(arrows[1] - 2, 0)]
        raise last.error("This rule does not end in a full stop.", "Add one, then a new line.")
    lhs = _category(head)
    raw.rules += [RawRule(lhs, rhs, head.line) for rhs in _right_sides(raw, clause[1:])]


def _refuse_arguments(clause: list[Piece]) -> None:
    for piece, following in zip(clause, clause[1:]):
        if piece.kind in ("name", "atom") and following.text == "(":
            message = f"{piece.text} has arguments, and CKY Lab reads context-free grammars only."
            mend = "Remove them, or make each value part of a name, as in np_sg and np_pl."
            raise piece.error(message, mend)


@dataclass
class _Group:
    """A rule's body, or what is in round brackets."""

    finished: RightSides = field(default_factory=list)
    current: RightSides = field(default_factory=lambda: [[]])

    def append(self, choices: RightSides, line: int) -> None:
        subject = f"The rule on line {line}"
        limits.check(
            len(self.current) * len(choices), limits.DCG_ALTERNATIVES, subject, "alternatives"
        )
        self.current = [before + choice for before in self.current for choice in choices]
        limits.check(max(map(len, self.current)), limits.RIGHT_SIDE, subject, "symbols")


def _right_sides(raw: RawGrammar, arrow_and_body: list[Piece]) -> RightSides:
    groups = [_Group()]
    pieces = iter(arrow_and_body)
    piece = next(pieces)
    expects_symbol = True
    for piece in pieces:
        group = groups[-1]
        if expects_symbol and piece.text == "(":
            groups.append(_Group())
        elif expects_symbol:
            group.append([_symbols(raw, piece, pieces)], piece.line)
            expects_symbol = False
        elif piece.text == ")" and len(groups) > 1:
            groups.pop()
            groups[-1].append(group.finished + group.current, piece.line)
        elif piece.text in (",", ";", "|"):
            expects_symbol = True
            if piece.text != ",":
                group.finished += group.current
                group.current = [[]]
        else:
            raise piece.error(f"{piece.text} cannot stand here.", "Put a comma between symbols.")
    if expects_symbol:
        raise piece.error(f"Nothing follows {piece.text}.", "For the empty string, write [].")
    if len(groups) > 1:
        raise piece.error("A bracket is not closed.", "Add ).")
    return groups[0].finished + groups[0].current


def _symbols(raw: RawGrammar, piece: Piece, rest: Iterator[Piece]) -> list[Token]:
    if piece.text == "[":
        return _word_list(piece, rest)
    if piece.kind == "string":
        raw.add_note("string", piece.line, f"as in Prolog, {piece.text} is one word a character.")
        return [piece.token("quoted", char) for char in _text(piece) if not char.isspace()]
    return [_category(piece)]


def _word_list(opening: Piece, rest: Iterator[Piece]) -> list[Token]:
    words: list[Token] = []
    expects_word = True
    for piece in rest:
        if piece.text == "]":
            return words
        if expects_word == (piece.text == ","):
            mend = "Put one comma between words, and quote a word with signs, as in ['o''clock']."
            raise piece.error(f"{piece.text} cannot stand here.", mend)
        if expects_word:
            _refuse_variable(piece, f"Write a rule for each word, or quote it: ['{piece.text}'].")
            words += [piece.token("quoted", word) for word in _text(piece).split()]
        expects_word = not expects_word
    raise opening.error("This bracket is not closed.", "Add ], and quote a full stop: ['.'].")


def _category(piece: Piece) -> Token:
    if piece.text in ("{", "!", "\\+"):
        message = f"{piece.text} runs Prolog, and CKY Lab reads context-free grammars only."
        raise piece.error(message, "Remove it, and write a rule for each case that it allows.")
    if piece.kind not in ("name", "atom") or not _text(piece):
        raise piece.error(f"{piece.text} is not a category.", "Put a word in [square brackets].")
    _refuse_variable(piece, "Start a category with a small letter.")
    return piece.token("name", _text(piece))


def _refuse_variable(piece: Piece, mend: str) -> None:
    if piece.kind == "name" and (piece.text[0].isupper() or piece.text[0] == "_"):
        raise piece.error(f"{piece.text} is a variable in Prolog.", mend)


def _text(piece: Piece) -> str:
    if piece.kind not in ("atom", "string"):
        return piece.text
    return re.sub(r"""\\(['"\\])|'(')""", lambda m: m[1] or m[2], piece.inside_quotes())
