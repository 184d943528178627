"""N-grams: tables of counts and probabilities, the chain rule, and perplexity."""

import math
from collections.abc import Callable
from functools import partial
from itertools import zip_longest

from cky import limits
from cky.errors import CkyError
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, cell, grid, row, sentence_strip, table, tint
from cky.scene.plots import plot
from cky.scene.scene import Action, Table
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import Field, Inputs, View
from cky.sequence.ngram_counts import END, UNKNOWN, Context, Counts, read_counts, sentences_of
from cky.sequence.smoothing import METHODS, Estimate, Model
from cky.support.numbers import clean, show, show_log
from cky.support.wording import counted, quoted
from cky.weights.semirings import log

NAMES = dict(zip(METHODS, ("No smoothing", "Add-k", "Witten-Bell", "Good-Turing", "Back-off")))
TEXT = Field(
    "text", "Text, or a table of counts", file="small-text.txt", upload=limits.CORPUS_BYTES
)
HELD_OUT = Field(
    "held_out_text", "Held-out text", file="small-held-out.txt", lines=6, upload=limits.CORPUS_BYTES
)
PHRASE = Field("phrase", "Sentence", "she saw the old dog", lines=1)
METHOD = Setting("smoothing", "Smoothing", "add-k", NAMES)
K = Setting("k", "k", 1.0, bounds=(0.0001, 100))
ORDER = Setting("n", "Order", 2, {2: "Bigrams", 3: "Trigrams"})
SIDE = 8


def counts_of(inputs: Inputs) -> Counts:
    inputs.progress(0, "Counting")
    return inputs.read(TEXT, partial(read_counts, order=inputs["n"]))


def worked(estimate: Estimate) -> str:
    return (
        f"{estimate.formula.format(*(show(clean(x), 4 if x % 1 else 6) for x in estimate.numbers))}"
        f" = {show(clean(estimate.p), 3)}"
    )


def given(context: Context, word: str) -> str:
    return f"P({word} | {' '.join(context)})"


def _excerpt(counts: Counts) -> tuple[list[Context], list[str]]:
    """What to show: the most frequent contexts, and the words that follow them most."""
    contexts = [context for context in counts.totals if len(context) == counts.order - 1]
    if counts.excerpt:
        return contexts[:30], list(counts.vocabulary)[:30]
    contexts = sorted(contexts, key=lambda context: -counts.totals[context])[:SIDE]
    # The contexts choose in turn, so that the most frequent does not take every column.
    favourites = (counts.after[context].most_common(SIDE) for context in contexts)
    words = (pair[0] for turn in zip_longest(*favourites) for pair in turn if pair)
    return contexts, list(dict.fromkeys(words))[:SIDE]


