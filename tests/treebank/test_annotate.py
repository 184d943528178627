from cky.grammar.annotation import unannotate
from cky.treebank.annotate import lexicalised, markovised, with_parents
from tests.treebank.samples import SMALL


def test_annotation_can_be_undone():
    for tree in SMALL:
        for annotated in (
            markovised(with_parents(tree, True), 1),
            markovised(tree, 0),
            lexicalised(with_parents(tree)),
        ):
            assert unannotate(annotated) == tree
