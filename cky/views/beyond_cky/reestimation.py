"""Rounds of inside-outside re-estimation, with the likelihood plotted."""

from collections.abc import Iterator
from enum import Enum, auto
from functools import partial

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.probabilities import improper_sums, normalised
from cky.parsers.splitting import read_for_parsing
from cky.parsers.weighted.reestimation import Corpus, Round, run_rounds
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.plots import plot
from cky.scene.scene import Action, Note, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import GRAMMAR, Field, Inputs, View
from cky.support.numbers import clean, show, show_log
from cky.support.wording import counted
from cky.views.verdict import unknown_word_messages

REESTIMATION_ROWS = 400  # rules shown in the table of a re-estimation

CORPUS = Field(
    "sentences",
    "Sentences, one a line",
    "kids saw birds with fish\nkids saw birds with binoculars\nkids with fish saw birds",
    lines=5,
)
ROUNDS = Setting("rounds", "Rounds of re-estimation", 8, bounds=(1, 50))
LEVELS = ("half round", "round")
ROUND_LEVEL = LEVELS.index("round")


class Stage(Enum):
    """How far a round has got, and so which columns of the table of rules are filled."""

    START = auto()
    EXPECTED = auto()
    MAXIMISED = auto()


def build(inputs: Inputs) -> Scene:
    grammar = inputs.grammar
    notes = []
    if grammar.weights != "probability" or improper_sums(grammar):
        grammar = normalised(grammar)
        notes.append(
            Note(
                "Re-estimation starts from probabilities that sum to 1, so the grammar was"
                " normalised first."
            )
        )
    corpus = _read_corpus(inputs.text(CORPUS), grammar)
    rounds = run_rounds(grammar, corpus, inputs[ROUNDS])
    return ReestimationSceneBuilder(corpus, rounds).build(notes)


def suits(inputs: Inputs) -> bool:
    """Does the grammar have the words of the sentences to learn from?"""
    return bool(_read_corpus(inputs.text(CORPUS), inputs.grammar))


def _read_corpus(text: str, grammar: Grammar) -> Corpus:
    sentences = [read_for_parsing(line, grammar) for line in text.split("\n") if line.strip()]
    if not sentences:
        raise CkyError("There are no sentences to learn from. Type a few, one a line.")
    for sentence in sentences:
        if sentence.unknown:
            raise CkyError(unknown_word_messages(grammar, sentence)[0])
    return [sentence.words for sentence in sentences]


class ReestimationSceneBuilder:
    def __init__(self, corpus: Corpus, rounds: list[Round]) -> None:
        self.corpus = corpus
        self.rounds = rounds
        self.drawings = Drawings()

    def build(self, notes: list[Note]) -> Scene:
        points = [(number, each.log_likelihood) for number, each in enumerate(self.rounds)]
        curve = plot({"All sentences": points}, "Round", "Log likelihood", later=True)
        panels = [
            Panel("rules", "Rules", fit=False),
            Panel("plot", "Likelihood", curve, Place.SIDE),
            Panel("sentences", "P(sentence)", place=Place.SIDE, share=0, fit=False),
        ]
        learnt = _rounded_text(self.rounds[-1].grammar)
        return Scene(
            "Re-estimation",
            panels,
            list(self._steps()),
            self.drawings,
            levels=LEVELS,
            notes=notes,
            actions=[Action("Go on from the new probabilities", inputs={GRAMMAR.name: learnt})],
        )

    def _steps(self) -> Iterator[Step]:
        first = self.rounds[0]
        yield Step(
            "No trees are given, so no rule can be counted outright. Under the starting grammar,"
            f" the log likelihood of {counted(len(self.corpus), 'sentence')} is"
            f" {show(first.log_likelihood, 5)}.",
            show=["pt0"],
            draw={
                "rules": self.drawings.add(partial(_rules_table, first, Stage.START)),
                "sentences": self._add_sentences_table(first),
            },
        )
        for number in range(1, len(self.rounds)):
            yield from self._round_steps(number, self.rounds[number - 1], self.rounds[number])

    def _round_steps(self, number: int, this_round: Round, next_round: Round) -> Iterator[Step]:
        """The E step and the M step, each with the rule that changes most as the example."""
        example = this_round.most_changed_rule()
        rule = this_round.new_grammar.rules[example]
        count = show(clean(this_round.counts[example]), 4)
        total = show(clean(this_round.category_count(rule.lhs)), 4)
        rows = [_rule_part(example)] if example < REESTIMATION_ROWS else []
        point = f"pt{number}"
        yield Step(
            f"Round {number}, expect: count the rules in every tree, each tree weighted by its"
            f" share of its sentence's probability. {tint(Role.CURRENT, rule)} gets {count}.",
            Marks(current=rows),
            draw={
                "rules": self.drawings.add(partial(_rules_table, this_round, Stage.EXPECTED), rows),
                "sentences": self._add_sentences_table(this_round),
            },
        )
        yield Step(
            f"Round {number}, maximise: divide by the category's total. {tint(Role.NEW, rule)}:"
            f" {count} ÷ {total} = {show(rule.weight or 0, 4)}. The log likelihood goes from"
            f" {show(this_round.log_likelihood, 5)} to {show(next_round.log_likelihood, 5)}.",
            Marks(current=[point], new=rows),
            level=ROUND_LEVEL,
            show=[point],
            draw={
                "rules": self.drawings.add(
                    partial(_rules_table, this_round, Stage.MAXIMISED), rows
                ),
                "sentences": self._add_sentences_table(next_round),
            },
        )

    def _add_sentences_table(self, this_round: Round) -> int:
        return self.drawings.add(partial(_sentences_table, self.corpus, this_round))


def _rule_part(number: int) -> str:
    return f"r{number}"


def _rules_table(this_round: Round, stage: Stage) -> Html:
    rows = []
    for number, rule in enumerate(this_round.grammar.rules[:REESTIMATION_ROWS]):
        count = ""
        new_probability = ""
        if stage is not Stage.START:
            count = show(clean(this_round.counts[number]), 4)
        if stage is Stage.MAXIMISED:
            new_probability = show(this_round.new_grammar.rules[number].weight or 0, 4)
        cells = (rule, show(rule.weight or 0, 4), count, el("b", new_probability))
        rows.append(row(cells, _rule_part(number)))
    if hidden := len(this_round.grammar.rules[REESTIMATION_ROWS:]):
        rows.append(row((f"… {hidden:,} more", "", "", "")))
    return table(("Rule", "Probability", "Expected count", "New probability"), rows)


def _sentences_table(corpus: Corpus, this_round: Round) -> Html:
    rows = [
        (" ".join(words), el("span.word", show_log(log_probability, 3)))
        for words, log_probability in zip(corpus, this_round.log_probabilities)
    ]
    return table((), rows, ".tight")


def _rounded_text(grammar: Grammar) -> str:
    """The grammar for the editor, with probabilities of six digits."""
    rules = (rule._replace(weight=float(f"{rule.weight:.6g}")) for rule in grammar.rules)
    return str(grammar.with_rules(rules))


REESTIMATION = View(
    "reestimate",
    "Probability",
    "Re-estimation",
    "Learn rule probabilities from sentences without trees: count in the trees you expect, divide,"
    " and repeat.",
    build,
    (CORPUS, GRAMMAR),
    (ROUNDS,),
    suits=suits,
)
