from cky.parsers.weighted.figures_of_merit import FigureOfMerit
from cky.parsers.weighted.merit_comparison import ParseQuality, compare_merits
from cky.teaching.lessons import load_course
from tests.helpers import outcome


def test_weight_per_word_can_miss_the_best_parse_and_a_star_saves_work():
    inputs = load_course().lessons["best-first"].work.inputs
    comparison = compare_merits(outcome(inputs["grammar"], inputs["sentence"]), {})
    raw, per_word, a_star = (comparison.best_first[figure] for figure in FigureOfMerit)
    assert per_word.quality is ParseQuality.NOT_BEST
    assert raw.quality is a_star.quality is comparison.exhaustive.quality is ParseQuality.BEST
    assert a_star.items <= raw.items <= comparison.exhaustive.items


def test_without_a_parse_every_parser_builds_every_item():
    comparison = compare_merits(outcome("S -> A B\nA -> 'a'\nB -> 'b'", "b a"), {})
    assert {*comparison.best_first.values(), comparison.exhaustive} == {(2, ParseQuality.NO_PARSE)}
