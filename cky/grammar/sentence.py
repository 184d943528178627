"""Split a sentence into the words of a grammar."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.word_shapes import known_form
from cky.support.files import tidy
from cky.support.wording import listed, quoted

# A clitic, the word before n't, a word or number with signs inside it, or any one sign.
_PIECE = re.compile(r"n't\b|'(?:s|re|ve|ll|d|m)\b|\w+?(?=n't\b)|\w+(?:[-.,]\w+)*|\S", re.IGNORECASE)
# The groups are opening signs, the word, a clitic, and closing signs.
_TREEBANK_TOKEN = re.compile(
    r"""(["“(\[$]*)(.*?\w\.??)(n't|'s|'re|'ve|'ll|'d|'m|(?<=s)')?([%)\]"”,;:?!.]*)"""
)
_TREEBANK_BRACKETS = {"(": "-LRB-", ")": "-RRB-"}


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
    if isinstance(sentence, str):
        tokens, notes = _tokenize(sentence, grammar)
    else:
        tokens = list(sentence)
        notes = []
    _check_length(tokens)
    words = _treebank_words(tokens, grammar) if grammar.treebank else tokens
    unknown = dict.fromkeys(word for word in words if word not in grammar.words)
    return Sentence(tuple(tokens), tuple(words), tuple(unknown), tuple(notes))


def _check_length(tokens: list[str]) -> None:
    limits.check(len(tokens), limits.PARSED_WORDS, "The sentence", "words", "Split it up.")


def _tokenize(text: str, grammar: Grammar) -> tuple[list[str], list[str]]:
    """The tokens of a text, and a note if any differ from what was typed."""
    typed = tidy(text).replace("\u200b", "").split()
    _check_length(typed)
    tokens = []
    changes = {}
    for position, token in enumerate(typed, 1):
        if token in grammar.words:
            pieces = [token]
        elif grammar.treebank:
            pieces = _split_as_treebank(token, is_last=position == len(typed))
        else:
            pieces = _split_into_known_words(token, grammar.words)
        if pieces != [token]:
            changes[token] = f"{quoted(token)} as {quoted(' '.join(pieces))}"
        tokens += pieces
    if not changes:
        return tokens, []
    return tokens, [f"To match the grammar's words, read {listed(changes.values())}."]


def _treebank_words(tokens: list[str], grammar: Grammar) -> list[str]:
    return [
        known_form(_TREEBANK_BRACKETS.get(token, token), position == 0, grammar.words)
        for position, token in enumerate(tokens)
    ]


def _split_into_known_words(token: str, vocabulary: frozenset[str]) -> list[str]:
    """Try other letter case, then punctuation split off, then single letters."""
    by_folded_case = {word.casefold().replace("’", "'"): word for word in sorted(vocabulary)}

    def look_up(piece: str) -> str | None:
        return piece if piece in vocabulary else by_folded_case.get(piece.casefold())

    text = token.replace("’", "'")
    mostly_letters = 2 * sum(len(word) == 1 for word in vocabulary) > len(vocabulary)
    words = _shortest_segmentation(text, look_up, split_anywhere=mostly_letters)
    if words is not None:
        return words
    if token in ("ε", "λ"):
        return []
    pieces = _PIECE.findall(text)
    if any(map(look_up, pieces)) and "'" not in text:
        return [look_up(piece) or piece for piece in pieces]  # so that the unknown piece is named
    return [token]


def _shortest_segmentation(
    text: str, look_up: Callable[[str], str | None], split_anywhere: bool
) -> list[str] | None:
    """The fewest known words that spell the text, by dynamic programming over its prefixes."""
    best: dict[int, list[str]] = {0: []}  # length of a prefix -> the fewest words that spell it
    for end in range(1, min(len(text), limits.SEGMENTED_TOKEN_CHARACTERS) + 1):
        if not split_anywhere and not _is_word_boundary(text, end):
            continue
        candidates = []
        for start, words_before in best.items():
            if word := look_up(text[start:end]):
                candidates.append([*words_before, word])
        if candidates:
            best[end] = min(candidates, key=len)
    return best.get(len(text))


def _is_word_boundary(text: str, position: int) -> bool:
    return (
        position == len(text)
        or not text[position - 1 : position + 1].isalnum()
        or text[position:].lower() == "n't"
    )


def _split_as_treebank(token: str, is_last: bool) -> list[str]:
    """Split as the Penn Treebank does. A full stop stays on an abbreviation."""
    match = _TREEBANK_TOKEN.fullmatch(token.replace("’", "'"))
    if not match:
        return [token]
    before, word, clitic, after = match.groups()
    ends_sentence = is_last or after[1:2] in ('"', "”", ")")
    is_abbreviation = re.search(r"\.[^\W\d]", word) or not ends_sentence
    if after.startswith(".") and is_abbreviation and not clitic:
        word += "."
        after = after[1:]
    pieces = ["``" if sign in '"“' else sign for sign in before]
    pieces.append(word)
    if clitic:
        pieces.append(clitic)
    pieces += ["''" if sign in '"”' else sign for sign in after]
    return pieces
