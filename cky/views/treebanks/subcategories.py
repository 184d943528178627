"""Subcategories that EM learns: the likelihood by round, and what each comes to mean."""

from collections.abc import Iterator
from functools import partial

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.grammar.annotation import PART
from cky.grammar.model import RightSide, Word
from cky.scene.marks import Role
from cky.scene.markup import Html, el, figure, table, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.plots import plot
from cky.scene.scene import Scene, Table
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.view import Field, Inputs, View
from cky.support.spelling import did_you_mean
from cky.support.wording import counted, listed, quoted
from cky.treebank.discoveries import LEAST_PROBABILITY, Snapshot, Subcategory, discover
from cky.treebank.normalise import TOP
from cky.treebank.rule_counts import count_nodes
from cky.treebank.split_merge import Schedule, Stage
from cky.views.treebanks.fields import TREEBANK, read_treebank

SMOOTHED_ROUNDS = 2
SHOWN_CATEGORIES = 12  # that get a step each at the end
MOST_COLUMNS = 4  # of subcategories

WATCHED = Field("watched", "Category to watch (if empty, the commonest)", lines=1)
CYCLES = Setting("split_cycles", "Cycles of splitting", 1, bounds=(1, limits.SPLIT_MERGE_CYCLES))
ROUNDS = Setting("em_rounds", "Rounds of EM after a split", 15, bounds=(1, limits.EM_ROUNDS))
SEED = Setting("noise_seed", "Seed of the noise", 1, bounds=(0, limits.HIGHEST_NOISE_SEED))


def build(inputs: Inputs) -> Scene:
    trees = read_treebank(inputs)
    watched = _watched(inputs, trees)
    schedule = Schedule(inputs[CYCLES], inputs[ROUNDS], SMOOTHED_ROUNDS, seed=inputs[SEED])
    rounds, split = discover(trees, schedule, watched, inputs.progress)
    drawings = Drawings()
    steps = [
        Step(
            _caption(this, before, watched),
            show=[f"pt{k}"],
            draw={"subcategories": drawings.add(partial(_draw, this.watched))},
        )
        for k, (this, before) in enumerate(zip(rounds, [rounds[0], *rounds]))
    ]
    points = [(k, this.log_likelihood) for k, this in enumerate(rounds)]
    curve = plot({"The training trees": points}, "Step", "Log likelihood", later=True)
    rows = [(k, this.cycle, str(this.stage), this.log_likelihood) for k, this in enumerate(rounds)]
    return Scene(
        "Learned subcategories",
        [Panel("subcategories", f"The rules of {watched}"), Panel("plot", "Likelihood", curve)],
        [*steps, *_findings(split, drawings)],
        drawings,
        summary=f"{counted(len(split), 'category', 'categories')} split",
        tables={"likelihood": lambda: Table(("Step", "Cycle", "Stage", "Log likelihood"), rows)},
    )


def _watched(inputs: Inputs, trees: list[Tree]) -> str:
    counts = count_nodes(trees)
    if len(counts) > 1:
        del counts[TOP]
    typed = inputs.text(WATCHED).strip()
    if typed and typed not in counts:
        known = listed(category for category, _ in counts.most_common())
        hint = did_you_mean(typed, counts)
        raise CkyError(
            f"There is no category {quoted(typed)} to split.{hint} The trees have {known}."
        )
    return typed or max(counts, key=counts.__getitem__)


def _caption(this: Snapshot, before: Snapshot, watched: str) -> str:
    likelihood = _likelihood(this, before)
    match this.stage:
        case Stage.START:
            return (
                f"At first {watched}, like every category, has one set of rules wherever it stands."
                f" The log likelihood of the trees is {_number(this.log_likelihood)}: the higher,"
                " the better the grammar fits them."
            )
        case Stage.SPLIT:
            return (
                f"Every category but {TOP} is cut in two, which gives"
                f" {this.subcategory_count:,} in all. The halves start alike but for some random"
                f" noise, and no tree says which is which. {likelihood}"
            )
        case Stage.EM:
            return (
                "EM: inside and outside scores share each node among its subcategories, and the"
                f" rules are counted again by those shares. {likelihood}"
            )
        case Stage.MERGE:
            kept = counted(len(this.watched), "subcategory", "subcategories")
            undone = before.subcategory_count - this.subcategory_count
            return (
                f"Merge: undo the less useful half of the new category splits, here {undone:,}."
                f" {watched} is left with {kept}. {likelihood}"
            )
        case Stage.SMOOTH:
            return (
                "Smooth: in this round of EM, each subcategory borrows a little from its whole"
                f" category, so that it can cope with new sentences. {likelihood}"
            )


def _likelihood(this: Snapshot, before: Snapshot) -> str:
    old, new = _number(before.log_likelihood), _number(this.log_likelihood)
    if old == new:
        return f"The log likelihood stays at {new}."
    if this.log_likelihood > before.log_likelihood:
        return f"The log likelihood {tint(Role.NEW, f'rises from {old} to {new}')}."
    return f"The log likelihood {tint(Role.REJECTED, f'falls from {old} to {new}')}."


def _number(log_likelihood: float) -> str:
    return f"{log_likelihood:z,.1f}".replace("-", "−")


def _findings(split: dict[str, list[Subcategory]], drawings: Drawings) -> Iterator[Step]:
    for category, subcategories in list(split.items())[:SHOWN_CATEGORIES]:
        first, second = sorted(subcategories, key=lambda each: -each.nodes)[:2]
        if len(subcategories) == 2:
            first, second = subcategories
        what = f" (a part of a long {category[1:]})" if category.startswith(PART) else ""
        yield Step(
            f"{category}{what} ends with {len(subcategories)} subcategories."
            f" {_favourites(first)} {_favourites(second)}",
            titles={"subcategories": f"What was learned: the rules of {category}"},
            draw={"subcategories": drawings.add(partial(_draw, subcategories))},
        )


def _favourites(subcategory: Subcategory) -> str:
    sides = [_spelled(rhs) for rhs, _ in subcategory.right_sides[:3]]
    if not sides:
        return f"{subcategory.name} has no common rule."
    return f"{subcategory.name} is most often {listed(sides, last='or')}."


def _spelled(rhs: RightSide) -> str:
    return " ".join(quoted(symbol) if isinstance(symbol, Word) else symbol for symbol in rhs)


def _draw(subcategories: list[Subcategory]) -> Html:
    columns = min(len(subcategories), MOST_COLUMNS)
    layout = f"display:grid;grid-template-columns:repeat({columns},auto);gap:0.6em 1.4em"
    return el("div", [_draw_one(subcategory) for subcategory in subcategories], style=layout)


def _draw_one(subcategory: Subcategory) -> Html:
    rows = [(_spelled(rhs), f"{p:.2f}") for rhs, p in subcategory.right_sides]
    if subcategory.others > LEAST_PROBABILITY:
        rows.append(("others", f"{subcategory.others:.2f}"))
    title = [el("div", counted(round(subcategory.nodes), "node"))]
    if subcategory.place:
        parent, share = subcategory.place
        title.append(el("div", f"{share:.0%} under {parent}"))
    return figure(table((f"{subcategory.name} →", "P"), rows, ".tight"), *title)


VIEW = View(
    "subcategories",
    "Treebanks",
    "Learn subcategories",
    "Cut every category in two, and let EM find out what the halves should mean. Keep the category"
    " splits that make the trees most likely. @NP is a part of a long NP.",
    build,
    (WATCHED, TREEBANK),
    (CYCLES, ROUNDS, SEED),
)
