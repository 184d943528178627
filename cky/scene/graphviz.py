"""Hand a graph with fixed positions to Graphviz, and take back a picture.

Graphviz centres a label by the height of its line, which depends on the fonts of this machine:
Chinese or Thai words would stand higher than English ones. So baselines are set here.
"""

import html
import re
import threading
import unicodedata
from typing import TYPE_CHECKING, TypeAlias

from cky.scene.markup import Html
from cky.support.scripts import anchored, columns, is_right_to_left_word

if TYPE_CHECKING:
    import graphviz

Graph: TypeAlias = "graphviz.Graph | graphviz.Digraph"

FONT = "Helvetica,Arial,sans-serif"
FONT_SIZE = 14
BASELINE = 5.43  # points from the middle of a node down to the baseline of its label
POINTS_PER_INCH = 72

# Controls, surrogates, private and unassigned characters, and line breaks.
_UNDRAWABLE_CATEGORIES = ("Cc", "Cs", "Co", "Cn", "Zl", "Zp")
_DIRECTION_OVERRIDES = "\u202d\u202e"  # they would draw a word backwards
_BROAD_SCRIPTS = ("TAMIL", "MALAYALAM", "SINHALA", "TELUGU", "KANNADA", "MYANMAR", "KHMER")

_ONE_AT_A_TIME = threading.Lock()  # Graphviz keeps global state
_COMMENT_OR_TITLE = re.compile(r"<!--.*?-->|<title>.*?</title>", re.DOTALL)
_STYLE_ATTRIBUTE = re.compile(r' (font-family|font-size|xmlns[:\w]*|xml:space|fill|stroke)="[^"]*"')
_AUTOMATIC_ID = re.compile(r' id="(graph|node|edge)\d+"')
_BOX_AND_LABEL = re.compile(
    r'(?P<before>class="node[^>]*><polygon[^>]* points="(?P<corners>[^"]*)"/><text[^>]* y=")[^"]*'
)


def new_graph(directed: bool = False) -> Graph:
    import graphviz

    graph = graphviz.Digraph() if directed else graphviz.Graph()
    graph.attr("graph", bgcolor="transparent", pad="0.06", splines="line")
    graph.attr("node", shape="plaintext", fontname=FONT, fontsize=str(FONT_SIZE), fixedsize="shape")
    return graph


def label(text: str) -> str:
    """Text that Graphviz will draw as it is: no entities, escapes or HTML labels."""
    import graphviz

    text = "".join(char if _is_drawable(char) else "\ufffd" for char in text)
    if not is_right_to_left_word(text):  # a word on its own has nothing to reorder
        text = anchored(text)
    return graphviz.nohtml(text.replace("&", "&amp;").replace("\\", "\\\\"))


def _is_drawable(char: str) -> bool:
    """Joiners and no-break spaces are: they belong to the spelling of a word."""
    category = unicodedata.category(char)
    return category not in _UNDRAWABLE_CATEGORIES and char not in _DIRECTION_OVERRIDES


def width(text: str) -> float:
    """About how many points the text takes; never much too few."""
    return FONT_SIZE * sum(map(_width_in_ems, text))


def _width_in_ems(char: str) -> float:
    if columns(char) == 0:
        return 0.0
    if columns(char) == 2 or char in "@mwMWЖМФШЩЫЮ":
        return 1.0
    if unicodedata.name(char, "").startswith(_BROAD_SCRIPTS):
        return 1.0
    if char in "iljtfr.,:;'|!I ":
        return 0.34
    if char.isupper() or char in "жмфшщыюسشصض":
        return 0.74
    return 0.6


def inches(points: float) -> str:
    return f"{points / POINTS_PER_INCH:.3f}"


def render(graph: Graph, kind: str) -> bytes:
    """The picture as a file: "svg", "png" or "pdf"."""
    return _draw(graph, kind, hang_labels=True)


def _draw(graph: Graph, kind: str, hang_labels: bool = False) -> bytes:
    """With `hang_labels`, each label hangs from the top of a node that is taller than any font."""
    import pygraphviz

    with _ONE_AT_A_TIME:
        drawing = pygraphviz.AGraph(string=graph.source)
        try:
            if hang_labels:
                height = 2 * FONT_SIZE
                drop = height / 2 - FONT_SIZE + BASELINE
                for node in drawing.nodes_iter():
                    x, y = node.attr["pos"].split(",")
                    node.attr.update(pos=f"{x},{float(y) - drop}", height=inches(height))
                    node.attr.update(labelloc="t", margin="0", fixedsize="false")
            drawing.has_layout = True  # the positions are given
            return bytes(drawing.draw(format=kind))
        finally:
            drawing.close()


def inline_svg(graph: Graph, description: str) -> Html:
    """The picture for a panel: ids become parts, and the page's style sheet gives the colours."""
    svg = _draw(graph, "svg").decode()
    svg = _COMMENT_OR_TITLE.sub("", svg[svg.index("<svg") :])
    svg = re.sub(r"<[^>]+>", _unstyled_tag, svg).replace("\n", "")
    svg = _BOX_AND_LABEL.sub(_label_on_baseline, svg)
    opening = f'<svg class="drawing" role="img" aria-label="{html.escape(description)}"'
    return Html(svg.replace("<svg", opening, 1))


def _unstyled_tag(tag: re.Match[str]) -> str:
    text = _AUTOMATIC_ID.sub("", _STYLE_ATTRIBUTE.sub("", tag[0]))
    text = text.replace(' id="', ' data-p="').replace('pt"', '"')
    return " ".join(text.split())


def _label_on_baseline(node: re.Match[str]) -> str:
    heights = [float(corner.split(",")[1]) for corner in node["corners"].split()]
    middle = (min(heights) + max(heights)) / 2
    return f"{node['before']}{middle + BASELINE:.2f}"
