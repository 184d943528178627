"""Small random inputs. Those that one function draws are all of one size."""

import re
from collections.abc import Sequence
from itertools import product
from random import Random

from cky.support.numbers import show

NOUNS = ("dogs", "cats", "owls", "kids", "boats", "maps", "bells", "goats", "cooks", "kites")
VERBS = ("saw", "found", "drew", "chased", "heard", "liked")
PREPOSITIONS = ("with", "near", "behind", "beside")
ADJECTIVES = ("old", "small", "red", "quiet")
LETTER_CATEGORIES = "SAB"
WORDS_BY_TAG = {
    "NNS": NOUNS,
    "VBD": VERBS,
    "IN": PREPOSITIONS,
    "JJ": ADJECTIVES,
    "DT": ("the", "some", "those"),
    "RB": ("often", "never", "once"),
    ".": (".",),
}
_TAG_IN_FRAME = re.compile(r"(?<= )[A-Z.]+")


def words_for(rng: Random, tags: Sequence[str]) -> list[str]:
    """A word for each tag, with no word twice."""
    words: list[str] = []
    for tag in tags:
        words.append(rng.choice([word for word in WORDS_BY_TAG[tag] if word not in words]))
    return words


def words_for_frame(rng: Random, frame: str) -> list[str]:
    """A frame is a bracketing that has tags in place of words, as in (NP DT NNS)."""
    return words_for(rng, _TAG_IN_FRAME.findall(frame))


def filled(frame: str, words: Sequence[str], notation: str) -> str:
    """The frame with each tag and its word written in a notation, such as "{word}/{tag}"."""
    unused = iter(words)
    return _TAG_IN_FRAME.sub(lambda tag: notation.format(tag=tag[0], word=next(unused)), frame)


def shares(rng: Random, number: int) -> list[str]:
    """Some probabilities in tenths, none of them 0, that add up to 1."""
    cuts = [0, *sorted(rng.sample(range(1, 10), number - 1)), 10]
    return [show((end - start) / 10) for start, end in zip(cuts, cuts[1:])]


def line(category: str, right_sides: Sequence[str]) -> str:
    return f"{category} → {' | '.join(right_sides)}"


def weighted_line(rng: Random, category: str, right_sides: Sequence[str]) -> str:
    weights = shares(rng, len(right_sides))
    alternatives = [f"{side} [{weight}]" for side, weight in zip(right_sides, weights)]
    return line(category, alternatives)


def letter_grammar(rng: Random) -> str:
    """A grammar in CNF, in which each category has two binary rules."""
    pairs = [" ".join(pair) for pair in product(LETTER_CATEGORIES, repeat=2)]
    lexical = {"S": [], "A": ["a"], "B": ["b"]}
    return "\n".join(
        line(category, rng.sample(pairs, 2) + lexical[category]) for category in LETTER_CATEGORIES
    )


def attachment(rng: Random, weighted: bool = True) -> dict[str, str]:
    """A sentence of five words, and a grammar that gives it two parses."""
    words = words_for(rng, ["NNS", "VBD", "NNS", "IN", "NNS"])
    subject, verb, thing, preposition, other = words
    rules = {
        "S": ["NP VP"],
        "VP": ["V NP", "VP PP"],
        "NP": ["NP PP", *sorted([subject, thing, other])],
        "PP": ["P NP"],
        "V": [verb],
        "P": [preposition],
    }
    lines = [
        weighted_line(rng, category, sides) if weighted else line(category, sides)
        for category, sides in rules.items()
    ]
    return {"grammar": "\n".join(lines), "sentence": " ".join(words)}
