import pytest

from cky.sequence.ngram_files import tokenize


@pytest.mark.parametrize(
    ("text", "sentences"),
    [
        ("बिल्लियाँ सोती हैं। कुत्ते भौंकते हैं॥", ["बिल्लियाँ सोती हैं", "कुत्ते भौंकते हैं"]),
        ("ल\u095cका", ["लड\u093cका"]),
        ("كَتَبَ الوَلَدُ؟ نَعَمْ، كَتَبَ.", ["كَتَبَ الوَلَدُ", "نَعَمْ كَتَبَ"]),
        ("گربه\u200cها\u200c می\u200cخوابند\u200f", ["گربه\u200cها می\u200cخوابند"]),
        ("שָׁלוֹם צה״ל", ["שָׁלוֹם צה״ל"]),
        ("பூனைகள் தூங்குகின்றன.", ["பூனைகள் தூங்குகின்றன"]),
        ("แมว กิน น้ำ", ["แมว กิน น้ำ"]),
        ("猫 睡觉。狗 叫！", ["猫 睡觉", "狗 叫"]),
        ("Кто-то спи\u0301т. Да", ["кто-то спи\u0301т", "да"]),
    ],
)
def test_words_keep_their_marks_and_sentences_end_at_their_own_stops(text, sentences):
    assert tokenize(text) == [sentence.split() for sentence in sentences]
