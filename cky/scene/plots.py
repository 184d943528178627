"""Line plots and bar charts. The points of a line are parts, so steps can show and mark them."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cky.scene.markup import Html, el
from cky.support.numbers import show

WIDTH = 390
HEIGHT = 270
LEFT_MARGIN = 68
BOTTOM_MARGIN = 42
MARGIN = 14  # at the top and on the right
MARKERS = "●■▲◆▼✚"
CROWDED_LINE = 30  # a line of this many points has no markers
Point = tuple[float, float]


class Axis(NamedTuple):
    """Ticks at each multiple of `gap` from `first` to `last`, between two edges of the picture."""

    first: int
    last: int
    gap: float
    logarithmic: bool
    start: float
    end: float

    @classmethod
    def around(cls, values: Sequence[float], logarithmic: bool, start: float, end: float) -> "Axis":
        """About five ticks at round numbers, with all the values between them."""
        scaled = [math.log10(value) for value in values] if logarithmic else values
        low = min(scaled)
        high = max(scaled)
        rough_gap = ((high - low) or abs(high) or 1) / 5
        unit = 10 ** math.floor(math.log10(rough_gap))
        gap = next(unit * k for k in (1, 2, 5, 10) if unit * k >= rough_gap * 0.999)
        if logarithmic or all(value == int(value) for value in values):
            gap = max(gap, 1)
        first = math.floor(low / gap + 1e-9)
        last = max(math.ceil(high / gap - 1e-9), first + 1)
        return cls(first, last, gap, logarithmic, start, end)

    def ticks(self) -> list[float]:
        multiples = [k * self.gap for k in range(self.first, self.last + 1)]
        return [10**multiple for multiple in multiples] if self.logarithmic else multiples

    def position(self, value: float) -> float:
        scaled = math.log10(value) if self.logarithmic else value
        share = (scaled / self.gap - self.first) / (self.last - self.first)
        return round(self.start + share * (self.end - self.start), 1)


def plot(
    series: Mapping[str, Sequence[Point]],
    x_title: str,
    y_title: str,
    log_y: bool = False,
    later: bool = False,
) -> Html:
    """Point k of every series, with the line that leads to it, is the part "pt{k}"."""
    points = [point for line in series.values() for point in line]
    if not points:
        return el("p.dim", "Nothing to plot.")
    x_axis = Axis.around([x for x, _ in points], False, LEFT_MARGIN, WIDTH - MARGIN)
    y_axis = Axis.around([y for _, y in points], log_y, HEIGHT - BOTTOM_MARGIN, MARGIN)
    shapes = _axes(x_axis, x_title, y_axis, y_title)
    key = []
    for number, (name, line) in enumerate(series.items()):
        style = number % len(MARKERS)
        positions = [(x_axis.position(x), y_axis.position(y)) for x, y in line]
        shapes += _line(positions, style, later)
        key.append(el(f"span.s{style}", f"{MARKERS[style]} {name}"))
    trends = "; ".join(
        f"{name}: from {show(line[0][1], 3)} to {show(line[-1][1], 3)}"
        for name, line in series.items()
        if line
    )
    picture = _svg(shapes, WIDTH, HEIGHT, f"{y_title} against {x_title}. {trends}")
    return el("div.plotted", picture, el("div.key", key))


def _axes(x_axis: Axis, x_title: str, y_axis: Axis, y_title: str) -> list[Html]:
    bottom = HEIGHT - BOTTOM_MARGIN
    shapes = [
        el("text.axis", x_title, x=(LEFT_MARGIN + WIDTH) / 2, y=HEIGHT - 4),
        el("text.axis", y_title, transform=f"translate(12 {bottom / 2}) rotate(-90)"),
    ]
    for tick in x_axis.ticks():
        shapes.append(el("text.axis", show(tick, 3), x=x_axis.position(tick), y=bottom + 17))
    for tick in y_axis.ticks():
        y = y_axis.position(tick)
        shapes.append(el("line.gridline", x1=LEFT_MARGIN, x2=WIDTH - MARGIN, y1=y, y2=y))
        shapes.append(el("text.axis.end", show(tick, 4), x=LEFT_MARGIN - 6, y=y + 4))
    return shapes


def _line(positions: Sequence[Point], style: int, later: bool) -> list[Html]:
    segments = []
    for k, (x, y) in enumerate(positions):
        previous_x, previous_y = positions[max(k - 1, 0)]
        shapes = [el("line", x1=previous_x, y1=previous_y, x2=x, y2=y)]
        if len(positions) < CROWDED_LINE:
            shapes.append(el("text.dot", MARKERS[style], x=x, y=y + 4))
        segments.append(el(f"g.s{style}", shapes, part=f"pt{k}", later=later))
    return segments


def bars(values: Mapping[str, float], most: float, title: str) -> Html:
    """A bar for each value, on a scale from 0 to `most`."""
    shapes = [el("text.axis", title, x=240, y=14)]
    for k, (name, value) in enumerate(values.items()):
        y = 26 + 30 * k
        length = 170 * value / most
        shapes += [
            el("text.end", name, x=134, y=y + 15),
            el("rect.s0", x=140, y=y, width=f"{length:.1f}", height=20, fill="currentColor"),
            el("text", f"{value:.1f}", x=f"{160 + length:.1f}", y=y + 15),
        ]
    listing = ", ".join(f"{name} {value:.1f}" for name, value in values.items())
    return _svg(shapes, 350, 30 + 30 * len(values), f"{title}: {listing}")


def _svg(shapes: list[Html], width: int, height: int, description: str) -> Html:
    return el(
        "svg.plot",
        shapes,
        width=width,
        height=height,
        viewBox=f"0 0 {width} {height}",
        role="img",
        aria_label=description,
    )
