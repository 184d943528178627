"""Which options of a quiz are right. The engine works it out, unless the quiz gives its answer."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.probabilities import weight_sums
from cky.parsers.chart.chart import Chart, Item
from cky.parsers.outcome import CkyOutcome
from cky.parsers.splitting import read_for_parsing
from cky.scene.view import GRAMMAR, SENTENCE, cached_grammar
from cky.support.numbers import clean, show, typed_as
from cky.support.trees import preorder
from cky.support.wording import listed
from cky.teaching.quizzes import Quiz, QuizKind
from cky.treebank.annotate import with_parents
from cky.treebank.reader import read_one_tree
from cky.views.verdict import counted_parses


class Grade(NamedTuple):
    """Should an option be ticked?"""

    right: bool
    explanation: str


def grade(quiz: Quiz, inputs: Mapping[str, str]) -> list[Grade]:
    """A grade for each option. `inputs` are the texts of the quiz's lesson."""
    match quiz.ask:
        case QuizKind.GIVEN_ANSWER:
            numbers = range(1, len(quiz.options) + 1)
            return [Grade(number in quiz.answer, quiz.why) for number in numbers]
        case QuizKind.ACCEPTED:
            return _grade_sentences(quiz, inputs, fewest_parses=1)
        case QuizKind.AMBIGUOUS:
            return _grade_sentences(quiz, inputs, fewest_parses=2)
        case QuizKind.PARSE_COUNT:
            count = _parse(quiz, inputs).count or 0
            return _grade_numbers(quiz, count, f"The sentence has {counted_parses(count)}.")
        case QuizKind.MISSING_PROBABILITY:
            return _grade_missing_probability(quiz, _grammar(quiz, inputs))
        case QuizKind.PARENT_ANNOTATION:
            return _grade_parent_annotation(quiz, quiz.tree or inputs.get("tree", ""))
        case QuizKind.BACKPOINTER:
            return _grade_backpointers(quiz, _parse(quiz, inputs).chart())


def mistake(option: str, marked: Grade) -> str:
    """What to say to a student who has this option wrong."""
    should = "should" if marked.right else "should not"
    return f"“{option}” {should} be ticked. {marked.explanation}"


def _grammar(quiz: Quiz, inputs: Mapping[str, str]) -> Grammar:
    return cached_grammar(quiz.grammar or inputs.get(GRAMMAR.name, GRAMMAR.initial))


def _parse(quiz: Quiz, inputs: Mapping[str, str], sentence: str = "") -> CkyOutcome:
    """Parse this sentence; failing that, the quiz's own or the lesson's."""
    grammar = _grammar(quiz, inputs)
    sentence = sentence or quiz.sentence or inputs.get(SENTENCE.name, SENTENCE.initial)
    return CkyOutcome(grammar, read_for_parsing(sentence, grammar))


def _grade_sentences(quiz: Quiz, inputs: Mapping[str, str], fewest_parses: int) -> list[Grade]:
    counts = [_parse(quiz, inputs, option).count or 0 for option in quiz.options]
    return [Grade(count >= fewest_parses, f"It has {counted_parses(count)}.") for count in counts]


def _grade_numbers(quiz: Quiz, answer: float, explanation: str) -> list[Grade]:
    return [Grade(typed_as(option, answer), explanation) for option in quiz.options]


def _grade_missing_probability(quiz: Quiz, grammar: Grammar) -> list[Grade]:
    total = clean(weight_sums(grammar).get(quiz.about, 0))
    explanation = (
        f"The probabilities given for {quiz.about} sum to {show(total)}; all must sum to 1."
    )
    return _grade_numbers(quiz, clean(1 - total), explanation)


def _grade_parent_annotation(quiz: Quiz, tree_text: str) -> list[Grade]:
    tree = with_parents(read_one_tree(tree_text))
    labels = dict.fromkeys(node.label() for node in preorder(tree) if isinstance(node, Tree))
    new_symbols = [label for label in labels if label.startswith(f"{quiz.about}^")]
    explanation = f"New symbols for {quiz.about}: {listed(new_symbols) or 'none'}."
    return _grade_numbers(quiz, len(new_symbols), explanation)


def _grade_backpointers(quiz: Quiz, chart: Chart) -> list[Grade]:
    item = _named_entry(chart, quiz.about)
    edge = chart.best_edge(item)
    children = [str(part) for part in edge.parts]
    explanation = f"{item} is built by {edge.rule} from {listed(children)}."
    return [
        Grade(re.findall(r"\S+\[\d+,\d+\]", option) == children, explanation)
        for option in quiz.options
    ]


def _named_entry(chart: Chart, name: str) -> Item:
    if match := re.fullmatch(r"(.+)\[(\d+),(\d+)\]", name):
        label, start, end = match.groups()
        item = Item(int(start), int(end), label)
        if item.start < item.end <= len(chart.words) and chart.value(item) is not None:
            return item
    raise CkyError(f"about: the chart has no entry “{name}”. Write one like VP[1,3].")
