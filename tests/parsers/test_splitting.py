from cky.grammar.notation.reader import read_grammar
from cky.parsers.splitting import read_for_parsing

GRAMMAR = read_grammar("S -> N V N\nN -> '学生' | '学生会' | '书'\nV -> '会' '写'")


def test_the_split_that_parses_is_taken():
    sentence = read_for_parsing("学生会写书", GRAMMAR)
    assert sentence.tokens == ("学生", "会", "写", "书")
    assert "“学生会 写 书”" in sentence.notes[1] and "of those that parse" in sentence.notes[1]


def test_without_a_parse_the_fewest_words_are_taken():
    sentence = read_for_parsing("学生会写", GRAMMAR)
    assert sentence.tokens == ("学生会", "写") and "that parse" not in sentence.notes[1]
