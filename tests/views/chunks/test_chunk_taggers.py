import re
from statistics import mode

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from cky.sequence.chunk_taggers import PerceptronTagger
from cky.support.resources import GRAMMARS
from tests.sequence.corpora import TAGGED_SENTENCES, as_columns
from tests.sequence.textbook import chunk_figures, chunks_of
from tests.shown import Shown, captions, checked_equations, lesson_scene, scene_of, tries


def figures(scene):
    return [list(map(float, row[1:])) for row in Shown(scene).panel("scores").rows[1:]]


@settings(max_examples=20)
@given(st.lists(TAGGED_SENTENCES, min_size=10, max_size=10))
def test_every_score(sentences):
    scene = scene_of("chunk-taggers", chunk_corpus=as_columns(sentences))
    training = [word for sentence in sentences[:4] + sentences[5:9] for word in sentence]
    held_out = [list(zip(*sentences[n])) for n in (4, 9)]
    gold = [tags for *_, tags in held_out]

    def usual(pos_tag):
        return mode([tag for _, pos, tag in training if pos == pos_tag] or ["O"])

    saved = PerceptronTagger.read(scene.files["chunk-model.json"](), "model")
    baseline = [list(map(usual, pos_tags)) for _, pos_tags, _ in held_out]
    perceptron = [saved.tag(words, pos_tags) for words, pos_tags, _ in held_out]
    for test, row, caption in zip((baseline, perceptron), figures(scene), captions(scene)):
        assert row == approx(chunk_figures(gold, test), abs=0.051)
        assert all(f"{figure}%" in caption for figure in row) and "On 2 held-out" in caption
    each = [chunk_figures([g], [b]) for g, b in zip(gold, baseline) if chunks_of(b)]
    flattered = [[f"{a:.1f}", f"{p:.1f}"] for p, *_, a in each if a > p]
    said = [re.findall(r"([\d.]+)%", caption) for caption in captions(scene)[2:]]
    assert sorted(said) == sorted(flattered)


@tries("chunk-taggers")
def test_accuracy_flatters():
    scene = lesson_scene("chunk-taggers")
    assert len(checked_equations(scene)) >= 4 and len(scene.steps) == 5
    (precision, _, baseline_f1, baseline_accuracy), (*_, f1, accuracy) = figures(scene)
    assert round(baseline_accuracy) == 83 and 50 < precision < 56
    assert baseline_f1 + 20 < f1 < accuracy < 98
    first, second, example = (Shown(scene, n) for n in range(3))
    assert first.marked("current") == ["Baseline 54.7 71.4 61.9 83.1"]
    assert second.marked("current")[0].startswith("Perceptron")
    assert "Perceptron" not in first.panel("chunks").text and "✗" in first.panel("chunks").text
    assert example.tinted("new") == ["83.3% of the tags"]
    assert example.tinted("rejected") == ["2 of its 5 chunks"]
    by_baseline = example.panel("chunks").find("tr")[2].text
    assert (by_baseline.count("✓"), by_baseline.count("✗")) == (2, 3)
    assert "accuracy flatters" in example.caption

    twenty = "\n".join((GRAMMARS / "long-chunks.txt").read_text().splitlines()[:21])
    *_, smaller_f1, smaller_accuracy = figures(lesson_scene("chunk-taggers", chunk_corpus=twenty))[
        1
    ]
    assert round(f1 - smaller_f1) == 7 and 0 < accuracy - smaller_accuracy < 2
