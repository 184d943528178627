"""Rounds of inside-outside re-estimation, with the likelihood plotted."""

import itertools

from cky import limits
from cky.errors import CkyError
from cky.grammar.analysis import improper, normalised
from cky.grammar.sentence import read_sentence
from cky.parsers.weighted.reestimation import Round, reestimate
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.plots import plot
from cky.scene.scene import Action, Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.support.numbers import clean, show, show_log
from cky.views.verdict import unknown_words

CORPUS = Field(
    "sentences",
    "Sentences, one a line",
    "kids saw birds with fish\nkids saw birds with binoculars\nkids with fish saw birds",
    lines=5,
)
ROUNDS = Setting("rounds", "Rounds", 8, bounds=(1, 50))
MOST_WORK = 30_000_000


def _rules(found: Round, counted: bool, divided: bool) -> Html:
    rows = [
        row(
            (
                rule,
                show(rule.weight or 0, 4),
                show(clean(count), 4) * counted,
                el("b", show(new.weight or 0, 4) * divided),
            ),
            f"r{k}",
        )
        for k, (rule, count, new) in enumerate(
            zip(found.grammar.rules, found.counts, found.better.rules)
        )
    ]
    return table(("Rule", "Probability", "Expected count", "New probability"), rows[:400])


def _sentences(found: Round, sentences: list[tuple[str, ...]]) -> Html:
    return table(
        (),
        [
            (" ".join(words), el("span.word", show_log(log, 3)))
            for words, log in zip(sentences, found.logs)
        ],
    )


def build(inputs: Inputs) -> typed.Scene:
    grammar, scene = inputs.grammar, Scene("Re-estimation", levels=("half round", "round"))
    if grammar.weights != "probability" or improper(grammar):
        grammar = normalised(grammar)
        scene.notes.append(
            Note(
                "Re-estimation starts from probabilities that sum to 1, so the grammar was"
                " normalised first."
            )
        )
    read = [
        read_sentence(line, grammar) for line in inputs.text(CORPUS).split("\n") if line.strip()
    ]
    if unknown := [text for sentence in read for text in unknown_words(grammar, sentence)]:
        raise CkyError(unknown[0])
    if not (sentences := [sentence.words for sentence in read]):
        raise CkyError("There are no sentences to learn from. Type a few, one a line.")
    work = inputs["rounds"] * len(grammar.rules) * sum(len(words) ** 3 for words in sentences)
    limits.check(
        work,
        MOST_WORK,
        "Re-estimation",
        "units of work (rounds × rules × words³)",
        "Use fewer or shorter sentences.",
    )
    rounds = list(itertools.islice(reestimate(grammar, sentences), inputs["rounds"] + 1))
    logs = [sum(found.logs) for found in rounds]

    def draw(found: Round, counted: bool, divided: bool, after: Round) -> dict[str, int]:
        return {
            "rules": scene.drawing(_rules, found, counted, divided),
            "sentences": scene.drawing(_sentences, after, sentences),
        }

    scene.step(
        "The sentences have no trees, so no rule can be counted outright. Under the starting"
        f" grammar their log likelihood is {show(logs[0], 5)}.",
        show=["pt0"],
        draw=draw(rounds[0], False, False, rounds[0]),
    )
    for number, (found, after) in enumerate(zip(rounds, rounds[1:]), 1):
        pairs = list(zip(found.grammar.rules, found.better.rules))
        k = max(
            range(len(pairs)),
            key=lambda n: (
                round(abs((pairs[n][1].weight or 0) - (pairs[n][0].weight or 0)), 12)
                * (found.counts[n] > 0)
            ),
        )
        rule, count = pairs[k][1], show(clean(found.counts[k]), 4)
        whole = show(
            clean(sum(c for (r, _), c in zip(pairs, found.counts) if r.lhs == rule.lhs)), 4
        )
        scene.step(
            f"Round {number}, expect: count the rules in every tree, each tree weighted by its"
            f" share of its sentence's probability. {tint(Role.CURRENT, rule)} gets {count}.",
            current=[f"r{k}"],
            draw=draw(found, True, False, found),
        )
        scene.step(
            f"Round {number}, maximise: divide by the category's total. {tint(Role.NEW, rule)}:"
            f" {count} ÷ {whole} = {show(rule.weight or 0, 4)}. The log likelihood goes from"
            f" {show(logs[number - 1], 5)} to {show(logs[number], 5)}.",
            level=1,
            show=[f"pt{number}"],
            new=[f"r{k}"],
            current=[f"pt{number}"],
            draw=draw(found, True, True, after),
        )
    scene.panel("rules", "Rules", fit=False)
    scene.panel(
        "plot",
        "Likelihood",
        plot({"All sentences": list(enumerate(logs))}, "Round", "Log likelihood", later=True),
        "side",
        2,
    )
    scene.panel("sentences", "P(sentence)", place="side", fit=False)
    learnt = rounds[-1].grammar
    text = str(
        learnt.with_rules(
            rule._replace(weight=float(f"{rule.weight:.6g}")) for rule in learnt.rules
        )
    )
    scene.actions.append(Action("Go on from the new probabilities", inputs={GRAMMAR.name: text}))
    return scene.finish()


REESTIMATION = View(
    "reestimate",
    "Probability",
    "Re-estimation",
    "Learn rule probabilities from sentences without trees: count in the trees you expect, divide,"
    " and repeat.",
    build,
    (CORPUS, GRAMMAR),
    (ROUNDS,),
)
