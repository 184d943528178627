import codecs
import random

import pytest

from cky.errors import CkyError
from cky.support.files import decode
from tests.helpers import ROOT

SAMPLES = [
    ("cp932", "Shift-JIS", "猫 が 魚 を 食べる"),
    ("cp932", "Shift-JIS", "ソース 表"),  # the second bytes of ソ and 表 are backslashes
    ("euc_jp", "EUC-JP", "太郎 は 本 を 読む"),
    ("gbk", "GBK", "我 喜欢 猫"),
    ("gbk", "GBK", "→"),
    ("big5", "Big5", "我 喜歡 貓"),
    ("euc_kr", "EUC-KR", "고양이 가 잔다"),
    ("cp1250", "Windows-1250", "kočka spí pes štěká"),
    ("cp1250", "Windows-1250", "pies goni małą mysz"),
    ("cp1251", "Windows-1251", "кот"),
    ("cp1251", "Windows-1251", "кіт їсть рибу"),
    ("koi8_r", "KOI8-R", "кошка спит"),
    ("cp866", "DOS 866", "кошка спит"),
    ("cp1253", "Windows-1253", "η γάτα τρώει ψάρι"),
    ("cp1254", "Windows-1254", "çocuk kitabı okudu ışık"),
    ("cp1255", "Windows-1255", "דני קורא ספר"),
    ("cp1256", "Windows-1256", "كتب الطالب الدرس"),
    ("cp874", "Windows-874", "แมว กิน ปลา"),
    ("cp1252", "Windows-1252", "crème"),
    ("cp1252", "Windows-1252", "niño leí ¿qué?"),
    ("cp1252", "Windows-1252", "não ação avô"),
    ("cp1252", "Windows-1252", "è più così"),
    ("cp1252", "Windows-1252", "Bär größer süß"),
    ("cp1252", "Windows-1252", "l’homme à ® £5"),
]


def grammar(words):
    return "S -> " + " | ".join(f"'{word}'" for word in words.split()) + "\n"


def decoded(data):
    notes = []
    text = decode(data, "f", notes.append)
    [note] = notes
    return text, note


@pytest.mark.parametrize("codec, name, words", SAMPLES)
def test_a_short_grammar_in_an_old_code_page(codec, name, words):
    text, note = decoded(f"# one\n{grammar(words)}".encode(codec))
    assert text == f"# one\n{grammar(words)}"
    assert f"read as {name} (line 2 has" in note


def test_a_doubtful_code_page_names_the_other():
    text, note = decoded("S -> kočka".encode("cp1250"))
    assert text == "S -> koèka" and "could also be Windows-1250" in note


def test_a_stray_byte_spoils_only_itself():
    text, note = decoded((ROOT / "tests/examples/files/stray.cfg").read_bytes())
    assert text == "S -> 'café' | 'thé' | 'crème'\n# caf\ufffd\n"
    assert "line 2" in note


@pytest.mark.parametrize("words", ["café", "кошка", "猫", "ε", "แมว"])
@pytest.mark.parametrize("mark, end", [(b"", b"\n"), (b"", b"\r"), (codecs.BOM_UTF8, b"\r\n")])
def test_stray_bytes_beside_any_script(words, mark, end):
    text, note = decoded(mark + grammar(words).encode().replace(b"\n", end) + b"# it\x92s")
    assert text == f"{grammar(words)}# it\ufffds" and "on line 2 was" in note


def test_only_the_first_damaged_lines_are_named():
    _, note = decoded(codecs.BOM_UTF8 + b"\xff\xff\n" * 99)
    assert "line 1, line 2, line 3, line 4, line 5 and later lines" in note


def test_fuzz_gives_a_text_or_a_message():
    rng = random.Random(1)
    for _ in range(200):
        codec, _, words = rng.choice(SAMPLES)
        data = bytearray(grammar(words).encode(rng.choice([codec, "utf-8"])))
        for _ in range(rng.randint(1, 3)):
            data[rng.randrange(2, len(data))] = rng.randrange(256)
        try:
            assert decode(bytes(data), "f", [].append).startswith("S ")
        except CkyError as error:
            assert "Save it as" in str(error)
