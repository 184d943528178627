from cky.treebank.attachment import attachments, parse_plain_and_lexicalised
from tests.treebank.samples import SMALL, deep_tree


def test_only_head_words_tell_fish_from_binoculars():
    sentences = ["kids saw birds with fish .", "kids saw birds with binoculars ."]
    plain, lexicalised = parse_plain_and_lexicalised(SMALL, sentences)
    assert len({pp.parent for tree in plain.trees for pp in attachments(tree)}) == 1
    assert [pp.parent for tree in lexicalised.trees for pp in attachments(tree)] == ["NP", "VP"]
    assert lexicalised.pp_rules and all(rule.weight for rule in lexicalised.pp_rules)


def test_attachments_in_a_parse_of_any_depth():
    tree = deep_tree("(NP (NP birds) (PP (IN with) (NP fish)))")
    assert list(attachments(tree)) == [(["with", "fish"], "NP")]
