import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cky.dependency import experiment
from cky.dependency.classifier import Model, train
from cky.dependency.features import FEATURE_SETS, AttributeReader
from cky.dependency.tagged import read_tagged
from cky.learning.classifier import Classifier
from cky.support.progress import no_progress
from tests.dependency.examples import SMALL_CORPUS, heads_of, read_trees
from tests.shown import Shown, captions, lesson_scene, numbers, scene_of, tries
from tests.views.dependencies.typed import arcs_of, drawn_arcs, drawn_sentence, typed_tree

TOKENS = ["she/PRP", "saw/VBD", "a/DT", "fox/NN", "with/IN", "old/JJ", "./."]
CODES = {"Shift": "sh", "Left-arc": "la", "Right-arc": "ra"}
EXPLAINED = {"coarse", "case", "label", "labels", "distance"}


@pytest.fixture(scope="module")
def model():
    return train([tree for k, tree in enumerate(SMALL_CORPUS, 1) if k % 10], no_progress)[0]


@settings(max_examples=10)
@given(tokens=st.lists(st.sampled_from(TOKENS), min_size=1, max_size=5))
def test_the_evidence_is_the_sum_of_the_weights(model, tokens):
    scene = scene_of("classifier", tagged=" ".join(tokens))
    sentence = read_tagged(" ".join(tokens))
    saved = model.actions.to_dict()
    for number, step in enumerate(model.steps(sentence), 1):
        shown = Shown(scene, number)
        features = FEATURE_SETS[2].actions.features(
            AttributeReader(sentence).attributes(step.before)
        )
        known = [saved.get(feature, {}) for feature in features]
        weights = {name: [w.get(code, 0) for w in known] for name, code in CODES.items()}
        scores, *tables = shown.panel("evidence").find("table")
        legal = {name: numbers(text)[0] for name, text in scores.rows[1:] if text != "not legal"}
        assert legal == pytest.approx({name: sum(weights[name]) for name in legal}, abs=0.0051)
        chosen = max(legal, key=legal.get)
        assert shown.caption.startswith(chosen)
        assert scores.find("tr.total")[0].text.startswith(chosen)
        assert ("No other action is legal" in shown.caption) == (len(legal) == 1)

        positive = sorted((weight for weight in weights[chosen] if weight > 0), reverse=True)
        assert bool(tables) == bool(positive)
        for table in tables:
            (heading, _), *rows = table.rows
            assert [float(text) for _, text in rows] == [round(w, 2) for w in positive[:6]]
            [key] = shown.panel("evidence").find("p.dim")
            names = {
                name for feature, _ in rows for name in re.split("[.+]", feature.split("=")[0])
            }
            assert set(re.findall("“(.+?)”", key.text)) == names & EXPLAINED
            assert numbers(heading) == ([6, len(positive)] if len(positive) > 6 else [])

    [parsed] = read_trees(scene.files["parse.conllu"]())
    last = Shown(scene)
    assert drawn_sentence(last) == list(parsed.words) == list(sentence.words)
    assert drawn_arcs(last) == arcs_of(heads_of(parsed.arcs))
    assert numbers(last.caption) == [2 * len(tokens) - 1]


def test_the_summary_scores_every_tenth_sentence(model):
    pairs = [pair for tree in SMALL_CORPUS[9::10] for pair in zip(tree.arcs, model.parse(tree))]
    uas = 100 * sum(gold.head == found.head for gold, found in pairs) / len(pairs)
    las = 100 * sum(gold == found for gold, found in pairs) / len(pairs)
    scene = scene_of("classifier")
    assert scene.summary == f"UAS {uas:.1f}, LAS {las:.1f} on 15 held-out sentences"
    assert not scene.notes


def test_a_model_that_has_learnt_nothing_says_so(monkeypatch):
    nothing = Model(Classifier.from_dict(CODES.values(), {}), Classifier.from_dict("x", {}))
    monkeypatch.setattr(experiment, "train", lambda *_: (nothing, 0))
    scene = scene_of("classifier", tagged="a/X b/X c/Y", dependency_corpus=typed_tree([0, 1, 1]))
    tie = Shown(scene, 3)
    assert tie.caption.endswith(
        "It ties with left-arc and right-arc for the highest score, and is tried first."
    )
    assert "No feature has a positive weight for shift." in tie.panel("evidence").text
    assert [note.text for note in scene.notes] == [
        "Training taught it nothing about the tag X or Y."
    ]


def test_a_note_counts_the_trees_with_crossing_arcs():
    corpus = typed_tree([2, 0]) + "\n\n" + typed_tree([2, 0, 1])
    scene = scene_of("classifier", dependency_corpus=corpus)
    assert scene.summary == ""
    assert scene.notes[-1].text == (
        "Arc-standard cannot build crossing arcs, so in 1 non-projective tree training moved them"
        " up to a higher head."
    )


@tries("trained-parser")
def test_the_buffer_decides_where_the_phrase_goes():
    scene = lesson_scene("trained-parser")
    assert captions(scene)[7].startswith("Shift “from”")
    assert drawn_arcs(Shown(scene)) == arcs_of([2, 0, 4, 2, 6, 4, 2])
    assert drawn_arcs(Shown(scene), "new") == {(0, 2)}

    scene = lesson_scene("trained-parser", tagged=("from/IN Oslo/NNP", "with/IN a/DT telescope/NN"))
    shown = Shown(scene, 7)
    assert shown.caption.endswith("Of the legal actions, it has the highest score.")
    assert shown.tinted("new") == ["booked → flight (dobj)"]
    assert (shown.marked("left"), shown.marked("right")) == (["booked"], ["with"])
    evidence = shown.panel("evidence").text
    assert "are the top of the stack" in evidence
    assert "s1.tag+b1.word+b2.tag=NN with DT" in evidence
    assert (2, 7) in drawn_arcs(Shown(scene))
