"""A PCFG and an n-gram model as language models, on pairs of a good and a bad sentence."""

import math
import random

from cky import limits
from cky.errors import CkyError
from cky.grammar.generation import Generator
from cky.grammar.sentence import read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import row, table, tint
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import Field, Inputs, View, cached_grammar
from cky.sequence.ngram_counts import count_sentences
from cky.sequence.smoothing import Model
from cky.support.numbers import show_log
from cky.support.wording import quoted
from cky.views.ngrams.ngram_scenes import ORDER

LANGUAGE = Field("language", "PCFG", file="agreement.cfg", upload=limits.GRAMMAR_BYTES)
PAIRS = Field(
    "pairs",
    "Pairs of lines: good, then * bad",
    "the dog sleeps\n*the dog sleep\nthe dog near the cats sleeps\n*the dog near the cats sleep\n"
    "the dogs near the cats behind the dog run\n*the dogs near the cats behind the dog runs",
    lines=8,
)
SAMPLES = Setting("samples", "Training sentences", 2000, bounds=(10, 20_000))


def build(inputs: Inputs) -> typed.Scene:
    grammar = inputs.read(LANGUAGE, cached_grammar)
    lines = [
        line.strip().removeprefix("*") for line in inputs.text(PAIRS).split("\n") if line.strip()
    ]
    if grammar.weights != "probability" or not lines or len(lines) % 2:
        raise CkyError(
            "This view needs a grammar with probabilities, and sentences in pairs: a good one, then"
            " a bad one."
        )
    limits.check(len(lines), 40, "The list of pairs", "sentences")
    generator, rng, sample = Generator(grammar), random.Random(0), []
    for k in range(inputs["samples"]):
        inputs.progress(k / inputs["samples"], "Generating sentences")
        sample.append([word.casefold() for word in generator.sentence(rng)])
    model, name = (
        Model(count_sentences(sample, inputs["n"]), "back-off"),
        ORDER.choices[inputs["n"]][:-1].lower(),
    )
    scene, rows = Scene("Long-range agreement"), []
    scene.step(
        f"The PCFG wrote {len(sample):,} sentences, and a {name} model with back-off learnt from"
        " them. Which model can tell good from bad?"
    )
    for k, pair in enumerate(zip(lines[::2], lines[1::2])):
        sentences = [read_sentence(line, grammar) for line in pair]
        totals = [CkyOutcome(grammar, sentence).log_total for sentence in sentences]
        logs = {
            "PCFG": [-math.inf if t is None else t for t in totals],
            f"{name} model": [model.log_probability(s.tokens) for s in sentences],
        }
        rows += [
            row(
                (star + pair[n], *(show_log(found[n], 3) for found in logs.values())),
                f"p{k}",
                later=True,
            )
            for n, star in enumerate(("", "*"))
        ]
        verdicts = [
            f"The {who} "
            + (
                tint(Role.NEW, "prefers it")
                if good > bad
                else tint(Role.REJECTED, "does not prefer it")
            )
            for who, (good, bad) in logs.items()
        ]
        scene.step(
            f"{quoted(pair[0])} is the good one. {'. '.join(verdicts)}.",
            show=[f"p{k}"],
            current=[f"p{k}"],
        )
    scene.panel("pairs", "P(sentence)", table(("Sentence", "PCFG", name.capitalize()), rows))
    return scene.finish()


AGREEMENT = View(
    "agreement",
    "N-grams",
    "Against a PCFG",
    "An n-gram model sees only the last few words. A PCFG can carry agreement across any distance.",
    build,
    (PAIRS, LANGUAGE),
    (ORDER, SAMPLES),
)
