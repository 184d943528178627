"""Hand a graph with fixed positions to Graphviz, and take back a picture."""

import html
import re
import threading
import unicodedata
from typing import Any

from cky.scene.markup import Html

FONT, FONT_SIZE = "Helvetica,Arial,sans-serif", 14
_ONE_AT_A_TIME = threading.Lock()  # Graphviz keeps global state


def new_graph(directed: bool = False) -> Any:
    import graphviz

    graph = graphviz.Digraph() if directed else graphviz.Graph()
    graph.attr("graph", bgcolor="transparent", pad="0.06", splines="line")
    graph.attr("node", shape="plaintext", fontname=FONT, fontsize=str(FONT_SIZE), fixedsize="shape")
    return graph


def label(text: str) -> str:
    """Text that Graphviz will draw as it is: no entities, escapes or HTML labels."""
    import graphviz

    text = "".join(char if char.isprintable() else "\ufffd" for char in text)
    return graphviz.nohtml(text.replace("&", "&amp;").replace("\\", "\\\\"))


def width(text: str) -> float:
    """About how many points the text takes; never much too few."""

    def share(char: str) -> float:
        if unicodedata.east_asian_width(char) in "WF" or char in "@mwMW":
            return 1.0
        return 0.34 if char in "iljtfr.,:;'|!I " else 0.74 if char.isupper() else 0.6

    return FONT_SIZE * sum(map(share, text))


def render(graph: Any, kind: str) -> bytes:
    """The picture as "svg", "png" or "pdf"."""
    import pygraphviz

    with _ONE_AT_A_TIME:
        drawing = pygraphviz.AGraph(string=graph.source)
        try:
            return bytes(drawing.draw(format=kind, prog="nop2"))
        finally:
            drawing.close()


def inline_svg(graph: Any, description: str) -> Html:
    """The picture for a panel: ids become parts, and the page's style sheet gives the colours."""
    svg = render(graph, "svg").decode()
    svg = re.sub(r"<!--.*?-->|<title>.*?</title>", "", svg[svg.index("<svg") :], flags=re.S)

    def tidy(tag: re.Match[str]) -> str:
        text = re.sub(
            r' (font-family|font-size|xmlns[:\w]*|xml:space|fill|stroke)="[^"]*"|'
            r' id="(graph|node|edge)\d+"',
            "",
            tag[0],
        )
        return " ".join(text.replace(' id="', ' data-p="').replace('pt"', '"').split())

    svg = re.sub(r"<[^>]+>", tidy, svg).replace("\n", "")
    return Html(
        svg.replace(
            "<svg", f'<svg class="drawing" role="img" aria-label="{html.escape(description)}"', 1
        )
    )
