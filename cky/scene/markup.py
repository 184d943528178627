"""HTML for panels. Whatever is not `Html` already is escaped on its way in."""

import html
import re
from collections.abc import Iterable, Mapping, Sequence

from cky.scene.marks import Role
from cky.scene.step import line_part
from cky.support.scripts import isolated


class Html(str):
    """Text that is HTML already."""

    __slots__ = ()


def safe(content: object) -> str:
    """The content as HTML. The items of a list are joined.

    Words stay in order from left to right, as in the chart, whatever their script.
    """
    if isinstance(content, Html):
        return content
    if isinstance(content, list):
        return "".join([safe(child) for child in content])
    return html.escape(isolated(str(content)))


def running_text(text: str) -> Html:
    """A teacher's own prose, which runs in the direction of its language."""
    if isolated(text) == text:
        return Html(html.escape(text))
    return el("bdi", Html(html.escape(text)))


def el(
    tag: str, *children: object, part: str = "", later: bool = False, **attributes: object
) -> Html:
    """An element. `tag` may carry classes: "span.entry.dim".

    Steps refer to it by `part` (several names, if spaced); a `later` one waits to be shown.
    An attribute that is False is left out, as `checked` and its like need.
    """
    name, *classes = tag.split(".")
    if later:
        classes.append("later")
    opening = name
    if classes:
        opening += f' class="{" ".join(classes)}"'
    if part:
        opening += f' data-p="{html.escape(part)}"'
    for key, value in attributes.items():
        if value is not False:
            text = "" if value is True else html.escape(str(value))
            opening += f' {key.strip("_").replace("_", "-")}="{text}"'
    return Html(f"<{opening}>{safe(list(children))}</{name}>")


def join(*children: object) -> Html:
    return Html(safe(list(children)))


def row(cells: Iterable[object], part: str = "", later: bool = False, kind: str = "") -> Html:
    return el("tr" + kind, [el("td", cell) for cell in cells], part=part, later=later)


def table(header: Sequence[str], rows: Iterable[Iterable[object]], kind: str = "") -> Html:
    """A plain table. A row is a sequence of cells, or the result of `row`."""
    sections = []
    if header:
        headings = [el("th" if name else "td", name) for name in header]
        sections.append(el("thead", el("tr", headings)))
    body = [cells if isinstance(cells, Html) else row(cells) for cells in rows]
    sections.append(el("tbody", body))
    return el("table.rows" + kind, sections)


def cell(*children: object, part: str = "", heat: float | None = None) -> Html:
    """The content of a grid's cell. Marks on its part go to the whole cell."""
    if heat is None:
        return el("div.cell", *children, part=part)
    return el("div.cell.heat", *children, part=part, style=f"--heat:{heat:.2f}")


def sentence_strip(tokens: Sequence[str], posts: bool = True) -> Html:
    """0 time 1 flies 2; or, without fence posts, words numbered from 1.

    Word i is the part "w{i}", and fence post k is the part "f{k}".
    """
    pieces = [el("span.post", 0, part="f0")] if posts else []
    for i, token in enumerate(tokens):
        if posts:
            pieces.append(el("span.word", el("bdi", token), part=f"w{i}"))
            pieces.append(el("span.post", i + 1, part=f"f{i + 1}"))
        else:
            pieces.append(el("span.word", el("bdi", token), el("sub", i + 1), part=f"w{i}"))
    return el("div.sentence", pieces)


def words(start: int, end: int) -> list[str]:
    """The parts of the words between two fence posts."""
    return [f"w{i}" for i in range(start, end)]


def pseudocode(lines: Mapping[str, str]) -> Html:
    """Lines by key. A step lights one by giving its key as its `line`."""
    return el("div.code", [el("div", text, part=line_part(key)) for key, text in lines.items()])


def paragraphs(texts: Iterable[object]) -> Html:
    return el("div.prose", [el("p", text) for text in texts])


def figure(content: Html, *title: object) -> Html:
    return el("figure", el("figcaption", *title), content)


def side_by_side(*figures: object) -> Html:
    return el("div.pair", *figures)


def tint(role: Role, text: object) -> str:
    """A stretch of a caption, in the colour of a role."""
    return f"\x01{role}\x02{text}\x03"


def plain(caption: str) -> str:
    """The caption without its tints."""
    return re.sub("\x01[a-z]*\x02|\x03", "", caption)