def tables(inputs: Inputs) -> typed.Scene:
    counts = counts_of(inputs)
    contexts, words = _excerpt(counts)
    plain, model, name = (
        Model(counts, "none"),
        Model(counts, inputs["smoothing"], inputs["k"]),
        NAMES[inputs["smoothing"]],
    )
    name = "Add-one" if name == "Add-k" and inputs["k"] == 1 else name
    scene = Scene(
        "N-gram tables",
        f"V = {counts.size:,}",
        legend={"current": "worked out below", "rejected": "never seen"},
    )
    pairs = [(context, word) for context in contexts for word in words]
    top = max(pairs, key=lambda pair: plain(*pair).p if counts.count(*pair) > 1 else 0)
    zeros = [pair for pair in pairs if not counts.count(*pair)]

    axes = "rows are contexts, and columns the next word" + " (the most frequent of each)" * (
        not counts.excerpt
    )

    def part(pair: tuple[Context, str]) -> str:
        return f"g{contexts.index(pair[0])}_{words.index(pair[1])}"

    def stage(
        title: str,
        value: Callable[[Context, str], float | None],
        digits: int,
        caption: str,
        **marks: list[str],
    ) -> None:
        values = {pair: value(*pair) for pair in pairs}
        most = max(v or 0 for v in values.values()) or 1
        texts = {
            pair: "" if v is None else show(round(v) if v >= 100 else clean(v), digits)
            for pair, v in values.items()
        }

        def draw() -> Html:
            cells = [
                [
                    cell(
                        texts[c, w] or "–",
                        part=part((c, w)),
                        heat=math.sqrt((values[c, w] or 0) / most),
                    )
                    for w in words
                ]
                for c in contexts
            ]
            return grid(cells, [" ".join(context) for context in contexts], words)

        scene.tables[title] = lambda: Table(
            ("", *words), [(" ".join(c), *(texts[c, w] for w in words)) for c in contexts]
        )
        scene.step(
            caption,
            draw={"table": scene.drawing(draw)},
            titles={"table": f"{title.capitalize()}: {axes}"},
            marks=marks,
        )

    def adjusted(context: Context, word: str) -> float:
        return model(context, word).p * counts.totals[context]

    c, N, here = counts.count(*top), counts.totals[top[0]], [part(top)]
    gram = quoted(" ".join((*top[0], top[1])))
    stage(
        "counts",
        counts.count,
        6,
        f"Counts: how often the column's word follows the row's. {tint(Role.CURRENT, gram)} occurs"
        f" {counted(c, 'time')}.",
        current=here,
    )
    stage(
        "probabilities",
        lambda *pair: plain(*pair).p,
        2,
        f"Probabilities: divide by the count of the row. {tint(Role.CURRENT, given(*top))} ="
        f" {worked(plain(*top))}.",
        current=here,
    )
    if zeros:
        text = (
            f"The zero problem: {tint(Role.REJECTED, f'{len(zeros)} of these {len(pairs)} pairs')}"
            " were never seen. Any sentence with one of them gets probability 0."
        )
        scene.step(text, rejected=map(part, zeros))
    if model.method != "none":
        unseen = (
            f" {tint(Role.REJECTED, given(*zeros[0]))} = {worked(model(*zeros[0]))}."
            if zeros
            else ""
        )
        stage(
            "smoothed probabilities",
            lambda *pair: model(*pair).p,
            2,
            f"{name}: {tint(Role.CURRENT, given(*top))} = {worked(model(*top))}.{unseen}",
            current=here,
            rejected=[part(pair) for pair in zeros[:1]],
        )
        new = show(clean(adjusted(*top)), 3)
        stage(
            "adjusted counts",
            adjusted,
            3,
            "Adjusted counts: the smoothed probability times the count of the row. For"
            f" {tint(Role.CURRENT, gram)}: {show(model(*top).p, 4)} × {N} = {new}, where {c} were"
            " seen.",
            current=here,
        )
        discount = show(clean(adjusted(*top) / max(c, 1)), 2)
        stage(
            "discounts",
            lambda *p: adjusted(*p) / counts.count(*p) if counts.count(*p) else None,
            2,
            f"Discounts: adjusted count ÷ count. {tint(Role.CURRENT, gram)} keeps {new} ÷ {c} ="
            f" {discount} of its count. The rest has gone to unseen pairs.",
            current=here,
        )
    scene.panel("table", "Table")
    return scene.finish()


