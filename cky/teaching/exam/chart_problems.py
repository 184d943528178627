"""Problems on CKY and on probabilities. Inputs are drawn until they have the wanted shape."""

from collections.abc import Collection, Iterator, Mapping
from random import Random

from cky.parsers.chart.chart import Chart
from cky.parsers.outcome import CkyOutcome
from cky.scene.chart_table import cell_part
from cky.scene.question import GiveCategories, GiveNumber, Pick
from cky.teaching.exam.exhibits import Exhibit, Grid, Listing, Prose
from cky.teaching.exam.inputs import attachment, letter_grammar
from cky.teaching.exam.items import Asked, Problem, asked_in
from cky.teaching.workspace import Workspace
from cky.views.cky.run import CkyRun
from cky.views.cky.settings import MODE, Mode
from cky.weights.semirings import COUNT

LETTERS = 4  # in a sentence of letters
SENTENCES_FOR_A_GRAMMAR = 8
CELL_NOTE = (
    "Cell [i,j] is in row i and column j, and covers the words between fence posts i and j."
    " A column is headed by its word and its number."
)

Span = tuple[int, int]


def counting(rng: Random) -> Problem:
    """The last two cells. Each has two categories, and the sentence has a few trees."""
    spans = [(1, LETTERS), (0, LETTERS)]
    inputs = next(
        inputs
        for inputs, chart in _letter_charts(rng)
        if all(len(chart.ranked_categories(*span)) == 2 for span in spans)
        and 2 <= chart.cell(0, LETTERS).get("S", 0) <= 4
    )
    return _cell_problem(inputs, Mode.COUNT, spans, "its number of trees")


def backpointer(rng: Random) -> Problem:
    """The sentence has one tree, and four entries could be the last part of its root."""
    inputs = next(
        inputs
        for inputs, chart in _letter_charts(rng)
        if chart.cell(0, LETTERS).get("S") == 1
        and sum(len(chart.ranked_categories(k, LETTERS)) for k in range(1, LETTERS)) == 4
    )
    work = Workspace("cky", inputs, {MODE.name: Mode.RECOGNISE.value})
    exhibits = [Prose(CELL_NOTE), *parsing_exhibits(inputs), _chart_so_far(work)]
    return Problem(exhibits, asked_in(work, Pick)[:1])


def best_probability(rng: Random) -> Problem:
    """The cell in which the two attachments meet."""
    return _cell_problem(attachment(rng), Mode.BEST, [(1, 5)], "its best probability", [(0, 5)])


def tree_probability(rng: Random) -> Problem:
    inputs = attachment(rng)
    second_tree, *_ = asked_in(Workspace("parses", inputs), GiveNumber)
    return Problem(parsing_exhibits(inputs), [second_tree])


def sentence_probability(rng: Random) -> Problem:
    inputs = attachment(rng)
    *_, sentence = asked_in(Workspace("parses", inputs), GiveNumber)
    return Problem(parsing_exhibits(inputs), [sentence])


def parsing_exhibits(inputs: Mapping[str, str]) -> list[Exhibit]:
    return [
        Listing("Grammar", inputs["grammar"].splitlines()),
        Listing("Sentence", [inputs["sentence"]]),
    ]


def _letter_charts(rng: Random) -> Iterator[tuple[dict[str, str], Chart]]:
    """Endless grammars and sentences, each with its chart of counts."""
    while True:
        grammar = letter_grammar(rng)
        for _ in range(SENTENCES_FOR_A_GRAMMAR):
            texts = {"grammar": grammar, "sentence": " ".join(rng.choices("ab", k=LETTERS))}
            inputs = Workspace("cky", texts).view_inputs()
            yield texts, CkyOutcome(inputs.grammar, inputs.sentence).chart(COUNT)


def _cell_problem(
    inputs: Mapping[str, str],
    mode: Mode,
    spans: list[Span],
    number: str,
    open_too: Collection[Span] = (),
) -> Problem:
    """Ask for the cells of `spans`. They are left open in the chart, as are those of `open_too`."""
    work = Workspace("cky", inputs, {MODE.name: mode.value})
    note = f"{CELL_NOTE} Each category stands with {number}. A cell with “?” is still to be filled."
    chart = _chart_so_far(work, [*spans, *open_too])
    parts = [cell_part(*span) for span in spans]
    asked = [asked for asked in asked_in(work) if _cell_of(asked) in parts]
    return Problem([Prose(note), *parsing_exhibits(inputs), chart], asked)


def _cell_of(asked: Asked) -> str:
    answer = asked.question.answer
    return answer.part if isinstance(answer, GiveCategories) else ""


def _chart_so_far(work: Workspace, open_spans: Collection[Span] = ()) -> Grid:
    inputs = work.view_inputs()
    run = CkyRun(inputs, inputs[MODE])
    chart = CkyOutcome(inputs.grammar, inputs.sentence).chart(run.chart.semiring)

    def content(i: int, j: int) -> str:
        if (i, j) in open_spans:
            return "?"
        entries = [run.weight_format.labelled(*entry) for entry in chart.ranked_categories(i, j)]
        return "\n".join(entries) or "–"

    return Grid("Chart", run.layout.table(content))
