from nltk import Tree
from pytest import approx, raises

from cky.errors import CkyError
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import normalise_treebank
from tests.shown import Shown, captions, drawn_words, lesson_scene, numbers, scene_of, tries
from tests.views.treebanks.random_trees import (
    productions_of,
    random_treebank,
    seeded,
    text_of,
    texts,
)


@seeded(10)
def test_the_trees_are_over_the_sentence_and_the_plain_rules_are_nltks(rng):
    trees = random_treebank(rng, 5)
    words = trees[0].leaves()
    scene = scene_of("lexicalise", treebank=text_of(*trees), contrasts=" ".join(words))
    assert scene.summary == "1 sentence is in the training trees"
    assert all(drawn_words(Shown(scene, n).panel("trees")) == [words] for n in (0, 1))
    assert numbers(captions(scene)[1])[0] == scene.files["lexicalised.cfg"]().count("[")
    counts = productions_of(trees)
    for name, probability in Shown(scene, 0).panel("rules").rows[1:]:
        [rule] = [rule for rule in counts if str(rule) == name.replace("→", "->")]
        total = sum(n for other, n in counts.items() if other.lhs() == rule.lhs())
        assert "PP" in name.split()[2:]
        assert float(probability) == approx(counts[rule] / total, abs=0.001)


def test_the_three_levels_by_hand():
    text = "(VP (VB go) (NP (NN a)))"
    trees = [Tree.fromstring(t) for t in (text, text, text.replace(" a", " b"))]
    grammar = induce(normalise_treebank(trees), InductionOptions(lexicalise=True, smooth=False))
    weights = {" ".join([rule.lhs, *map(str, rule.rhs)]): rule.weight for rule in grammar.rules}
    # Witten-Bell: 3 uses of 2 different rules leave 2 ÷ (3 + 2) for backing off.
    assert [weights[f"VP~go VB~go {np}"] for np in ("NP~a", "NP~b", "NP")] == approx(
        [0.4, 0.2, 0.4]
    )
    assert (weights["VP VP~go"], weights["VP VB NP"]) == approx((0.7, 0.3))


@tries("lexicalised")
def test_head_words_tell_the_attachments_apart():
    scene = lesson_scene("lexicalised")
    assert scene.summary == ""  # neither is a training sentence
    plain, lexicalised = Shown(scene, 0), Shown(scene, 1)
    found = "“with fish” attaches to the {}; “with binoculars” attaches to the VP"
    assert plain.tinted("new") == [found.format("VP")]
    assert lexicalised.tinted("new") == [found.format("NP")]
    assert texts(plain.panel("trees"), "g.node.m-new") == ["PP", "PP"]
    assert texts(lexicalised.panel("trees"), "g.node.m-new") == ["PP~fish", "PP~binoculars"]
    assert [rule for rule, _ in lexicalised.panel("rules").rows[1:]] == [
        "NP~birds → NP~birds PP~fish",
        "VP~saw → VBD~saw NP~birds PP~binoculars",
    ]
    pizzas = "\n".join(f"She ate pizza with {what}" for what in ("mushrooms", "a fork", "honey"))
    scene = lesson_scene("lexicalised", contrasts=pizzas)
    assert scene.summary == ""
    for step, parents in enumerate((["VP", "VP", "VP"], ["NP", "VP", "VP"])):
        assert [part[-2:] for part in Shown(scene, step).tinted("new")[0].split(";")] == parents


def test_failures_and_sentences_left_out_are_told():
    scene = lesson_scene("lexicalised", contrasts="with\nkids saw gulls .\n\nthe\nfish")
    assert scene.summary == "only the first 3 of 4 sentences are parsed"
    assert "no PP is attached; “with” has no parse; “the” has no parse." in captions(scene)[1]
    assert Shown(lesson_scene("lexicalised", contrasts="with")).panel("trees").text == "No parse."
    with raises(CkyError, match="Type one to three"):
        lesson_scene("lexicalised", contrasts=" ")
