"""A PCFG and an n-gram model as language models, on pairs of a good and a bad sentence."""

from collections.abc import Iterator, Sequence

from cky import limits
from cky.errors import CkyError
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, table, tint
from cky.scene.panel import Panel
from cky.scene.result_rows import result_row, results_part
from cky.scene.scene import Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View, cached_grammar
from cky.sequence.minimal_pairs import PairScore, ScoredPair, score_pair, train_on_samples
from cky.support.numbers import show_log
from cky.support.wording import quoted
from cky.views.ngrams.fields import ORDER
from cky.views.ngrams.formulas import ngram_name

LANGUAGE = Field("language", "PCFG", file="agreement.cfg", upload=limits.GRAMMAR_BYTES)
PAIRS = Field(
    "pairs",
    "Pairs of lines: good, then * bad",
    "the dog sleeps\n*the dog sleep\nthe dog near the cats sleeps\n*the dog near the cats sleep\n"
    "the dogs near the cats behind the dog run\n*the dogs near the cats behind the dog runs",
    lines=8,
)
SAMPLES = Setting(
    "samples", "Sentences to train on", 2000, bounds=(10, limits.NGRAM_TRAINING_SAMPLES)
)


def build(inputs: Inputs) -> Scene:
    grammar = inputs.read(LANGUAGE, cached_grammar)
    lines = [line.strip() for line in inputs.text(PAIRS).split("\n")]
    sentences = [line for line in lines if line]
    if grammar.weights != "probability" or not sentences or len(sentences) % 2:
        raise CkyError(
            "This view needs a grammar with probabilities, and sentences in pairs: a good one, then"
            " a bad one."
        )
    limits.check(len(sentences), limits.MINIMAL_PAIR_SENTENCES, "The list of pairs", "sentences")
    model = train_on_samples(grammar, inputs[ORDER], inputs[SAMPLES], inputs.progress)
    pairs = [score_pair(grammar, model, good, bad) for good, bad in _good_and_bad(sentences)]
    model_name = ngram_name(model.counts)
    opening = (
        f"The PCFG wrote {inputs[SAMPLES]:,} sentences, and a {model_name} model with back-off"
        " learnt from them. Which model can tell good from bad?"
    )
    steps = [Step(opening)]
    steps += [_pair_step(number, pair, model_name) for number, pair in enumerate(pairs)]
    panel = Panel("pairs", "P(sentence)", _pair_table(pairs, model_name))
    return Scene("Long-range agreement", [panel], steps)


def _good_and_bad(lines: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The good sentence of a pair is the first, unless the first alone has a star."""
    for good, bad in zip(lines[::2], lines[1::2]):
        if good.startswith("*") and not bad.startswith("*"):
            good, bad = bad, good
        yield good.removeprefix("*"), bad.removeprefix("*")


def _pair_step(number: int, pair: ScoredPair, model_name: str) -> Step:
    return Step(
        f"{quoted(pair.good)} is the good one. The PCFG {_verdict(pair.by_pcfg)}."
        f" The {model_name} model {_verdict(pair.by_ngrams)}.",
        Marks(current=[_pair_part(number)]),
        show=[results_part(_pair_part(number))],
    )


def _verdict(score: PairScore) -> str:
    if score.prefers_good:
        return tint(Role.NEW, "prefers it")
    if score.is_tie:
        return tint(Role.REJECTED, "gives both the same probability")
    return tint(Role.REJECTED, "prefers the bad one")


def _pair_table(pairs: Sequence[ScoredPair], model_name: str) -> Html:
    rows = []
    for number, pair in enumerate(pairs):
        good = (show_log(pair.by_pcfg.good, 3), show_log(pair.by_ngrams.good, 3))
        bad = (show_log(pair.by_pcfg.bad, 3), show_log(pair.by_ngrams.bad, 3))
        rows.append(result_row(pair.good, good, _pair_part(number)))
        rows.append(result_row(f"*{pair.bad}", bad, _pair_part(number)))
    return table(("Sentence", "PCFG", model_name.capitalize()), rows)


def _pair_part(number: int) -> str:
    return f"p{number}"


AGREEMENT = View(
    "agreement",
    "N-grams",
    "Against a PCFG",
    "An n-gram model sees only the last few words. A PCFG can carry agreement across any distance.",
    build,
    (PAIRS, LANGUAGE),
    (ORDER, SAMPLES),
)
