"""Split a sentence into the words of a grammar."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.word_shapes import stand_in
from cky.support.files import tidy
from cky.support.wording import listed, quoted

_PIECES = re.compile(
    r"n't\b|'(?:s|re|ve|ll|d|m)\b|\w+?(?=n't\b)|\w+(?:[-.,]\w+)*|\S", re.IGNORECASE
)
_ORDINARY = re.compile(
    r"""(["“(\[$]*)(.*?\w\.??)(n't|'s|'re|'ve|'ll|'d|'m|(?<=s)')?([%)\]"”,;:?!.]*)"""
)
_BRACKETS = {"(": "-LRB-", ")": "-RRB-"}


@dataclass(frozen=True)
class Sentence:
    tokens: tuple[str, ...]  # as shown
    words: tuple[str, ...]  # as the grammar knows them: a treebank grammar sees shape classes
    unknown: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def read_sentence(sentence: str | Sequence[str], grammar: Grammar) -> Sentence:
    """Text is split at spaces, and further only where a token is unknown. A list stays as it is."""
    if not isinstance(sentence, Sequence) or not all(isinstance(word, str) for word in sentence):
        raise CkyError("A sentence is text, or a list of words.")
    typed = (
        tidy(sentence).replace("\u200b", "").split()
        if isinstance(sentence, str)
        else list(sentence)
    )
    _check(typed)
    tokens, changes = [], {}
    for k, token in enumerate(typed):
        if token in grammar.words or not isinstance(sentence, str):
            pieces = [token]
        elif grammar.treebank:
            pieces = _ordinary(token, last=k == len(typed) - 1)
        else:
            pieces = _respell(token, grammar.words)
        if pieces != [token]:
            changes[token] = f"{quoted(token)} as {quoted(' '.join(pieces))}"
        tokens += pieces
    _check(tokens)
    words = tokens
    if grammar.treebank:
        words = [stand_in(_BRACKETS.get(t, t), k == 0, grammar.words) for k, t in enumerate(tokens)]
    unknown = dict.fromkeys(word for word in words if word not in grammar.words)
    notes = [f"To match the grammar's words, read {listed(changes.values())}."] if changes else []
    return Sentence(tuple(tokens), tuple(words), tuple(unknown), tuple(notes))


def _check(tokens: list[str]) -> None:
    limits.check(len(tokens), limits.PARSED_WORDS, "The sentence", "words", "Split it up.")


def _respell(token: str, known: frozenset[str]) -> list[str]:
    """Try other letter case, then punctuation split off, then single letters."""
    folded = {word.casefold().replace("’", "'"): word for word in sorted(known)}

    def match(piece: str) -> str | None:
        return piece if piece in known else folded.get(piece.casefold())

    plain = token.replace("’", "'")
    pieces = _PIECES.findall(plain)
    spelt = 2 * sum(len(word) == 1 for word in known) > len(known)  # a language of letters
    covers: dict[int, list[str]] = {0: []}  # the fewest known words that spell each prefix
    for end in range(1, min(len(plain), 4 * limits.PARSED_WORDS) + 1):
        if (
            spelt
            or not plain[end - 1 : end + 1].isalnum()
            or end == len(plain)
            or plain[end:].lower() == "n't"
        ):
            ways = (covers[k] + [word] for k in covers if (word := match(plain[k:end])))
            if way := min(ways, key=len, default=None):
                covers[end] = way
    if len(plain) in covers:
        return covers[len(plain)]
    if token in ("ε", "λ"):
        return []
    if any(match(piece) for piece in pieces) and "'" not in plain:
        return [match(piece) or piece for piece in pieces]  # so that the unknown piece is named
    return [token]


def _ordinary(token: str, last: bool) -> list[str]:
    """Split as the Penn Treebank does. A full stop stays on an abbreviation."""
    if not (match := _ORDINARY.fullmatch(token.replace("’", "'"))):
        return [token]
    before, word, clitic, after = match.groups()
    abbreviation = re.search(r"\.[^\W\d]", word) or not (last or after[1:2] in tuple('"”)'))
    if after.startswith(".") and abbreviation and not clitic:
        word, after = word + ".", after[1:]
    opening = ["``" if sign in '"“' else sign for sign in before]
    return [
        *opening,
        word,
        *[clitic] * bool(clitic),
        *("''" if sign in '"”' else sign for sign in after),
    ]
