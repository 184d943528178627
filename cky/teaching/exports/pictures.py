"""A tree as an SVG, PNG or PDF file."""

from nltk import Tree

from cky.scene.graphviz import render
from cky.scene.tree_drawing import tree_graph


def tree_picture(tree: Tree, extension: str) -> bytes:
    graph = tree_graph([tree])
    graph.attr("graph", bgcolor="white", pad="0.15")
    if extension == "png":
        graph.attr("graph", dpi="200")
    return render(graph, extension)
