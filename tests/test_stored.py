"""Samples of each released format. They are never regenerated: a new version gets a new sample."""

import json

import cky
from cky.dependency.classifier import Model
from cky.dependency.tree import DependencyTree
from cky.sequence.chunk_taggers import PerceptronTagger
from cky.teaching import links
from cky.teaching.catalogue import VIEWS
from cky.teaching.grading import grade
from cky.teaching.lessons import read_lesson
from tests.helpers import ROOT
from tests.ui.visitor import Visitor

WORDS = ("kids", "saw", "the", "heron", "with", "binoculars", ".")
TAGS = ("NNS", "VBD", "DT", "NN", "IN", "NNS", ".")


def stored(name):
    return (ROOT / "tests" / "stored" / name).read_text("utf-8")


def test_grammar_1():
    assert [cky.parse(stored("grammar-1.cfg"), text).best for text in ("my # it's", "")] == [4.5, 2]


def test_induced_grammar_1():
    [best] = cky.parse(stored("induced-1.cfg"), "she saw a zebra with binoculars .").to_dict()[
        "trees"
    ]
    assert (
        best["tree"]
        == "(TOP (S (NP (PRP she)) (VP (VBD saw) (NP (DT a) (NN zebra)) (PP (IN with) (NP (NNS"
        " binoculars)))) (. .)))"
    )


def test_lesson_1():
    lesson = read_lesson(stored("lesson-1.toml"), "lesson-1.toml")
    assert lesson.work.scene().summary == "2 parses, best probability 0.072"
    assert [m.right for m in grade(lesson.quizzes[0], lesson.work.inputs)] == [True, False, False]


def test_link_1():
    work = links.decode(stored("link-1.txt").strip())
    assert (work.scene().summary, work.settings["layout"]) == (
        "1 parse, total probability 0.25",
        "staircase",
    )


def test_names_1():
    for line in stored("names-1.txt").splitlines()[1:]:
        [view], fields, settings = (part.split() for part in line.split("|"))
        assert set(fields) <= {field.name for field in VIEWS[view].fields}
        now = {setting.name: set(map(str, setting.choices)) for setting in VIEWS[view].settings}
        assert all(set(choices) <= now[name] for name, *choices in (s.split(":") for s in settings))


def test_models_1():
    arcs = Model.read(stored("deps-1.json"), "deps-1.json").parse(DependencyTree(WORDS, TAGS))
    assert [arc.head for arc in arcs] == [2, 0, 4, 2, 6, 2, 2]
    tags = PerceptronTagger.read(stored("chunk-1.json"), "chunk-1.json").tag(WORDS, TAGS)
    assert tags == ["B-NP", "B-VP", "B-NP", "I-NP", "B-PP", "B-NP", "O"]


def test_dependency_model_2():
    model = Model.read(stored("deps-2.json"), "deps-2.json")
    sentence = DependencyTree(WORDS, TAGS)
    assert [arc.head for arc in model.parse(sentence)] == [2, 0, 4, 2, 6, 2, 2]
    # Each template is still made as the file names it.
    evidence = [model.evidence(sentence, step) for step in model.steps(sentence)]
    found = {feature for each in evidence for feature, _ in each.features}
    named = json.loads(stored("deps-2.json"))["actions"]["weights"]
    assert {name.split("=")[0] for name in found} == {name.split("=")[0] for name in named}


def test_browser_storage_1():
    documents = Visitor("page=course", json.loads(stored("storage-1.json"))).state.documents
    duck, arcs, own = documents.values()
    assert duck.work.scene().summary == "1 parse, best probability 0.024"
    assert (duck.work.settings["layout"], duck.quiz_answers, duck.done) == (
        "staircase",
        {0: (0,)},
        True,
    )
    assert arcs.progress.moves == ("shift “I”",)
    assert own.work.scene().summary == "1 parse"
