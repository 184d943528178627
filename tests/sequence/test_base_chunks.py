from cky.sequence.base_chunks import base_chunks, chunked_sentence
from cky.treebank.reader import read_one_tree

TREE = read_one_tree(
    "(S (NP (PRP it)) (VP (MD will) (VP (VB rise) (PP (IN in) (NP (NP (DT the) (NN town)) (PP"
    " (IN of) (NP (NNP X))))))) (. .))"
)


def test_base_chunks():
    assert " ".join(chunked_sentence(TREE).bio) == "B-NP B-VP I-VP B-PP B-NP I-NP B-PP B-NP O"


def test_only_the_lowest_phrases_are_whole_chunks():
    whole = [chunk.bracket for chunk in base_chunks(TREE) if chunk.is_whole_phrase]
    assert whole == [("NP", 0, 1), ("NP", 4, 6), ("NP", 7, 8)]


def test_the_deepest_tree_that_can_be_read():
    tree = read_one_tree("(VP (VB go) " * 198 + ")" * 198)
    assert chunked_sentence(tree).bio == ("B-VP",) + ("I-VP",) * 197
