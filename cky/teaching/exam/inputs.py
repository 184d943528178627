"""Small random inputs. Those that one function draws are all of one size."""

from collections.abc import Sequence
from itertools import product
from random import Random

from cky.support.numbers import show

NOUNS = ("dogs", "cats", "owls", "kids", "boats", "maps", "bells", "goats", "cooks", "kites")
VERBS = ("saw", "found", "drew", "chased", "heard", "liked")
PREPOSITIONS = ("with", "near", "behind", "beside")
ADJECTIVES = ("old", "small", "red", "quiet")
LETTER_CATEGORIES = "SAB"


def shares(rng: Random, number: int) -> list[str]:
    """Some probabilities in tenths, none of them 0, that add up to 1."""
    cuts = [0, *sorted(rng.sample(range(1, 10), number - 1)), 10]
    return [show((end - start) / 10) for start, end in zip(cuts, cuts[1:])]


def weighted_line(rng: Random, category: str, right_sides: Sequence[str]) -> str:
    weights = shares(rng, len(right_sides))
    alternatives = [f"{side} [{weight}]" for side, weight in zip(right_sides, weights)]
    return f"{category} → {' | '.join(alternatives)}"


def letter_grammar(rng: Random) -> str:
    """A grammar in CNF, in which each category has two binary rules."""
    pairs = [" ".join(pair) for pair in product(LETTER_CATEGORIES, repeat=2)]
    lexical = {"S": [], "A": ["a"], "B": ["b"]}
    return "\n".join(
        f"{category} → {' | '.join(rng.sample(pairs, 2) + lexical[category])}"
        for category in LETTER_CATEGORIES
    )


def attachment(rng: Random) -> dict[str, str]:
    """A sentence of five words, and a PCFG that gives it two parses."""
    subject, thing, other = rng.sample(NOUNS, 3)
    verb = rng.choice(VERBS)
    preposition = rng.choice(PREPOSITIONS)
    lines = [
        weighted_line(rng, "S", ["NP VP"]),
        weighted_line(rng, "VP", ["V NP", "VP PP"]),
        weighted_line(rng, "NP", ["NP PP", *sorted([subject, thing, other])]),
        weighted_line(rng, "PP", ["P NP"]),
        weighted_line(rng, "V", [verb]),
        weighted_line(rng, "P", [preposition]),
    ]
    return {
        "grammar": "\n".join(lines),
        "sentence": f"{subject} {verb} {thing} {preposition} {other}",
    }
