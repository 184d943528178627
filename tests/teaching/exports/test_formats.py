from nltk import Tree

from cky.teaching.exports.formats import tree_formats

TREE = Tree(
    "S",
    [
        Tree("PRP$", ["100%"]),
        Tree("@VP_V", [Tree("NP^S", ["a&b"]), Tree(",", ["[x]=#~\\{"]), Tree("E", [])]),
    ],
)


def test_pictures():
    files = {kind: make() for kind, (_, make) in tree_formats(TREE).items()}
    assert files["PNG"].startswith(b"\x89PNG") and files["PDF"].startswith(b"%PDF")
    assert b">a&amp;b<" in files["SVG"]
    assert Tree.fromstring(files["Brackets"]) == TREE
