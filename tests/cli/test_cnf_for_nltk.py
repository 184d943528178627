import nltk

from tests.helpers import ROOT


def test_nltk_parses_with_a_grammar_of_treebank_tags(cky):
    text = cky("cnf", ROOT / "tests" / "examples" / "files" / "dollar.cfg", "--nltk")
    parser = nltk.ChartParser(nltk.CFG.fromstring(text))
    assert len(list(parser.parse(["my", "otters"]))) == 1
    assert "PRP$ as PRP_DOLLAR" in cky.err
