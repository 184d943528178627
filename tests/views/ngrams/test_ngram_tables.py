import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.support.resources import GRAMMARS
from tests.sequence.corpora import RANDOM_TEXTS, as_text
from tests.sequence.textbook import Model
from tests.shown import Shown, captions, checked_equations, lesson_scene, numbers, scene_of, tries

METHODS = ["add-k", "witten-bell", "good-turing", "back-off"]
SMALL_TEXT = [
    line.split() for line in (GRAMMARS / "small-text.txt").read_text().lower().splitlines()
]


def cells(scene, step):
    """The value of each n-gram in the table that has one."""
    (_, *words), *rows = Shown(scene, step).panel("table").rows
    return {
        (*context.split(), word): numbers(text)[0]
        for context, *texts in rows
        for word, text in zip(words, texts)
        if text != "–"
    }


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=8)
@given(RANDOM_TEXTS, st.sampled_from([2, 3]))
def test_every_number_and_no_gain_for_the_example(method, corpus, n):
    scene = scene_of("ngram-tables", {"smoothing": method, "n": n, "k": 0.5}, text=as_text(corpus))
    model, raw = Model(corpus, n, method, 0.5), Model(corpus, n, "none")
    assert len(checked_equations(scene)) >= 4
    assert method == "none" or f"V = {len(model.vocabulary)} words" in " ".join(captions(scene))
    counts = cells(scene, 0)
    adjusted = {gram: model.p(gram) * sum(model.row(gram[:-1])) for gram in counts}
    discounts = {gram: adjusted[gram] / c for gram, c in counts.items() if c}
    assert counts == {gram: model.count[gram] for gram in counts}
    assert cells(scene, 1) == approx({gram: raw.p(gram) for gram in counts}, rel=0.05)
    assert cells(scene, -3) == approx({gram: model.p(gram) for gram in counts}, rel=0.05)
    assert cells(scene, -2) == approx(adjusted, rel=0.005)
    assert cells(scene, -1) == approx(discounts, rel=0.05)
    zeros = list(counts.values()).count(0)
    assert f"{zeros} of the {len(counts)} {'bi' if n == 2 else 'tri'}grams" in captions(scene)[2]
    example = tuple(re.search("“(.*)”", captions(scene)[-1])[1].split())
    kept = checked_equations(scene)[-1]
    assert kept.stated == approx(discounts[example], rel=0.005)
    assert discounts[example] < 1 and "The rest has gone" in captions(scene)[-1]
    assert ("below 1 ÷ V" in captions(scene)[-1]) == (method == "add-k")


@settings(max_examples=15)
@given(RANDOM_TEXTS)
def test_the_table_of_counts_of_counts(corpus):
    scene = scene_of("ngram-tables", {"smoothing": "good-turing"}, text=as_text(corpus))
    model = Model(corpus, 2, "good-turing")
    _, *rows = Shown(scene, "counts the counts").panel("table").rows
    assert [int(row[0]) for row in rows] == [c for c in range(7) if model.with_count[c]]
    for c, row in ((int(row[0]), row) for row in rows):
        assert int(row[1]) == model.with_count[c]
        assert float(row[2]) == approx(model.c_star(c), rel=0.005)
        assert c == 0 or numbers(row[3])[0] == approx(model.count_used(c), rel=0.005)
        assert ("would be 0" in row[3]) == (0 < c < 6 and not model.c_star(c))
        assert ("no discount" in row[3]) == (0 < c < 6 and model.c_star(c) >= c)
        assert ("trusted" in row[3]) == (c == 6)


def test_the_steps_that_work_out_c_star():
    scene = lesson_scene("smoothing", {"smoothing": "good-turing"})
    assert Shown(scene, 3).title("table").endswith("up to 6: c* = (c + 1) × N(c + 1) ÷ N(c)")
    assert "never seen, c* = 1 × N(1) ÷ N(0) = 1 × 456 ÷ 57,741" in captions(scene)[4]
    assert "each row sums to 1" in captions(scene)[4]
    shown = Shown(scene, 5)
    assert shown.caption.endswith(
        "3 × N(3) ÷ N(2) = 3 × 26 ÷ 79 = 0.987. That takes the place of the count 2."
    )
    assert (shown.tinted("current"), shown.tinted("right")) == (["79"], ["26"])
    assert shown.marked("current") == ["2 79 0.987 0.987"]
    assert shown.marked("right") == ["3 26 0.769 0.769"]
    assert "with c* in place of the count 2" in captions(scene)[6]


