"""The Good-Turing table of N(c), and the steps that work out c* from it."""

from collections.abc import Iterator, Sequence
from functools import partial

from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, row, table, tint
from cky.scene.panel import Drawings
from cky.scene.step import Step
from cky.sequence.ngrams import NgramCounts
from cky.sequence.smoothing import RELIABLE_COUNT, CountOfCounts, good_turing_table
from cky.support.numbers import clean, show
from cky.support.wording import counted
from cky.views.ngrams.formulas import ngram_name

FORMULA = "c* = (c + 1) × N(c + 1) ÷ N(c)"


def good_turing_steps(
    counts: NgramCounts, example_count: int, drawings: Drawings
) -> Iterator[Step]:
    """The table, and c* for the unseen and for the example's count."""
    name = ngram_name(counts)
    rows = {entry.c: entry for entry in good_turing_table(counts)}
    drawing = drawings.add(partial(_draw_table, list(rows.values())), map(_part, rows))
    yield Step(
        f"Good-Turing counts the counts: N(c) is how many different {name}s were seen c times."
        f" A count c is then re-estimated from the next count up: {FORMULA}.",
        draw={"table": drawing},
        titles={"table": f"Counts of counts, up to {RELIABLE_COUNT + 1}: {FORMULA}"},
    )
    yield _c_star_step(rows[0], rows, name)
    if example_count in rows:
        yield _c_star_step(rows[example_count], rows, name)


def _c_star_step(entry: CountOfCounts, rows: dict[int, CountOfCounts], name: str) -> Step:
    c = entry.c
    these = tint(Role.CURRENT, show(entry.ngrams))
    following = tint(Role.RIGHT, show(entry.next_ngrams))
    seen = f"seen {counted(c, 'time')}" if c else "never seen"
    caption = (
        f"For a {name} {seen}, c* = {c + 1} × N({c + 1}) ÷ N({c}) ="
        f" {c + 1} × {following} ÷ {these} = {show(clean(entry.c_star), 3)}. {_outcome(entry)}"
    )
    next_row = [_part(c + 1)] if c + 1 in rows else []
    return Step(caption, Marks(current=[_part(c)], right=next_row))


def _outcome(entry: CountOfCounts) -> str:
    if entry.c == 0:
        return (
            "That is an estimate for the whole table. So that each row sums to 1, its unseen words"
            " share what its own seen words give up."
        )
    if entry.is_discounted:
        return f"That takes the place of the count {entry.c}."
    return f"The count stays {entry.c}, as {_why_kept(entry)}."


def _why_kept(entry: CountOfCounts) -> str:
    if entry.c > RELIABLE_COUNT:
        return f"counts above {RELIABLE_COUNT} are trusted"
    return "c* is no discount" if entry.next_ngrams else "c* would be 0"


def _draw_table(entries: Sequence[CountOfCounts]) -> Html:
    rows = [
        row(
            (entry.c, show(entry.ngrams), show(clean(entry.c_star), 3), _used(entry)),
            _part(entry.c),
        )
        for entry in entries
    ]
    return table(("c", "N(c)", "c*", "Count used"), rows)


def _used(entry: CountOfCounts) -> str:
    if entry.c == 0:
        return "a share of what is left"
    if entry.is_discounted:
        return show(clean(entry.c_star), 3)
    return f"{entry.c}, as {_why_kept(entry)}"


def _part(c: int) -> str:
    return f"c{c}"
