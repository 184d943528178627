"""Random sentences, test lists, grammars and trees for exercises. A seed fixes each."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import StrEnum
from functools import lru_cache

from cky import limits
from cky.dependency.tree import DependencyTree
from cky.errors import CkyError
from cky.grammar.analysis import without_useless_rules
from cky.grammar.generation import SentenceGenerator
from cky.grammar.model import Grammar, Rule, Symbol, Word
from cky.grammar.sentence import Sentence, read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.support.wording import counted

_TESTS_OF_EACH_KIND = 5

Words = tuple[str, ...]


class Ambiguity(StrEnum):
    """How many parses a sentence should have."""

    ANY = "any"
    ONE = "one"
    SEVERAL = "several"


def random_sentence(grammar: Grammar, seed: int, length: int, ambiguity: Ambiguity) -> Sentence:
    seen = set()
    for words in _samples(grammar, random.Random(seed)):
        if words not in seen and len(words) == length:
            sentence = read_sentence(words, grammar)
            if _has_ambiguity(grammar, sentence, ambiguity):
                return sentence
        seen.add(words)
    condition = {
        Ambiguity.ANY: "",
        Ambiguity.ONE: " and exactly one parse",
        Ambiguity.SEVERAL: " and several parses",
    }[ambiguity]
    lengths = sorted({len(words) for words in seen if 0 < len(words) <= limits.EXERCISE_WORDS})
    raise CkyError(
        f"No sentence with {counted(length, 'word')}{condition} turned up. Under “Options”, choose"
        f" another ambiguity or length; these occur: {', '.join(map(str, lengths)) or 'none'}."
    )


def seeds_after(seed: int) -> list[int]:
    """The exercise numbers that come next. After the last comes 1."""
    return [
        (seed + k) % limits.LAST_EXERCISE_NUMBER + 1 for k in range(limits.EXERCISE_NUMBERS_TRIED)
    ]


@lru_cache(maxsize=32)
def another_sentence(
    grammar: Grammar, old: Words, seed: int, length: int, ambiguity: Ambiguity
) -> tuple[int, int] | None:
    """A later seed, and the length nearest to this one, that give a sentence other than `old`."""
    seeds = seeds_after(seed)
    for new_length in _other_lengths(grammar, old, seeds[0], length, ambiguity):
        for new_seed in seeds:
            with suppress(CkyError):  # a rare length does not turn up with every seed
                if random_sentence(grammar, new_seed, new_length, ambiguity).words != old:
                    return new_seed, new_length
    return None


def _other_lengths(
    grammar: Grammar, old: Words, seed: int, length: int, ambiguity: Ambiguity
) -> list[int]:
    """Just `length`, if a sentence other than `old` has it; else the others, nearest first."""
    seen = {old}
    lengths = set()
    for words in _samples(grammar, random.Random(seed)):
        is_news = words not in seen and len(words) not in lengths
        seen.add(words)
        if not (is_news and 0 < len(words) <= limits.EXERCISE_WORDS):
            continue
        if _has_ambiguity(grammar, read_sentence(words, grammar), ambiguity):
            lengths.add(len(words))
        if length in lengths:
            return [length]
    return sorted(lengths, key=lambda other: (abs(other - length), other))


def _has_ambiguity(grammar: Grammar, sentence: Sentence, ambiguity: Ambiguity) -> bool:
    if ambiguity == Ambiguity.ANY:
        return True
    count = CkyOutcome(grammar, sentence).count
    return count == 1 if ambiguity == Ambiguity.ONE else count != 1


def without_weights(grammar: Grammar) -> Grammar:
    rules = tuple(Rule(rule.lhs, rule.rhs) for rule in grammar.rules)
    return Grammar(rules, grammar.start, treebank=grammar.treebank)


def _samples(grammar: Grammar, rng: random.Random) -> Iterator[Words]:
    """Every other one ignores the weights, which favour short and unambiguous sentences."""
    generators = (SentenceGenerator(grammar), SentenceGenerator(without_weights(grammar)))
    for k in range(limits.EXERCISE_SAMPLES):
        yield generators[k % 2].sentence(rng)


def random_tests(grammar: Grammar, seed: int, longest: int) -> str:
    """Sentences of the grammar, and starred ones that differ from them by a word; one a line."""
    rng = random.Random(seed)
    short = dict.fromkeys(words for words in _samples(grammar, rng) if 0 < len(words) <= longest)
    grammatical = list(short)[:_TESTS_OF_EACH_KIND]
    if not grammatical:
        most = counted(longest, "word")
        raise CkyError(f"No sentence of up to {most} turned up. Allow more under “Options”.")
    ungrammatical: list[Words] = []
    for _ in range(limits.EXERCISE_MUTATIONS):
        words = _mutation(grammatical, rng)
        if not words or words in ungrammatical:
            continue
        if not CkyOutcome(grammar, read_sentence(words, grammar)).accepted:
            ungrammatical.append(words)
        if len(ungrammatical) == _TESTS_OF_EACH_KIND:
            break
    lines = [" ".join(words) for words in grammatical]
    lines += ["*" + " ".join(words) for words in ungrammatical]
    return "\n".join(lines)


def _mutation(sentences: Sequence[Words], rng: random.Random) -> Words:
    """One of the sentences, with a word deleted, doubled or replaced."""
    words = rng.choice(sentences)
    k = rng.randrange(len(words))
    other_word = rng.choice(rng.choice(sentences))
    replacement = rng.choice([(), (words[k], words[k]), (other_word,)])
    return (*words[:k], *replacement, *words[k + 1 :])


def random_grammar(seed: int, length: int) -> Grammar:
    """A small grammar with a long rule, a unary rule and an empty one, all of them useful."""
    rng = random.Random(seed)
    symbols: list[Symbol] = ["S", "A", "B", Word("a"), Word("b")]
    long_rule_length = 4 if length >= 4 else 3
    while True:
        rules = (
            Rule("S", tuple(rng.choices(symbols, k=long_rule_length))),
            Rule("S", (rng.choice("AB"),)),
            Rule("A", tuple(rng.choices(symbols[1:], k=2))),
            Rule("A", (Word("a"),)),
            Rule("B", (Word("b"), rng.choice(symbols))),
            Rule("B", ()),
        )
        grammar = Grammar(rules, "S")
        if len(without_useless_rules(grammar).rules) == len(rules):
            return grammar


def random_dependency_tree(
    trees: Sequence[DependencyTree], seed: int, length: int
) -> DependencyTree:
    """One of the trees whose number of words is nearest to `length`."""

    def distance(tree: DependencyTree) -> int:
        return abs(len(tree.words) - length)

    least = min(map(distance, trees))
    return random.Random(seed).choice([tree for tree in trees if distance(tree) == least])
