"""Which bars divide a rule into alternatives, and which belong to a choice in brackets."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import Token

_OPENING = {")": "(", "]": "[", "}": "{"}


def split_at_bars(
    raw: RawGrammar, lhs: Token, tokens: list[Token], quotes_words: bool
) -> list[list[Token]]:
    """The alternatives. A bar stays in `(Det | Poss) N`, but divides `( S | )`."""
    kept: set[int] = set()
    for start, end, bars in _pairs_round_bars(tokens):
        if quotes_words or _is_choice(raw, lhs, tokens, start, end, bars):
            kept.update(bars)
    alternatives: list[list[Token]] = [[]]
    for index, token in enumerate(tokens):
        if token.kind == "bar" and index not in kept:
            alternatives.append([])
        else:
            alternatives[-1].append(token)
    return alternatives


def _pairs_round_bars(tokens: list[Token]) -> list[tuple[int, int, list[int]]]:
    """The indices of matching brackets that have bars directly inside, and of those bars."""
    pairs = []
    stack: list[tuple[str, int, list[int]]] = []
    for index, token in enumerate(tokens):
        if token.kind == "bar" and stack:
            stack[-1][2].append(index)
        if token.kind != "bare" or token.text.isalnum():
            continue
        for sign in re.findall(r"[()\[\]{}]", token.text):
            if sign not in _OPENING:
                stack.append((sign, index, []))
            elif stack and stack[-1][0] == _OPENING[sign]:
                _, start, bars = stack.pop()
                if bars and not (_is_alone(tokens, start) or _is_alone(tokens, index)):
                    pairs.append((start, index, bars))
    return pairs


def _is_alone(tokens: list[Token], index: int) -> bool:
    """Is the token a mere sign that makes a whole alternative, as in `Bracket → ( | )`?"""
    is_sign = not any(char.isalnum() for char in tokens[index].text)
    return is_sign and _is_edge(tokens, index - 1) and _is_edge(tokens, index + 1)


def _is_edge(tokens: list[Token], index: int) -> bool:
    return not 0 <= index < len(tokens) or tokens[index].kind == "bar"


def _is_choice(
    raw: RawGrammar, lhs: Token, tokens: list[Token], start: int, end: int, bars: list[int]
) -> bool:
    """Brackets may be words where they are spaced or nest, and nothing stands beside them."""
    opening, closing = tokens[start].text, tokens[end].text
    if (len(opening) == 1 and bars[0] == start + 1) or (len(closing) == 1 and bars[-1] == end - 1):
        return False
    if not (_is_edge(tokens, start - 1) and _is_edge(tokens, end + 1)):
        return True
    nests = lhs.text in (opening.lstrip("([{"), closing.rstrip(")]}"))
    if len(opening) > 1 and len(closing) > 1 and not nests:
        return True
    sign = next(char for char in opening if char in "([{")
    warning = (
        f"“{sign}” was read as a word, and the | after it as the end of an alternative."
        " For a choice, leave the brackets out. For words, quote them."
    )
    raw.add_warning("bar in brackets", tokens[start].line, warning)
    return False
