"""How CKY's work grows with the sentence, and what pruning saves and costs."""

from collections.abc import Sequence
from functools import partial

from cky import limits
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, row, table, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.plots import plot
from cky.scene.scene import Scene, Table
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import Inputs, View
from cky.support.numbers import percent, show
from cky.support.wording import counted
from cky.treebank.work import (
    Beam,
    CoarseToFine,
    Point,
    Run,
    compare_pruning,
    fit_power_law,
    split_points,
)
from cky.views.treebanks.fields import (
    MOST_SENTENCES,
    MOST_WORDS,
    TREEBANK,
    can_be_split,
    split_treebank,
)

NARROWEST_BEAM = Setting(
    "narrowest_beam", "Narrowest beam", 2, bounds=(1, limits.NARROWEST_BEAM_WIDTH)
)
LEARNED = Setting("learned", "Use a grammar with learned subcategories", False)


def build(inputs: Inputs) -> Scene:
    split = split_treebank(inputs)
    runs = compare_pruning(split, inputs[NARROWEST_BEAM], inputs.progress, inputs[LEARNED])
    grammar = "learned subcategories" if inputs[LEARNED] else "parents and Markov order 2"
    exhaustive, *pruned = runs
    medians = exhaustive.look_ups_by_length()
    drawings = Drawings()
    steps = [
        _theory_step([length for length, _ in medians], drawings),
        _growth_step(medians, drawings),
        *(_pruning_step(run, exhaustive, f"m{k}", drawings) for k, run in enumerate(pruned, 1)),
    ]
    results = _results_table(runs)
    rows = [row(cells, f"m{k}", later=k > 0) for k, cells in enumerate(results.rows)]
    methods = el("div.outline", table(results.header, rows))
    return Scene(
        "Time and pruning",
        [
            Panel("plot", f"Exhaustive CKY, with {grammar}"),
            Panel("methods", "What pruning saves and costs", methods),
        ],
        steps,
        drawings,
        tables={"pruning": lambda: results},
    )


def _theory_step(lengths: list[int], drawings: Drawings) -> Step:
    points = [(length, split_points(length)) for length in lengths]
    ends = dict([points[0], points[-1]])
    examples = " and ".join(f"{splits:,} for {counted(n, 'word')}" for n, splits in ends.items())
    return Step(
        "CKY tries every split point of every span. For n words there are (n³ − n) ÷ 6 of them, so"
        f" its work is cubic: {tint(Role.NEW, examples)}.",
        Marks(current=["m0"]),
        draw={"plot": drawings.add(partial(plot, {"(n³ − n) ÷ 6": points}, "Words", "Splits"))},
    )


def _growth_step(medians: Sequence[Point], drawings: Drawings) -> Step:
    series = {"Counted (median)": medians}
    fit = fit_power_law(medians)
    if fit:
        growth = f"length to the power {fit.exponent:.1f}"
        series[f"Fit: {growth}"] = [(length, fit.at(length)) for length, _ in medians]
        finding = f"Here they grow as {tint(Role.NEW, growth)}."
    else:
        finding = "There are too few lengths here to tell how they grow."
    return Step(
        "A look-up tries one rule at one split point. Look-ups measure time in a way that is the"
        f" same on every computer. {finding}",
        Marks(current=["m0"]),
        draw={"plot": drawings.add(partial(plot, series, "Words", "Rule look-ups"))},
    )


def _pruning_step(run: Run, exhaustive: Run, row_part: str, drawings: Drawings) -> Step:
    work = f"{counted(run.look_ups, 'look-up')} against {exhaustive.look_ups:,}"
    changed = f"changes {run.changed_parses(exhaustive)} of {counted(len(run.parses), 'parse')}"
    coarse = f", {run.coarse_look_ups:,} of them coarse" if run.coarse_look_ups else ""
    role = Role.NEW if run.look_ups < exhaustive.look_ups else Role.REJECTED
    caption = (
        f"{_explanation(run)} It takes {tint(role, work)}{coarse},"
        f" and {tint(Role.REJECTED, changed)}."
    )
    if run.fall_backs:
        caption += f" Pruning leaves no parse for {run.fall_backs}, so it parses those in full."
    elif run.coarse_look_ups > exhaustive.look_ups:
        caption += " This fine grammar is too small to repay a coarse pass."
    return Step(
        caption,
        Marks(current=[row_part]),
        show=[row_part],
        titles={"plot": f"{run.method} against exhaustive CKY"},
        draw={"plot": drawings.add(partial(_draw_both, run, exhaustive))},
    )


def _explanation(run: Run) -> str:
    if isinstance(run.method, CoarseToFine):
        return (
            "Coarse-to-fine tries every coarse rule everywhere, and a fine rule only where a coarse"
            f" parse with {show(run.method.threshold)} of the top probability, or more, allows it."
        )
    assert isinstance(run.method, Beam)
    return (
        f"This beam keeps at most {counted(run.method.width, 'entry', 'entries')} in a cell, ranked"
        " by probability times how common the category is. One-word cells and the top cell keep"
        " all."
    )


def _draw_both(run: Run, exhaustive: Run) -> Html:
    series = {str(each.method): each.look_ups_by_length() for each in (exhaustive, run)}
    if run.coarse_look_ups:
        series["Its fine pass"] = run.look_ups_by_length(with_coarse=False)
    thousands = {name: [(x, y / 1000) for x, y in points] for name, points in series.items()}
    return plot(thousands, "Words", "Thousands of look-ups")


def _results_table(runs: list[Run]) -> Table:
    """Entries and work are shares of those of the first run."""
    exhaustive = runs[0]
    rows = [
        (
            str(run.method),
            _share(run.entries, exhaustive.entries),
            f"{run.look_ups:,}",
            _share(run.look_ups, exhaustive.look_ups),
            f"{run.tally.f1:.1f}",
            _share(run.look_ups - run.coarse_look_ups, exhaustive.look_ups),
        )
        for run in runs
    ]
    return Table(("Method", "Entries", "Look-ups", "Work", "F1", "Fine work"), rows)


def _share(part: int, whole: int) -> str:
    return f"{percent(part, whole):.0f}%" if whole else "–"


VIEW = View(
    "speed",
    "Treebanks",
    "Time and pruning",
    "How the work of parsing grows with the sentence, and what beams and coarse-to-fine pruning"
    " trade for it.",
    build,
    (TREEBANK,),
    (MOST_SENTENCES, MOST_WORDS, NARROWEST_BEAM, LEARNED),
    suits=can_be_split,
)
