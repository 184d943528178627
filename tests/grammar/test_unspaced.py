import random

import pytest

from cky.errors import LimitError
from cky.grammar.notation.reader import read_grammar
from cky.grammar.sentence import read_sentence


def read(words, typed, header=""):
    rules = " | ".join(f"'{word}'" for word in words.split())
    return read_sentence(typed, read_grammar(f"{header}S -> {rules}"))


@pytest.mark.parametrize(
    "words, typed, tokens, unknown",
    [
        ("我们 喜欢 小猫 。", "我们喜欢小猫。", "我们 喜欢 小猫 。", ""),
        ("猫 が 魚 を 食べる .", "猫が魚を食べる。", "猫 が 魚 を 食べる .", ""),
        ("แมว กิน ปลา", "แมวกินปลา", "แมว กิน ปลา", ""),
        ("แมว กิน ปลา", "แมว กินปลา", "แมว กิน ปลา", ""),
        ("你 好吗 ？ ，", "你,好吗?", "你 ， 好吗 ？", ""),
        ("用 python 写 3 年", "用Python写３年", "用 python 写 3 年", ""),
        ("我们 喜欢", "我们讨厌小狗！", "我们 讨厌小狗 ！", "讨厌小狗 ！"),
        ("แมว ปลา ก", "แมวกินปลา", "แมว กิน ปลา", "กิน"),
        ("我 用 a", "我用Java", "我 用 Java", "Java"),
        ("我 喜欢 猫", "我 喜欢 熊猫", "我 喜欢 熊猫", "熊猫"),
        ("گربه\u200cها .", "گربه\u200cها.", "گربه\u200cها .", ""),
        ("گربه ها .", "گربه\u200cها.", "گربه\u200cها .", "گربه\u200cها"),
        ("सोता है ।", "लड़का सोता है।", "लड़का सोता है ।", "लड़का"),
        ("क ।", "किताबें।", "किताबें ।", "किताबें"),
    ],
)
def test_splitting_by_the_grammars_words(words, typed, tokens, unknown):
    sentence = read(words, typed)
    assert (sentence.tokens, sentence.unknown) == (tuple(tokens.split()), tuple(unknown.split()))
    assert len(sentence.notes) == (typed != tokens)


def test_a_second_split_is_named():
    sentence = read("研究 研究生 生 命", "研究生命")
    assert sentence.tokens == ("研究生", "命")
    assert "also be split as “研究 生 命”" in sentence.notes[1]


def test_a_treebank_grammar_keeps_a_new_word_between_spaces():
    assert read("我 看 书 <unk>", "我 看书", "%treebank 1\n").tokens == ("我", "看书")
    assert read("我 看 书 <unk>", "我看书", "%treebank 1\n").tokens == ("我", "看", "书")


@pytest.mark.parametrize("length", [260, 5000])
def test_too_long_a_text_is_refused(length):
    with pytest.raises(LimitError):
        read("哈", "哈" * length)


def test_fuzz_loses_no_character():
    rng = random.Random(1)
    for _ in range(200):
        typed = "".join(rng.choices("猫猫がกิ。a1 \u200c", k=rng.randrange(12)))
        assert "".join(read("猫 猫猫 が กิ 。 a", typed).tokens) == typed.replace(" ", "")
