"""Line plots whose points are parts, so that steps can show and mark them."""

import math
from collections.abc import Callable, Mapping, Sequence

from cky.scene.markup import Html, el
from cky.support.numbers import show

WIDTH, HEIGHT, LEFT, BOTTOM, EDGE = 390, 270, 68, 42, 14
_MARKERS = "●■▲◆▼✚"
Point = tuple[float, float]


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
    to_x, x_ticks = _axis([x for x, _ in points], False, LEFT, WIDTH - EDGE)
    to_y, y_ticks = _axis([y for _, y in points], log_y, HEIGHT - BOTTOM, EDGE)
    shapes = [el("text.axis", x_title, x=(LEFT + WIDTH) / 2, y=HEIGHT - 4)]
    shapes.append(
        el("text.axis", y_title, transform=f"translate(12 {(HEIGHT - BOTTOM) / 2}) rotate(-90)")
    )
    shapes += [el("text.axis", show(x, 3), x=to_x(x), y=HEIGHT - BOTTOM + 17) for x in x_ticks]
    for y in y_ticks:
        shapes.append(el("line.gridline", x1=LEFT, x2=WIDTH - EDGE, y1=to_y(y), y2=to_y(y)))
        shapes.append(el("text.axis.end", show(y, 4), x=LEFT - 6, y=to_y(y) + 4))
    key = []
    for number, (name, line) in enumerate(series.items()):
        kind, marker = f"s{number % 6}", _MARKERS[number % 6]
        key.append(el(f"span.{kind}", f"{marker} {name}"))
        for k, ((x0, y0), (x, y)) in enumerate(zip([*line[:1], *line], line)):
            stroke = el("line", x1=to_x(x0), y1=to_y(y0), x2=to_x(x), y2=to_y(y))
            dot = el("text.dot", marker, x=to_x(x), y=to_y(y) + 4) if len(line) < 30 else ""
            shapes.append(el(f"g.{kind}", stroke, dot, part=f"pt{k}", later=later))
    spoken = "; ".join(
        f"{name}: from {show(v[0][1], 3)} to {show(v[-1][1], 3)}" for name, v in series.items() if v
    )
    description = f"{y_title} against {x_title}. {spoken}"
    svg = el(
        "svg.plot",
        shapes,
        width=WIDTH,
        height=HEIGHT,
        viewBox=f"0 0 {WIDTH} {HEIGHT}",
        role="img",
        aria_label=description,
    )
    return el("div.plotted", svg, el("div.key", key))


def _axis(
    values: list[float], log: bool, start: float, end: float
) -> tuple[Callable[[float], float], list[float]]:
    """Where a value goes between two edges, and round values to write along the way."""
    scaled = [math.log10(value) if log else value for value in values]
    low, high = min(scaled), max(scaled)
    rough = ((high - low) or abs(high) or 1) / 5
    unit = 10 ** math.floor(math.log10(rough))
    gap = next(unit * k for k in (1, 2, 5, 10) if unit * k >= rough * 0.999)
    gap = max(gap, 1) if log or all(value == int(value) for value in values) else gap
    first = math.floor(low / gap + 1e-9)
    last = max(math.ceil(high / gap - 1e-9), first + 1)

    def place(value: float) -> float:
        share = ((math.log10(value) if log else value) / gap - first) / (last - first)
        return round(start + share * (end - start), 1)

    return place, [10 ** (k * gap) if log else k * gap for k in range(first, last + 1)]


def bars(values: Mapping[str, float], most: float, title: str) -> Html:
    """A bar for each value, on a scale from 0 to `most`."""
    shapes = [el("text.axis", title, x=240, y=14)]
    for k, (name, value) in enumerate(values.items()):
        y, length = 26 + 30 * k, 170 * value / most
        shapes.append(el("text.end", name, x=134, y=y + 15))
        shapes.append(
            el("rect.s0", x=140, y=y, width=f"{length:.1f}", height=20, fill="currentColor")
        )
        shapes.append(el("text", f"{value:.1f}", x=f"{160 + length:.1f}", y=y + 15))
    height, spoken = (
        30 + 30 * len(values),
        ", ".join(f"{name} {value:.1f}" for name, value in values.items()),
    )
    return el(
        "svg.plot",
        shapes,
        width=350,
        height=height,
        viewBox=f"0 0 350 {height}",
        role="img",
        aria_label=f"{title}: {spoken}",
    )
