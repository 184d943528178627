import json
import re
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings

from cky.errors import CkyError, LimitError
from cky.player.payload import payload
from cky.scene.view import GRAMMAR, SENTENCE
from cky.teaching.catalogue import VIEWS
from cky.teaching.lessons import load_course
from cky.teaching.workspace import Workspace
from tests.helpers import example, grammars, sentences
from tests.shown import drawn_words, read_html, scene_of

COURSE = load_course().lessons
ON_GRAMMARS = [name for name, view in VIEWS.items() if GRAMMAR in view.fields]


def everything(scene, most=40):
    drawings = [*range(len(scene.drawings))[: most // 2], *range(len(scene.drawings))[-most // 2 :]]
    return "".join(
        [*(panel.html for panel in scene.panels), *(scene.drawings[n] for n in drawings)]
    )


@pytest.mark.parametrize("name", COURSE)
def test_steps_refer_only_to_parts_that_exist(name):
    scene = COURSE[name].work.scene()
    html = everything(scene, 2000)
    parts = {part for names in re.findall('data-p="([^"]*)"', html) for part in names.split()}
    parts |= {f"title-{panel.name}" for panel in scene.panels}
    wanted = {
        part for step in scene.steps for part in (*step.show, *step.hide, *step.strike, *step.text)
    }
    assert wanted <= parts
    assert all(panel.share >= 0 for panel in scene.panels)
    assert not re.search(
        r"\d\.\d*(0{7}|9{7})\d|\de-\d",
        json.dumps([s.caption for s in scene.steps]) + re.sub("<[^>]*>", " ", html),
    )


@pytest.mark.parametrize("view", VIEWS)
def test_every_view_opens_as_it_comes_and_with_each_choice(view):
    inputs = (
        COURSE["unary-closure"].work.inputs if view == "closure" else {}
    )  # it needs unary rules
    assert Workspace(view, inputs).scene().steps
    for setting in VIEWS[view].settings:
        values = list(setting.choices) or (
            [not setting.default] if isinstance(setting.default, bool) else [setting.bounds[0]]
        )
        for value in values:
            try:
                assert everything(Workspace(view, inputs, {setting.name: value}).scene(), 4)
            except CkyError:
                assert value != setting.default


@pytest.mark.parametrize("view", ON_GRAMMARS)
@settings(max_examples=20)
@given(grammars(), sentences)
def test_any_grammar_gives_a_scene_or_a_message(view, grammar, words):
    inputs = {
        "grammar": str(grammar),
        "sentence": " ".join(words),
        "sentences": "a b",
        "cnf_attempt": str(grammar),
        "attempt": str(grammar),
    }
    mode = ["recognise", "count", "best", "total", "every"][len(grammar.rules) % 5]
    try:
        scene = Workspace(
            view, inputs, {"mode": mode, "max_steps": 200, "width": 1, "rounds": 2, "up_to": 3}
        ).scene()
    except CkyError as error:
        assert str(error).endswith((".", "?", " "))
        return
    assert everything(scene, 6)
    assert json.loads(json.dumps(payload(scene), allow_nan=False))["steps"]


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.names = set()
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *(name for name, _ in attributes)}


@pytest.mark.parametrize("view", [name for name in VIEWS if name != "speed"])
def test_markup_in_any_input_stays_text(view):
    word, category = '<zz/yy="1">&amp;{0}"yy="', "N<zz>"
    base = Workspace(
        view,
        {
            "grammar": str(example("fish-people")),
            "sentence": "fish people fish",
            "sentences": "people fish",
        },
    )
    inputs = {f.name: base.view_inputs().text(f) for f in VIEWS[view].fields}
    for name, text in inputs.items():
        text = re.sub(r"\b(fish|birds|flight|spaghetti|dog)\b", lambda _: word, text)
        inputs[name] = (
            re.sub(r"(?<![\w<\[])(N|NNS)(?![\w>.])", category, text) if name != "patterns" else text
        )
    assert not Tags(everything(Workspace(view, inputs).scene())).names & {"zz", "yy"}


def test_long_sentences_get_a_result_without_steps():
    for view in ("cky", "earley", "recursive-descent", "agenda"):
        scene = Workspace(view, {"grammar": "S -> 'a' S | 'a'", "sentence": "a " * 41}).scene()
        assert len(scene.steps) == 1 and "40 words" in scene.steps[0].caption
        with pytest.raises(LimitError, match="250"):
            Workspace(view, {"grammar": "S -> 'a'", "sentence": "a " * 251}).scene()


def test_a_big_chart_shows_the_best_few_and_the_rest_on_a_click():
    text = "S -> A0 A0 [1]\n" + "".join(
        f"A{k} -> A{(k + 1) % 30} A{k} [0.5] | 'a' [0.5]\n" for k in range(30)
    )
    scene = Workspace("cky", {"grammar": text, "sentence": "a " * 8}).scene()
    assert len(scene.steps) == 1 and "+27 more" in scene.panels[1].html
    assert "A29" in scene.drawings[3]


@pytest.mark.parametrize("view", [name for name in ON_GRAMMARS if SENTENCE in VIEWS[name].fields])
def test_trees_have_the_typed_words_where_the_grammar_sees_shapes(view):
    grammar = (
        "%treebank 1\nS -> N V [0.6] | V N [0.4]\nN -> W [1]\nW -> '<unk>' [1]\nV -> '<unk>' [1]"
    )
    scene = scene_of(view, grammar=grammar, sentence="zebras graze")
    assert all(tree.leaves() == ["zebras", "graze"] for tree in scene.trees.values())
    drawn = drawn_words(read_html(everything(scene)))
    for words in drawn:
        if view.endswith(("descent", "top-down")):  # a word that a rule predicts is not matched yet
            words = words[:-1]
        assert set(words) <= {"zebras", "graze"}
