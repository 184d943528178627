from cky.dependency.configuration import Configuration
from cky.dependency.features import AttributeReader, counted_from_one, full_tags
from cky.dependency.tree import Arc, DependencyTree

WORDS = tuple("ABCDEFGHIJKLMNOP")
READER = AttributeReader(DependencyTree(WORDS, WORDS))


def test_each_position_holds_its_word():
    arcs = [Arc(4, 3, "x"), Arc(4, 2, "x"), Arc(4, 5, "y"), Arc(4, 6, "z"), Arc(8, 7), Arc(8, 9)]
    found = READER.attributes(Configuration((1, 4, 8), range(10, 17), tuple(arcs)))
    positions = ["s2", "s1l", "s1", "s1r", "s0l", "s0", "s0r", "b0", "b1", "b2"]
    assert "".join(found[f"{position}.tag"] for position in positions) == "ABDFGHIJKL"
    for name, value in found.items():
        position, _, kind = name.partition(".")
        if kind in ("word", "coarse") and position in positions:
            assert value.upper() == found[f"{position}.tag"]
    assert [found[name] for name in ("s3.coarse", "b3.coarse", "s0.word")] == ["-", "M", "h"]
    assert [found[name] for name in ("s1l.label", "s1r.label", "s2.labels")] == ["x", "z", ""]
    assert (found["s0.tag"], found["s1.labels"], found["distance"]) == ("H", "x,y,z", "4")


def test_empty_positions_and_long_distances():
    found = READER.attributes(Configuration((1, 16), range(17, 17)))
    assert [found[name] for name in ("s2.word", "b0.tag", "b2.tag", "s0l.tag")] == ["-"] * 4
    assert found["distance"] == "6"


def test_case_and_coarse_tags():
    tree = DependencyTree(("The", "UN", "met"), ("D", "N", "V"), fine_tags=("DT", "NNP", "VBD"))
    found = AttributeReader(tree).attributes(Configuration((1, 2), range(3, 4)))
    assert [found[f"{at}.case"] for at in ("s1", "s0", "b0", "b1")] == ["Xx", "XX", "x", "-"]
    assert (found["s0.tag"], found["s0.coarse"]) == ("N/NNP", "N")


def test_a_fine_tag_joins_its_tag():
    tree = DependencyTree(("a", "b"), ("DET", "NOUN"), fine_tags=("_", "NNS"))
    assert full_tags(tree) == ["DET", "NOUN/NNS"]


def test_only_the_positions_are_renumbered_for_the_page():
    assert (
        counted_from_one("s1.word+s0l.word+b0.tag=s0 1=2 CD") == "s2.word+s1l.word+b1.tag=s0 1=2 CD"
    )