def test_good_turing_with_nothing_to_discount():
    text = " ".join(captions(scene_of("ngram-tables", {"smoothing": "good-turing"}, text="a")))
    assert "The count stays 1, as c* would be 0" in text
    assert "1 ÷ (1 + 1) = 0.5, with 1 added" in text


def test_the_marks_of_add_one():
    scene = lesson_scene("restaurant")
    shown = Shown(scene, "Add-one")
    assert (shown.marked("current"), shown.marked("rejected")) == (["0.28"], ["0.00035"])
    assert shown.tinted("current") == ["P(to | want)"]
    assert shown.tinted("rejected") == ["P(want | want)"]
    assert shown.title("table").startswith("Smoothed probabilities")
    assert Shown(scene, "zero problem").marked("rejected") == ["0"] * 25
    assert scene.tables["counts"]().rows[1] == ("want", "3", "0", "786", "0", "6", "8", "6")


@pytest.mark.parametrize(
    "row, outcome",
    [
        ("a 0 10", "was never seen, so it has no discount."),
        ("a 2 10", "keeps all of its count: 2 ÷ 2 = 1."),
        ("a 1 10", "gets 1.333 ÷ 1 = 1.33 times its count, as add-k lifts"),
    ],
)
def test_a_typed_cell_that_loses_nothing(row, outcome):
    scene = scene_of("ngram-tables", text=f"%vocabulary 5\na total\n{row}")
    assert outcome in captions(scene)[-1]
    assert ("1 of the 1 bigram here was never" in captions(scene)[2]) == ("never" in outcome)


@pytest.mark.parametrize("rows", [30, 31])
def test_a_table_that_is_cut_says_so(rows):
    text = "%vocabulary 50\na total\n" + "".join(f"w{i} 1 2\n" for i in range(rows))
    scene = scene_of("ngram-tables", {"smoothing": "none"}, text=text)
    assert len(cells(scene, 0)) == 30 and len(scene.steps) == 2
    assert ("first 30" in Shown(scene).title("table")) == (rows > 30)


@tries("restaurant")
def test_a_smaller_k_takes_less():
    scene = lesson_scene("restaurant")
    assert "(786 + 1) ÷ (1215 + 1 × 1616) = 0.278" in captions(scene)[3]
    assert "= 337.8, where the count was 786" in captions(scene)[4]
    assert cells(scene, -2)["want", "to"] == 338
    assert cells(scene, -1)["want", "to"] == 0.43
    smaller = lesson_scene("restaurant", {"k": 0.01})
    assert captions(smaller)[3].startswith("Add-k:")
    assert cells(smaller, -1)["want", "to"] == 0.99


@tries("smoothing")
def test_the_other_methods():
    model = Model(SMALL_TEXT, 2, "witten-bell")
    discounts = cells(lesson_scene("smoothing"), -1)
    add_one = cells(lesson_scene("smoothing", {"smoothing": "add-k"}), -1)
    assert len(discounts) == 64 - 47
    assert discounts["with", "a"] > 5 * add_one["with", "a"]
    for gram, discount in discounts.items():
        row = model.row(gram[:-1])
        different = len(row) - row.count(0)
        assert discount == approx(sum(row) / (sum(row) + different), abs=0.006)
    table = Shown(lesson_scene("smoothing", {"smoothing": "good-turing"}), 3).panel("table")
    assert table.rows[2][:3] == ["1", "456", f"{2 * 79 / 456:.3}"]
    back_off = lesson_scene("smoothing", {"smoothing": "back-off"})
    adjusted = cells(back_off, -2)
    seen = {gram: c - 0.75 for gram, c in cells(back_off, 0).items() if c}
    assert {gram: adjusted[gram] for gram in seen} == approx(seen, rel=0.005)


def test_a_cell_s_heat_is_the_root_of_its_share_of_the_highest():
    scene = scene_of("ngram-tables", text="%vocabulary 5\na b c total\na 16 4 0 20")
    styles = [cell.attributes["style"] for cell in Shown(scene, 0).panel("table").find(".heat")]
    assert styles == ["--heat:1.00", "--heat:0.50", "--heat:0.00"]
