"""Split a sentence into the words of a grammar."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.unspaced import is_attached, is_unspaced, splits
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
# Full-width forms match their ASCII twins, and marks of writing direction do not count.
_PLAIN_FORMS = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans(
    "’。、", "'.,", "\u200e\u200f"
)


@dataclass(frozen=True)
class Sentence:
    tokens: tuple[str, ...]  # as shown
    words: tuple[str, ...]  # as the grammar knows them: a treebank grammar sees shape classes
    unknown: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


Chooser = Callable[[list[Sentence]], Sentence | None]


def read_sentence(
    sentence: str | Sequence[str], grammar: Grammar, choose: Chooser | None = None
) -> Sentence:
    """Text is split at spaces, and further only where a token is unknown. A list stays as it is.

    Of several splits, the one with the fewest words is taken, unless `choose` finds one to parse.
    """
    if not isinstance(sentence, Sequence) or not all(isinstance(word, str) for word in sentence):
        raise CkyError("A sentence is text, or a list of words.")
    if not isinstance(sentence, str):
        return _sentence(list(sentence), grammar)
    typed = tidy(sentence).replace("\u200b", "").split()
    _check_length(typed)
    candidates = [_noted_sentence(typed, split, grammar) for split in _splits(typed, grammar)]
    if len(candidates) == 1 or candidates[0].unknown:
        return candidates[0]
    parsed = choose(candidates) if choose else None
    chosen = parsed or candidates[0]
    other = next(candidate for candidate in candidates if candidate is not chosen)
    note = (
        f"It can also be split as {quoted(' '.join(other.tokens))}. The split taken has the fewest"
        f" words{' of those that parse' if parsed else ''}. Type spaces to choose another."
    )
    return replace(chosen, notes=(*chosen.notes, note))


def _sentence(tokens: list[str], grammar: Grammar) -> Sentence:
    _check_length(tokens)
    words = _treebank_words(tokens, grammar) if grammar.treebank else tokens
    unknown = dict.fromkeys(word for word in words if word not in grammar.words)
    return Sentence(tuple(tokens), tuple(words), tuple(unknown))


def _noted_sentence(typed: list[str], split: list[list[str]], grammar: Grammar) -> Sentence:
    """`split` has the pieces of each typed token. A note tells of any that differ from it."""
    sentence = _sentence([piece for pieces in split for piece in pieces], grammar)
    changes = dict.fromkeys(
        f"{quoted(token)} as {quoted(' '.join(pieces))}"
        for token, pieces in zip(typed, split)
        if pieces != [token]
    )
    if not changes:
        return sentence
    return replace(sentence, notes=(f"To match the grammar's words, read {listed(changes)}.",))


def _check_length(tokens: list[str]) -> None:
    limits.check(len(tokens), limits.PARSED_WORDS, "The sentence", "words", "Split it up.")


def _splits(typed: list[str], grammar: Grammar) -> list[list[list[str]]]:
    """The ways to split all the tokens, fewest words first. Only unspaced scripts have several."""
    found: list[list[list[str]]] = [[]]
    for position, token in enumerate(typed, 1):
        options = _token_splits(token, grammar, position == len(typed), len(typed) == 1)
        found = [[*before, pieces] for before in found for pieces in options]
        found = sorted(found, key=_word_count)[: limits.SPLITS]
        if _word_count(found[0]) > limits.PARSED_WORDS:
            return found[:1]  # it will be refused
    return [split for split in found if _word_count(split) <= limits.PARSED_WORDS]


def _word_count(split: list[list[str]]) -> int:
    return sum(map(len, split))


def _token_splits(token: str, grammar: Grammar, is_last: bool, is_alone: bool) -> list[list[str]]:
    if token in grammar.words:
        return [[token]]
    # Between spaces, a token that a treebank grammar lacks is simply a new word.
    if is_unspaced(token) and (is_alone or not grammar.treebank):
        return _split_unspaced(token, grammar, is_alone)
    if grammar.treebank:
        return [_split_as_treebank(token, is_last)]
    return [_split_into_known_words(token, grammar)]


def _split_unspaced(token: str, grammar: Grammar, is_alone: bool) -> list[list[str]]:
    most = limits.SEGMENTED_TOKEN_CHARACTERS
    limits.check(len(token), most, "Text without spaces", "characters", "Split it up.")
    found = splits(token, _word_finder(grammar), max(map(len, grammar.words), default=0))
    known = sum(piece in grammar.words for piece in found[0])
    is_one_new_word = not is_alone and token.isalpha() and known == 1 < len(found[0])
    return [[token]] if is_one_new_word else found


def _word_finder(grammar: Grammar) -> Callable[[str], str | None]:
    """A function that gives the grammar's word for a piece, whatever its case and width."""
    if _folded not in grammar.memo:
        grammar.memo[_folded] = {_folded(word): word for word in sorted(grammar.words)}
    by_folded = grammar.memo[_folded]
    return lambda piece: piece if piece in grammar.words else by_folded.get(_folded(piece))


def _folded(text: str) -> str:
    return text.translate(_PLAIN_FORMS).casefold()


def _marks_as_letters(text: str) -> str:
    """A text as long, in which a pattern's word characters include marks and joiners."""
    return "".join("x" if is_attached(char) else char for char in text)


def _treebank_words(tokens: list[str], grammar: Grammar) -> list[str]:
    return [
        known_form(_TREEBANK_BRACKETS.get(token, token), position == 0, grammar.words)
        for position, token in enumerate(tokens)
    ]


def _split_into_known_words(token: str, grammar: Grammar) -> list[str]:
    """Try other letter case, then punctuation split off, then single letters."""
    vocabulary = grammar.words
    look_up = _word_finder(grammar)
    text = token.replace("’", "'")
    mostly_letters = 2 * sum(len(word) == 1 for word in vocabulary) > len(vocabulary)
    words = _shortest_segmentation(text, look_up, split_anywhere=mostly_letters)
    if words is not None:
        return words
    if token in ("ε", "λ"):
        return []
    pieces = [text[slice(*match.span())] for match in _PIECE.finditer(_marks_as_letters(text))]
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
        or not _marks_as_letters(text[position - 1 : position + 1]).isalnum()
        or text[position:].lower() == "n't"
    )


def _split_as_treebank(token: str, is_last: bool) -> list[str]:
    """Split as the Penn Treebank does. A full stop stays on an abbreviation."""
    text = token.replace("’", "'")
    match = _TREEBANK_TOKEN.fullmatch(_marks_as_letters(text))
    if not match:
        return [token]
    before, _, clitic, after = match.groups()
    word = text[slice(*match.span(2))]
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
