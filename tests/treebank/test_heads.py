import pytest
from nltk import Tree

from cky.treebank.heads import HeadStyle, head_child


@pytest.mark.parametrize(
    "text, content, function",
    [
        ("(PP (IN with) (NP fish))", 1, 0),
        ("(NP (NP a) (CC and) (NP b))", 0, 0),
        ("(NP (NN fish) (NN soup))", 1, 1),
        ("(X (, ,) (Y a) (Z b))", 1, 1),
    ],
)
def test_the_head_child_in_both_styles(text, content, function):
    assert head_child(Tree.fromstring(text), HeadStyle.CONTENT) == content
    assert head_child(Tree.fromstring(text), HeadStyle.FUNCTION) == function
