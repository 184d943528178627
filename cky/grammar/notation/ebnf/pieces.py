"""Cut the tokens of a right side at the signs that may be operators, and pair its brackets."""

import re
from dataclasses import dataclass, field

from cky import limits
from cky.grammar.notation.ebnf.expression import Operator
from cky.grammar.notation.tokens import Token

NAME_FRAGMENTS = 8  # signs, and stretches between them, in a category's name such as S/NP

CLOSING = {"(": ")", "[": "]", "{": "}"}
POSTFIXES = frozenset("*∗+⁺?")
SIGNS = frozenset("()[]{},/") | POSTFIXES
_SIGNS = re.escape("".join(sorted(SIGNS)))
_QUOTED = re.compile(r"""'[^']{1,80}'|"[^"]{1,80}"|‘[^’]{1,80}’|“[^”]{1,80}”""")  # as in ["-"]
_FRAGMENT = re.compile(rf"(?<=[(\[{{,/])(?:{_QUOTED.pattern})|[{_SIGNS}]|[^{_SIGNS}]+")


@dataclass(eq=False)
class Piece:
    token: Token
    sign: str = ""  # one of SIGNS, or | for a bar; "" for a symbol
    is_category: bool = False
    touches: bool = False  # is there no space before it?
    continues: bool = False  # was it cut from the same token as the piece before it?
    meaning: tuple[Operator, ...] | None = None  # None while it is a symbol, or part of one
    stands_apart: bool = False  # is it a word of its own, whatever it touches?

    @property
    def is_bare_word(self) -> bool:
        return self.token.kind == "bare" and not self.sign and not self.is_category


@dataclass
class Group:
    """A pair of brackets among the pieces of a right side."""

    pieces: list[Piece]
    start: int
    end: int = 0
    members: list[Piece] = field(default_factory=list)  # inside it, and in no inner group

    @property
    def sign(self) -> str:
        return self.pieces[self.start].sign

    @property
    def inside(self) -> list[Piece]:
        return self.pieces[self.start + 1 : self.end]

    @property
    def is_tight(self) -> bool:
        """Is it (X), and not ( X )?"""
        return self.pieces[self.start + 1].touches

    @property
    def is_whole_side(self) -> bool:
        return self.end - self.start == len(self.pieces) - 1

    @property
    def before(self) -> Piece | None:
        return self.pieces[self.start - 1] if self.start else None

    @property
    def after(self) -> Piece | None:
        return self.pieces[self.end + 1] if self.end + 1 < len(self.pieces) else None

    @property
    def has_postfix(self) -> bool:
        return bool(self.after and self.after.touches and self.after.sign in POSTFIXES)

    def separators(self, sign: str) -> list[Piece]:
        """The members that are this sign, if there is something on both sides of them."""
        if not self.members or sign in (self.members[0].sign, self.members[-1].sign):
            return []
        return [piece for piece in self.members if piece.sign == sign]


def has_signs(tokens: list[Token], categories: set[str]) -> bool:
    return any(
        token.kind == "bar"
        or (token.kind == "bare" and token.text not in categories and SIGNS & set(token.text))
        for token in tokens
    )


def cut(tokens: list[Token], categories: set[str], marks_categories: bool) -> list[Piece]:
    pieces = []
    names = set() if marks_categories else categories  # those that may be written bare
    end = (0, 0)  # the line and column just past the last token
    for token in tokens:
        touches = (token.line, token.column) == end
        is_wrapped = token.kind == "quoted" or (token.kind == "name" and marks_categories)
        end = (token.line, token.column + len(token.text) + 2 * is_wrapped)
        if token.kind == "bar":
            pieces.append(Piece(token, "|", touches=touches, meaning=(Operator.OR,)))
        elif token.kind != "bare":
            is_name = token.kind == "name" and (marks_categories or token.text in categories)
            pieces.append(Piece(token, "", is_name, touches))
        else:
            offset = 0
            for text in _fragments(token.text, names):
                part = token._replace(text=text, column=token.column and token.column + offset)
                if offset and text not in names and _QUOTED.fullmatch(text):
                    part = part._replace(kind="quoted", text=text[1:-1])
                sign = text if text in SIGNS and text not in names else ""
                pieces.append(Piece(part, sign, text in names, touches or offset > 0, offset > 0))
                offset += len(text)
    return pieces


def _fragments(text: str, categories: set[str]) -> list[str]:
    """The signs and what lies between them. A category's name stays whole."""
    if text in categories:
        return [text]
    found = _FRAGMENT.findall(text)
    fragments = []
    start = 0
    while start < len(found):
        ends = range(min(len(found), start + NAME_FRAGMENTS), start, -1)
        end = next((end for end in ends if "".join(found[start:end]) in categories), start + 1)
        fragments.append("".join(found[start:end]))
        start = end
    return fragments


def find_groups(pieces: list[Piece]) -> list[Group]:
    """The pairs of brackets, each after those inside it."""
    groups = []
    unclosed: list[Group] = []
    depths = [0]  # for the side and each open bracket, how deep the closed groups in it go
    for index, piece in enumerate(pieces):
        if unclosed and piece.sign == CLOSING[unclosed[-1].sign]:
            groups.append(unclosed.pop())
            groups[-1].end = index
            depth = depths.pop() + 1
            depths[-1] = max(depths[-1], depth)
            subject = f"The rule on line {piece.token.line}"
            limits.check(depth, limits.BRACKET_DEPTH, subject, "brackets inside one another")
        if unclosed:
            unclosed[-1].members.append(piece)
        if piece.sign in CLOSING:
            unclosed.append(Group(pieces, index))
            depths.append(0)
    return groups


def rejoined(pieces: list[Piece]) -> list[Token | Operator]:
    """The operators and tokens. A sign that is no operator goes back into its word."""
    runs: list[list[Piece]] = []
    for piece in pieces:
        if piece.continues and _may_join(piece) and _may_join(runs[-1][-1]):
            runs[-1].append(piece)
        else:
            runs.append([piece])
    items: list[Token | Operator] = []
    for run in runs:
        if run[0].meaning is None:
            items.append(run[0].token._replace(text="".join(piece.token.text for piece in run)))
        else:
            items += run[0].meaning
    return items


def _may_join(piece: Piece) -> bool:
    return piece.meaning is None and not piece.stands_apart and piece.token.kind == "bare"


def as_typed(pieces: list[Piece], marks_categories: bool) -> str:
    texts = []
    for piece in pieces:
        text = piece.token.text
        if piece.token.kind == "quoted":
            text = f'"{text}"' if "'" in text else f"'{text}'"
        elif piece.token.kind == "name" and marks_categories:
            text = f"<{text}>"
        texts.append(text if piece.touches else f" {text}")
    return "".join(texts).strip()
