"""Decide which signs of a right side are operators, as in `Adj*`, and which words: `T * F`."""

from cky.grammar.notation.ebnf.brackets import BracketReader
from cky.grammar.notation.ebnf.expression import Operator
from cky.grammar.notation.ebnf.habits import Habits
from cky.grammar.notation.ebnf.pieces import CLOSING, POSTFIXES, Piece, find_groups
from cky.grammar.notation.tokens import error_at

_STAR = ((Operator.PLUS, Operator.OPTIONAL), "any number, or none")
_PLUS = ((Operator.PLUS,), "one or more")
_OPTION = ((Operator.OPTIONAL,), "optional")
_MEANINGS = {"*": _STAR, "∗": _STAR, "+": _PLUS, "⁺": _PLUS, "?": _OPTION}


def mark_operators(pieces: list[Piece], lhs: str, habits: Habits) -> None:
    """Give each piece that is an operator its meaning."""
    groups = find_groups(pieces)
    paired = {group.start for group in groups}
    for index, piece in enumerate(pieces[:-1]):
        if piece.sign in ("(", "[") and index not in paired:
            _refuse_unclosed(piece, pieces[index + 1])
    for group in groups:
        BracketReader(group, lhs, habits).read()
    for index, piece in enumerate(pieces):
        if index and piece.sign in POSTFIXES:
            _read_postfix(pieces, index, lhs, habits)


def _refuse_unclosed(bracket: Piece, following: Piece) -> None:
    if following.touches and not bracket.continues and following.sign != "|":
        message = f"The bracket in {bracket.sign}{following.token.text} is not closed."
        mend = f"Add {CLOSING[bracket.sign]}. For a bracket as a word, write '{bracket.sign}'."
        raise error_at(bracket.token, message, mend)


def _read_postfix(pieces: list[Piece], index: int, lhs: str, habits: Habits) -> None:
    operand, piece = pieces[index - 1 : index + 1]
    following = pieces[index + 1] if index + 1 < len(pieces) else None
    is_group = operand.sign in CLOSING.values() and operand.meaning is not None
    is_symbol = operand.is_category or operand.token.kind == "quoted"
    if not (is_group or is_symbol or _repeats_bare_word(operand, piece, following)):
        return
    if operand.continues and not is_group and _is_in_a_word(pieces[index - 2]):
        return
    if following and following.continues and following.sign in POSTFIXES:
        return  # as in Id++
    is_last = not following or following.sign in ("|", *CLOSING.values())

    if not piece.touches:
        is_settled = is_last or is_group or piece.sign in habits.quoted
        if habits.quotes_signs and is_settled:
            _settle(piece, habits)
        elif piece.sign != "?" and _may_repeat(operand, following, lhs, habits):
            _warn_of_word(piece, habits)
    elif piece.sign != "?" and not is_group and _is_arithmetic(pieces, index, lhs, habits):
        piece.stands_apart = True
        _warn_of_word(piece, habits)
    else:
        _settle(piece, habits)


def _repeats_bare_word(operand: Piece, piece: Piece, following: Piece | None) -> bool:
    """It does in (PP+) and `Adj* N`, also if those have no rules, but not in `Grade → A+`."""
    if not (operand.is_bare_word and piece.continues and following) or piece.sign == "?":
        return False
    if following.touches:
        return following.sign in CLOSING.values() and following.meaning is not None
    return operand.token.text[0].isupper()


def _is_in_a_word(piece: Piece) -> bool:
    """Is it a sign that will join what follows it, as the comma does in A,B*?"""
    return piece.meaning is None and not piece.stands_apart


def _may_repeat(operand: Piece, following: Piece | None, lhs: str, habits: Habits) -> bool:
    """`Det Adj * N` may; `T → T * F`, `Num + Num` and a grammar with other such signs may not."""
    if not operand.is_category or operand.token.text == lhs:
        return operand.meaning is not None and not following
    if not following:
        return True
    is_recursive = habits.lead_back_to(lhs, [operand, following])
    is_balanced = following.token.text == operand.token.text
    return len(habits.formula_signs) == 1 and not is_recursive and not is_balanced


def _is_arithmetic(pieces: list[Piece], index: int, lhs: str, habits: Habits) -> bool:
    """Is a sign that touches a symbol a word all the same, as in T → T* F and R → R*?"""
    if habits.quotes_signs:
        return False
    operand = pieces[index - 1]
    following = pieces[index + 1] if index + 1 < len(pieces) else None
    if following and following.sign and following.sign != "(":
        return False
    if following and following.touches and not following.sign:
        return pieces[-1].sign not in POSTFIXES  # Term*Factor, but not A*B*
    if index == 1 and operand.token.text == lhs and len(pieces) <= 3:
        return True
    return bool(following and habits.formula_signs & set("+-−*/") and len(pieces) == 3)


def _settle(piece: Piece, habits: Habits) -> None:
    piece.meaning, meaning = _MEANINGS[piece.sign]
    text = f"was read as an operator: {meaning}. For the word, write '{piece.sign}'."
    line = piece.token.line
    if habits.formula_signs & set("+*") and not habits.quotes_signs:
        habits.raw.add_warning(f"operator {piece.sign}", line, f"“{piece.sign}” {text}")
    else:
        habits.raw.add_note(f"operator {piece.sign}", line, f"{piece.sign} {text}")


def _warn_of_word(piece: Piece, habits: Habits) -> None:
    _, meaning = _MEANINGS[piece.sign]
    text = f"“{piece.sign}” was read as a word. For {meaning}, write (X){piece.sign}."
    habits.raw.add_warning(f"word {piece.sign}", piece.token.line, text)