def chain(inputs: Inputs) -> typed.Scene:
    counts, words = (
        counts_of(inputs),
        [word for found in sentences_of(inputs.text(PHRASE)) for word in found],
    )
    limits.check(len(words), limits.STEPPED_WORDS, "A stepped sentence", "words")
    model, events = Model(counts, inputs["smoothing"], inputs["k"]), list(counts.events(words))
    if not words or not events:
        raise CkyError("Type a sentence of two words or more.")
    if counts.excerpt and (
        missing := [w for w in words if w not in map(str.casefold, counts.vocabulary)]
    ):
        raise CkyError(
            f"The table has no counts for {quoted(missing[0])}. Use its words, or paste some text"
            " in its place."
        )
    scene, rows, total = (
        Scene(
            "The chain rule",
            legend={"left": "context", "current": "next word", "rejected": "probability 0"},
        ),
        [],
        0.0,
    )
    opening = (
        "The chain rule multiplies the probability of each word, given all before it. This model"
        f" remembers only the last {counted(counts.order - 1, 'word')}."
    )
    scene.step(
        opening
        + " The table has no counts for a sentence's ends, so the first word is given."
        * counts.excerpt
    )
    for k, (context, word) in enumerate(events):
        estimate, at = model(context, word), k + counts.excerpt
        total += log(estimate.p)
        rows.append(
            row(
                (given(context, word), show(clean(estimate.p), 3), show_log(total, 3)),
                f"e{k}",
                later=True,
            )
        )
        text = (
            f"{tint(Role.CURRENT, given(context, word))} = {worked(estimate)}. The product is now"
            f" {show_log(total, 3)}."
        )
        text += f" The word is not in the text, so it counts as {UNKNOWN}." * (word == UNKNOWN)
        text += (
            f" {tint(Role.REJECTED, 'One unseen n-gram makes the whole sentence impossible')}."
            * (not estimate.p)
        )
        before = [f"w{i}" for i in range(max(at - len(context), 0), at)]
        scene.step(
            text,
            show=[f"e{k}"],
            left=before,
            current=[f"w{at}"] + [f"e{k}"] * bool(estimate.p),
            rejected=[f"e{k}"] * (not estimate.p),
        )
    shown = [*events[0][0], *(word for _, word in events)] if counts.excerpt else [*words, END]
    scene.summary = f"probability {show_log(total, 3)}"
    scene.panel("sentence", "Sentence", sentence_strip(shown, posts=False), "top")
    scene.panel("factors", "Word by word", table(("Factor", "Probability", "Product"), rows))
    if total == -math.inf:
        scene.actions.append(Action("Smooth it", settings={"smoothing": "add-k"}))
    return scene.finish()


def perplexity(inputs: Inputs) -> typed.Scene:
    counts, held_out = counts_of(inputs), sentences_of(inputs.text(HELD_OUT))
    if not (events := [event for words in held_out for event in counts.events(words)]):
        raise CkyError(
            "The held-out text has no words. Type some sentences that are not in the training text."
        )
    scene, rows, unseen = Scene("Perplexity"), [], sum(not counts.count(*event) for event in events)
    scene.step(
        "Perplexity is 1 ÷ the average probability per word (a geometric mean): lower is better."
        f" Of the {len(events):,} held-out n-grams, {unseen:,} were never seen in training."
    )
    for k, (method, name) in enumerate(NAMES.items()):
        inputs.progress(k / 8, name)
        value = Model(counts, method, inputs["k"]).perplexity(held_out)
        rows.append(row((name, show(value, 4)), f"m{k}", later=True))
        bits = (
            f"{show(math.log2(value), 3)} bits a word, so the perplexity is 2 to that power,"
            f" {tint(Role.NEW, show(value, 4))}"
        )
        scene.step(
            f"{name}: "
            + (
                f"one unseen n-gram makes the perplexity {tint(Role.REJECTED, 'infinite')}."
                if math.isinf(value)
                else f"{bits}."
            ),
            show=[f"m{k}"],
            current=[f"m{k}"],
        )
    curve = [
        (power / 2, Model(counts, "add-k", 10 ** (power / 2)).perplexity(held_out))
        for power in range(-7, 1)
    ]
    best = min(range(len(curve)), key=lambda k: curve[k][1])
    scene.step(
        f"Add-one is only one choice of k. Of those tried, k = {show(10 ** curve[best][0], 2)} does"
        f" best here, with {tint(Role.NEW, show(curve[best][1], 4))}.",
        current=[f"pt{best}"],
    )
    scene.panel(
        "methods", "On the held-out text", table(("Smoothing", "Perplexity"), rows), share=0.7
    )
    scene.panel("plot", "Add-k for other k", plot({"Add-k": curve}, "log₁₀ k", "Perplexity"))
    return scene.finish()


NGRAMS = (
    View(
        "ngram-tables",
        "N-grams",
        "Counts and smoothing",
        "Count which word follows which, divide, and then take a little from the seen for the"
        " unseen.",
        tables,
        (TEXT,),
        (METHOD, K, ORDER),
    ),
    View(
        "chain-rule",
        "N-grams",
        "Chain rule",
        "A sentence's probability is a product, with one factor for each word.",
        chain,
        (PHRASE, TEXT),
        (METHOD, K, ORDER),
    ),
    View(
        "perplexity",
        "N-grams",
        "Perplexity",
        "A language model is judged on text that it has not seen.",
        perplexity,
        (HELD_OUT, TEXT),
        (K, ORDER),
    ),
)
