from math import comb

from hypothesis import given, settings

from cky.dependency.headed_cky import eisner_work, plain_cky_work, total_joins
from tests.shown import Shown, lesson_scene, numbers, tries
from tests.views.dependencies.typed import best_trees, score_tables, typed_scores


@settings(max_examples=25)
@given(score_tables())
def test_both_parsers_find_the_best_projective_score(table):
    best, _ = best_trees(*table, projective=True)
    assert plain_cky_work(*table).best_score == eisner_work(*table).best_score == best


def test_the_counts_are_polynomials_of_degree_five_and_three():
    for n in range(1, 9):
        plain = 2 * comb(n + 3, 5) + comb(n + 2, 3)
        assert total_joins(n) == (n, plain, 4 * comb(n + 1, 3) + n * (n + 1))


@tries("fifth-power")
def test_the_counts_depend_on_the_length_alone():
    def totals(**inputs):
        return Shown(lesson_scene("fifth-power", **inputs)).panel("spans").rows[-1]

    assert totals() == totals(arc_scores=("12", "1")) == ["All", "147", "110"]
    three_words = typed_scores(3, {(h, d): 1 for h in range(4) for d in (1, 2, 3)})
    assert totals(arc_scores=three_words) == ["All", "22", "28"]
    before, after, plain, eisner, *_ = numbers(Shown(lesson_scene("fifth-power")).caption)
    assert (before, after) == (12, 24) and 16 < plain < 32 and 7 < eisner < 8
