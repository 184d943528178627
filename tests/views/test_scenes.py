import json
import re
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings

from cky.errors import CkyError, LimitError
from cky.player.payload import payload
from cky.scene.view import GRAMMAR
from cky.teaching.catalogue import VIEWS
from cky.teaching.lessons import load_course
from cky.teaching.workspace import Workspace
from tests.helpers import example, grammars, sentences

COURSE = load_course().lessons
ON_GRAMMARS = [name for name, view in VIEWS.items() if GRAMMAR in view.fields]


def captions(lesson, **settings):
    work = COURSE[lesson].work
    return [
        step["caption"]
        for step in Workspace(work.view, work.inputs, {**work.settings, **settings}).scene().trace()
    ]


def everything(scene, most=40):
    drawings = [*range(len(scene.drawings))[: most // 2], *range(len(scene.drawings))[-most // 2 :]]
    return "".join(
        [*(panel.html for panel in scene.panels), *(scene.drawings[n] for n in drawings)]
    )


@pytest.mark.parametrize(
    "lesson, settings, words",
    [
        (
            "time-flies",
            {"mode": "best"},
            (
                "Split at 2: NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 27. Worse than 22, so S"
                " keeps 22."
            ),
        ),
        ("time-flies", {}, "6 entries can go"),
        ("meal", {}, "Det[0,1] 0.4 × N[1,2] 0.02 × rule NP → Det N 0.3 = 0.0024"),
        ("meal", {"scores": "bits"}, "1.3219 + N[1,2] 5.6439 + rule NP → Det N 1.737 = 8.7027"),
        ("orange-tree", {}, "S 0.24 goes into [1,3]"),
        ("houston", {}, "VP 0.000216 goes into [0,5]"),
        ("rods", {}, "over all its trees, is 0.00107016"),
        ("mary", {}, "tied for best of 2 parses"),
        ("kids", {}, "the best of 2 parses"),
        ("orange-tree", {}, "A tie with 0.0024"),
        ("twa", {}, "4.32 × 10⁻⁷"),
        ("beam", {}, "rule NP → NP NP 0.1 = 0.0049"),
        ("beam", {}, "The beam lost the best parse"),
        ("beam", {"width": 4}, "The beam kept the best parse"),
        ("beam", {"width": 0, "threshold": 0.2}, "The beam lost"),
        ("conflict", {}, "Shift-reduce conflict: reduce VP → V NP or shift “in”"),
        ("conflict", {"greedy": False}, "That is a parse"),
        ("book-top-down", {"further": True}, "pruned, as it needs"),
        ("left-recursion", {}, "NP → D N and D → NP 's"),
        ("empty-loop", {}, "NP → ε"),
        ("left-corner", {}, "V begins nothing that is expected at 1"),
        ("houston-cnf", {}, "S → Verb NP: 0.1 × 0.5 = 0.05"),
        ("inside-outside", {}, "0.0009072 + 0.0006804 = 0.0015876"),
        ("unary-closure", {}, "NP → Nom → N"),
        ("best-first", {}, "is not the best"),
        ("a-star", {}, "is the best"),
        (
            "blind-to-words",
            {},
            (
                "probability 0.4, and the other VP rules the rest. For the first sentence tree 1"
                " has 0.0007776 and tree 2 has 0.0007776"
            ),
        ),
        ("lexicalised", {}, "“with fish” attaches to the NP; “with binoculars” attaches to the VP"),
        (
            "lexicalised",
            {},
            "tags. Here “with fish” attaches to the VP; “with binoculars” attaches to the VP",
        ),
        ("parseval", {}, "precision 3/7 = 42.9%, recall 3/8 = 37.5%, F1 = 2PR ÷ (P + R) = 40.0%"),
        ("parseval", {}, "11/11"),
        ("spanning-tree", {}, "disagree"),
        ("restaurant", {}, "(786 + 1) ÷ (1215 + 1 × 1616) = 0.278"),
        ("restaurant", {}, "= 338, where 786 were seen"),
        ("chunk-taggers", {}, "accuracy flatters"),
        ("agreement", {}, "The PCFG prefers it. The bigram model does not"),
    ],
)
def test_lessons_show_what_they_promise(lesson, settings, words):
    assert words in "\n".join(captions(lesson, **settings))


@pytest.mark.parametrize(
    "lesson, field, old, new, settings, words",
    [
        ("dragon", "grammar", "V -> 'saw'", "V -> 'sees'", {}, "holds no parse"),
        ("left-recursion", "grammar", "D N | Pro |", "Pro | D N |", {}, "That is a parse"),
        (
            "left-recursion",
            "grammar",
            "D N | Pro |",
            "Pro | D N |",
            {"further": True},
            "Left recursion",
        ),
        (
            "blind-to-words",
            "grammar",
            "[0.18] | 'binoculars' [0.1]",
            "[0.01] | 'binoculars' [0.27]",
            {},
            "they tie, and the preference flips",
        ),
        ("spanning-tree", "arc_scores", "8    7", "8    1", {}, "Eisner and Chu-Liu-Edmonds agree"),
        ("projectivity", "dependencies", "on IN 2", "on IN 4", {}, "No arcs cross"),
        ("chunk-patterns", "patterns", "<NN.*>}", "<NN.*>+}", {}, "precision 12/12"),
    ],
)
def test_things_to_try_work_out(lesson, field, old, new, settings, words):
    work = COURSE[lesson].work
    tried = Workspace(
        work.view,
        {**work.inputs, field: work.inputs[field].replace(old, new)},
        {**work.settings, **settings},
    )
    assert tried.inputs != work.inputs
    assert words in " ".join(step["caption"] for step in tried.scene().trace())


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
