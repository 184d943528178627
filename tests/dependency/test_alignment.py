import random

import pytest
from pytest import approx

from cky.dependency.alignment import aligned_scores
from cky.dependency.conll import read_conllu
from cky.dependency.evaluation import attachment_scores
from cky.errors import CkyError


def flat(text):
    """Every word depends on ROOT. "al=a+il" is a multiword token, and "/" ends a sentence."""
    lines = []
    for sentence in text.split("/"):
        number = 0
        for token in sentence.split():
            whole, _, parts = token.rpartition("=")
            words = parts.split("+")
            if whole:
                lines.append(f"{number + 1}-{number + len(words)} {whole} _ _ _")
            for word in words:
                number += 1
                lines.append(f"{number} {word} X 0 root")
        lines.append("")
    return read_conllu("\n".join(lines))


@pytest.mark.parametrize(
    "gold, test, paired, words",
    [
        ("vado al=a+il mare", "vado al mare", 2, 7),
        ("vado al=a+il mare", "vado al=a+lo mare", 3, 8),
        ("Al=A+il mare", "Al=a+il / mare", 3, 6),
        ("dillo=di+lo ora", "di llo=lo+lo ora", 3, 7),
        ("x abc=a+b+c d", "xa bcd=b+c+d", 3, 9),
        ("l' acqua va", "l'acqua va", 1, 5),
    ],
)
def test_words_are_paired_by_place_and_form(gold, test, paired, words):
    assert aligned_scores(flat(gold), flat(test))["uas"] == approx(200 * paired / words)


def test_a_head_with_no_partner_is_wrong():
    gold = read_conllu("my X 2 nmod:poss\notter X 3 nsubj\nswims X 0 root")
    test = read_conllu("my X 2 nmod\notter X 3 nsubj\nswim X 0 root\ns X 3 dep")
    expected = {"uas": 200 / 7, "las": 0, "las_without_subtypes": 200 / 7, "words": 3}
    assert aligned_scores(gold, test) == approx(expected)


def test_with_the_same_words_it_is_the_plain_score():
    rng = random.Random(0)

    def random_file():
        rows = [f"w X {rng.randint(0, 3)} {rng.choice(['a', 'a:b', 'c'])}\n" for _ in range(90)]
        return read_conllu("\n".join(map("".join, zip(*[iter(rows)] * 3))), trees=False)

    gold, test = random_file(), random_file()
    plain = attachment_scores([s.tree for s in gold], [s.tree for s in test])
    assert aligned_scores(gold, test) == approx(plain)


def test_the_text_must_be_the_same():
    with pytest.raises(CkyError, match="from line 2 .* “moles” for “otters”"):
        aligned_scores(flat("two otters"), flat("two moles"))
