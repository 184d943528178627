"""The languages for which a student can be asked to write a grammar."""

from typing import NamedTuple

from cky.grammar.model import Grammar
from cky.scene.view import cached_grammar


class Target(NamedTuple):
    title: str
    task: str  # it says exactly which sentences the language has
    rules: str

    @property
    def grammar(self) -> Grammar:
        return cached_grammar(self.rules)


# Links store these names. Letters and English take turns, from the easier to the harder.
TARGETS = {
    "anbn": Target(
        "aⁿbⁿ",
        "One or more a's, and then as many b's.",
        "S -> 'a' S 'b' | 'a' 'b'",
    ),
    "adjectives": Target(
        "Adjectives",
        "“the”, any number of “big” and “old” in any order, and then “dog”.",
        "NP -> 'the' Nom\nNom -> Adj Nom | 'dog'\nAdj -> 'big' | 'old'",
    ),
    "a-then-b": Target(
        "a's, then b's",
        "One or more a's, and then one or more b's.",
        "S -> A B\nA -> 'a' A | 'a'\nB -> 'b' B | 'b'",
    ),
    "agreement": Target(
        "Agreement",
        "“the”, “this” or “these”; “dog” or “dogs”; “barks” or “bark”. All three agree in number.",
        "S -> One 'dog' 'barks' | Many 'dogs' 'bark'\n"
        "One -> 'the' | 'this'\nMany -> 'the' | 'these'",
    ),
    "anb2n": Target(
        "aⁿb²ⁿ",
        "One or more a's, and then twice as many b's.",
        "S -> 'a' S 'b' 'b' | 'a' 'b' 'b'",
    ),
    "verb-frames": Target(
        "What a verb takes",
        "“cats” or “dogs”; then “sleep” with no object, “chase” with one, or “give” with two."
        " An object is “cats” or “dogs”.",
        "S -> NP VP\nVP -> 'sleep' | 'chase' NP | 'give' NP NP\nNP -> 'cats' | 'dogs'",
    ),
    "more-a": Target(
        "More a's than b's",
        "One or more a's, and then fewer b's, perhaps none.",
        "S -> 'a' S 'b' | 'a' S | 'a'",
    ),
    "case": Target(
        "Pronoun case",
        "A subject (“she”, “they” or “you”), “saw”, and an object (“her”, “them” or “you”).",
        "S -> Subject 'saw' Object\n"
        "Subject -> 'she' | 'they' | 'you'\nObject -> 'her' | 'them' | 'you'",
    ),
    "palindromes": Target(
        "Palindromes",
        "One or more a's and b's that read the same backwards.",
        "S -> 'a' S 'a' | 'b' S 'b' | 'a' 'a' | 'b' 'b' | 'a' | 'b'",
    ),
    "prepositions": Target(
        "Prepositional phrases",
        "“cats sleep”, and then any number of “on mats” and “in boxes” in any order.",
        "S -> 'cats' VP\nVP -> 'sleep' | VP PP\nPP -> 'on' 'mats' | 'in' 'boxes'",
    ),
    "brackets": Target(
        "Balanced brackets",
        "One or more pairs of brackets, nested or side by side, where a opens and b closes.",
        "S -> Pair | Pair S\nPair -> 'a' 'b' | 'a' S 'b'",
    ),
    "reports": Target(
        "Clauses inside clauses",
        "Any number of “she thinks that” and “he thinks that”, and then “she left” or “he left”.",
        "S -> NP VP\nVP -> 'left' | 'thinks' 'that' S\nNP -> 'she' | 'he'",
    ),
    "sums": Target(
        "aⁿbᵐcⁿ⁺ᵐ",
        "One or more a's, one or more b's, and then a c for every a and every b.",
        "S -> 'a' S 'c' | 'a' T 'c'\nT -> 'b' T 'c' | 'b' 'c'",
    ),
    "centre-embedding": Target(
        "Centre embedding",
        "One or more nouns (“cats” or “dogs”), a “chase” for each noun but the first, and then"
        " “sleep”.",
        "S -> NP 'sleep'\nNP -> N | N NP 'chase'\nN -> 'cats' | 'dogs'",
    ),
}


def target_with(grammar: Grammar) -> str | None:
    """The name of the target that has just this grammar."""
    return next((name for name, target in TARGETS.items() if target.grammar == grammar), None)


def target_after(name: str | None) -> str:
    """The next target, round and round; after None, the first."""
    names = list(TARGETS)
    return names[(names.index(name) + 1) % len(names)] if name else names[0]
