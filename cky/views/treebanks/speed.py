"""How parsing time grows with the sentence, and what pruning saves and costs."""

from functools import partial

from cky.scene.markup import el, row, table, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.plots import plot
from cky.scene.scene import Scene, Table
from cky.scene.step import Marks, Role, Step
from cky.scene.view import Inputs, View
from cky.treebank.timing import Beam, Point, TimedRun, compare_pruning, fit_power_law
from cky.views.treebanks.fields import MOST_SENTENCES, MOST_WORDS, TREEBANK, split_treebank

WORK_CAPTION = (
    "CKY's work grows with the cube of the length in theory. Here it grows as {growth}. Longer"
    " sentences also bring more of the grammar into play."
)
TIME_CAPTION = (
    "Its time grows as {growth}. On short sentences, the fixed cost of each array operation hides"
    " most of the growth."
)


def build(inputs: Inputs) -> Scene:
    runs = compare_pruning(split_treebank(inputs), inputs.progress)
    exhaustive, *pruned = runs
    look_ups = exhaustive.medians_by_length(lambda parse: parse.look_ups)
    times = exhaustive.medians_by_length(lambda parse: parse.milliseconds)
    drawings = Drawings()
    steps = [
        _growth_step(WORK_CAPTION, look_ups, "Rule look-ups", drawings),
        _growth_step(TIME_CAPTION, times, "Milliseconds", drawings),
        *(_pruning_step(run, exhaustive, f"m{k}") for k, run in enumerate(pruned, 1)),
    ]
    results = _results_table(runs, exhaustive)
    rows = [row(cells, f"m{k}") for k, cells in enumerate(results.rows)]
    methods = el("div.outline", table(results.header, rows))
    return Scene(
        "Time and pruning",
        [
            Panel("plot", "Exhaustive CKY, with parents and Markov order 2"),
            Panel("methods", "What pruning saves and costs", methods),
        ],
        steps,
        drawings,
        tables={"pruning": lambda: results},
    )


def _growth_step(caption: str, medians: list[Point], y_title: str, drawings: Drawings) -> Step:
    series = {"Measured (median)": medians}
    fit = fit_power_law(medians)
    if fit:
        growth = f"length to the power {fit.exponent:.1f}"
        series[f"Fit: {growth}"] = [(length, fit.at(length)) for length, _ in medians]
    else:
        growth = "(too few lengths to tell)"
    return Step(
        caption.format(growth=tint(Role.NEW, growth)),
        Marks(current=["m0"]),
        draw={"plot": drawings.add(partial(plot, series, "Words", y_title))},
    )


def _pruning_step(run: TimedRun, exhaustive: TimedRun, row_part: str) -> Step:
    if isinstance(run.method, Beam):
        explanation = "allows that many entries in a cell"
    else:
        explanation = (
            "first parses with a small grammar, and keeps entries whose best coarse parse has at"
            " least that share of the best one's probability"
        )
    kept = f"{run.share_of_entries(exhaustive):.0%} of the entries"
    changed = f"changes {run.changed_parses(exhaustive)} of {len(run.parses)} parses"
    return Step(
        f"{run.method} {explanation}."
        f" It keeps {tint(Role.NEW, kept)} and {tint(Role.REJECTED, changed)}.",
        Marks(current=[row_part]),
    )


def _results_table(runs: list[TimedRun], exhaustive: TimedRun) -> Table:
    rows = [
        (
            str(run.method),
            f"{run.share_of_entries(exhaustive):.0%}",
            f"{run.mean_milliseconds:.1f}",
            f"{run.tally.f1:.1f}",
        )
        for run in runs
    ]
    return Table(("Method", "Entries", "ms each", "F1"), rows)


VIEW = View(
    "speed",
    "Treebanks",
    "Time and pruning",
    "How parsing time grows with the sentence, and what beams and coarse-to-fine pruning trade"
    " for it.",
    build,
    (TREEBANK,),
    (MOST_SENTENCES, MOST_WORDS),
)
