"""Warn of an unquoted word that looks like misread notation, such as `dog;` or `*NP`."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.tokens import Token

_SIGN = re.compile(r"[;,.{}#+*\\]")
_SIGN_BY_A_NAME = re.compile(r"([;,.:{}()\[\]<>#+*\\/?!=&])")
_USUAL_WORD = re.compile(r"[-+$]?\d*(?:[.,]\d+)*%?|(?:\w\.){2,}|(?:Mrs?|Ms|Dr|St|etc)\.|[\W_]+")


def warn_if_doubtful(token: Token, raw: RawGrammar, categories: set[str]) -> None:
    """For a token that is read as a word, though it has no quotes."""
    word = token.text
    if token.kind == "name":
        text = (
            f"“\\” was read as an escape, which gave the word {word}. If that is meant, quote it."
        )
        raw.add_warning("in word \\", token.line, text)
        return
    if word.isalnum() or _USUAL_WORD.fullmatch(word):
        return
    parts = _SIGN_BY_A_NAME.split(word)
    name = next((part for part in parts[::2] if part in categories), None)
    if name and len(parts) > 1:
        sign = parts[1]
        mend = f"For the category {name}, put a space between it and the sign, or remove the sign."
    elif match := _SIGN.search(word):
        sign = match[0]
        mend = "If it is not, put spaces round it, or remove it."
        if sign in "*+" and word[:-1].isalnum():
            mend = f"To repeat a word, write '{word[:-1]}'{sign}."
    else:
        return
    text = f"“{sign}” was read as part of the word {word}. {mend} For that word, write '{word}'."
    raw.add_warning(f"in word {sign}", token.line, text)
