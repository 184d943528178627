"""The menu of views offers only those that can show the present inputs."""

import pytest

from cky.errors import CkyError
from cky.scene.view import Inputs
from cky.views.registry import VIEWS
from tests.shown import COURSE

LESSONS = ["dragon", "kids", "time-flies", "fish-empty", "lifting-words", "normalise", "eisner"]
TWO_TREES = "(S (NP (N kids)) (VP (V sleep)))\n(S (NP (N fish)) (VP (V swim)))"
ONE_PARSE = "S -> A B [1]\nA -> 'a' [1]\nB -> 'b' [1]"


def suits(view, texts):
    try:
        return view.suits(Inputs(view, texts, {}))
    except CkyError:
        return False


def offered(kind, texts):
    return [view for view in VIEWS.values() if view.fields[-1].name == kind and suits(view, texts)]


def assert_offered_views_build(kind, texts):
    views = offered(kind, texts)
    assert views
    faults = {}
    for view in views:
        try:
            view.build(Inputs(view, texts, {}))
        except CkyError as error:
            faults[view.name] = str(error)
    assert faults == {}


@pytest.mark.parametrize("name", LESSONS)
def test_every_view_that_suits_a_lesson_can_show_it(name):
    work = COURSE[name].work
    assert_offered_views_build(work.spec.fields[-1].name, work.inputs)


def test_every_view_that_suits_a_tiny_treebank_can_show_it():
    assert_offered_views_build("treebank", {"treebank": TWO_TREES})


def test_every_lesson_is_suited_by_its_own_view():
    works = {name: lesson.work for name, lesson in COURSE.items()}
    assert [name for name, work in works.items() if not work.spec.suits(work.view_inputs())] == []


@pytest.mark.parametrize(
    ("view", "grammar", "sentence"),
    [
        ("outside", "S -> 'a'", "a"),
        ("best-score", "S -> 'a'", "a"),
        ("best-score", ONE_PARSE, "a " * 41),
        ("closure", ONE_PARSE, "a b"),
        ("flip", ONE_PARSE, "a b"),
        ("reestimate", ONE_PARSE, "a b"),
        ("generate", "S -> S 'a'", "a"),
        ("cnf", ONE_PARSE, "a " * 41),
    ],
)
def test_a_view_that_would_fail_is_not_offered(view, grammar, sentence):
    texts = {"grammar": grammar, "sentence": sentence}
    assert VIEWS[view] not in offered("grammar", texts)
    with pytest.raises(CkyError):
        VIEWS[view].build(Inputs(VIEWS[view], texts, {}))
