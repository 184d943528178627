"""Fresh exercises from a seed. The same seed gives a whole class the same one."""

import random
from collections.abc import Iterator
from dataclasses import replace

from cky.errors import CkyError
from cky.grammar.analysis import useful
from cky.grammar.generation import Generator
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.grammar.sentence import Sentence, read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting
from cky.scene.view import Inputs

TRIES = 1500
EXERCISE = Setting(
    "exercise", "Exercise number (0: as typed)", 0, bounds=(0, 1_000_000), advanced=True
)
LENGTH = Setting("length", "Words in a fresh exercise", 5, bounds=(1, 12), advanced=True)
AMBIGUITY = Setting(
    "ambiguity",
    "Its parses",
    "any",
    {"any": "Any number", "one": "Exactly one", "several": "Several"},
    advanced=True,
)
FRESH = (EXERCISE, LENGTH, AMBIGUITY)


def offer_another(scene: Scene, inputs: Inputs) -> Scene:
    """The scene, with buttons for another exercise and for the typed one."""
    number = inputs[EXERCISE]
    actions = [*scene.actions, Action("Another one", settings={"exercise": number % 1_000_000 + 1})]
    notes = list(scene.notes)
    if number:
        actions.append(Action("Back to the typed one", settings={"exercise": 0}))
        notes.append(Note(f"This is fresh exercise {number}, in place of the one typed above."))
    return replace(scene, actions=actions, notes=notes)


def _samples(grammar: Grammar, rng: random.Random) -> Iterator[tuple[str, ...]]:
    """Every other one ignores the weights, which favour short and unambiguous sentences."""
    generators = (
        Generator(grammar),
        Generator(Grammar(tuple(Rule(*r[:2]) for r in grammar.rules), grammar.start)),
    )
    return (generators[k % 2].sentence(rng) for k in range(TRIES))


def fresh_sentence(grammar: Grammar, seed: int, length: int, ambiguity: str) -> Sentence:
    seen = set()
    for words in _samples(grammar, random.Random(seed)):
        if words not in seen and len(words) == length:
            sentence = read_sentence(words, grammar)
            if ambiguity == "any" or (CkyOutcome(grammar, sentence).count == 1) == (
                ambiguity == "one"
            ):
                return sentence
        seen.add(words)
    wanted = {"any": "", "one": " and exactly one parse", "several": " and several parses"}[
        ambiguity
    ]
    lengths = ", ".join(
        str(n) for n in sorted({len(words) for words in seen}) if 0 < n <= LENGTH.bounds[1]
    )
    raise CkyError(
        f"No sentence with {length} words{wanted} turned up. Under “More”, choose another ambiguity"
        f" or length; these occur: {lengths or 'none'}."
    )


def exercise_sentence(inputs: Inputs) -> Sentence:
    if not inputs["exercise"]:
        return inputs.short_sentence
    return fresh_sentence(inputs.grammar, inputs["exercise"], inputs["length"], inputs["ambiguity"])


def fresh_tests(grammar: Grammar, seed: int, length: int, each: int = 5) -> str:
    """Sentences of the grammar, and starred ones that differ from them by a word."""
    rng = random.Random(seed)
    good = list(
        dict.fromkeys(words for words in _samples(grammar, rng) if 0 < len(words) <= length)
    )[:each]
    if not good:
        raise CkyError(f"No sentence of up to {length} words turned up. Allow more under “More”.")
    bad: dict[tuple[str, ...], None] = {}
    for _ in range(20 * each):
        words = list(rng.choice(good))
        k = rng.randrange(len(words))
        words[k : k + 1] = rng.choice([[], [words[k]] * 2, [rng.choice(rng.choice(good))]])
        if (
            words
            and len(bad) < each
            and not CkyOutcome(grammar, read_sentence(words, grammar)).accepted
        ):
            bad[tuple(words)] = None
    return "\n".join(
        [*(" ".join(words) for words in good), *("*" + " ".join(words) for words in bad)]
    )


def fresh_grammar(seed: int, longest: int) -> Grammar:
    """A small grammar with a long rule, a unary rule and an empty one."""
    rng = random.Random(seed)
    symbols: list[Symbol] = ["S", "A", "B", Word("a"), Word("b")]
    while True:
        rules = [
            Rule("S", tuple(rng.choices(symbols, k=max(3, min(longest, 4))))),
            Rule("S", (rng.choice("AB"),)),
            Rule("A", tuple(rng.choices(symbols[1:], k=2))),
            Rule("A", (Word("a"),)),
            Rule("B", (Word("b"), rng.choice(symbols))),
            Rule("B", ()),
        ]
        if len(useful(grammar := Grammar(tuple(rules), "S")).rules) == len(rules):
            return grammar
