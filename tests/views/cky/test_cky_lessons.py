"""Each lesson on the CKY chart shows what its texts say."""

import math
from collections import Counter

import nltk
import pytest

from cky.grammar.model import Word
from tests.helpers import example
from tests.shown import COURSE, Shown, captions, checked_equations, lesson_scene, scene_of, tries
from tests.views.cky.reading import brackets, cells, click


def said(scene):
    return " ".join(captions(scene))


def tree(scene):
    return brackets(scene.trees["tree"])


def readings(name):
    """The rules of each tree of the lesson's sentence, the most probable first."""
    grammar = example(name)
    rules = {production(rule): rule for rule in grammar.rules}
    parser = nltk.ChartParser(nltk.CFG(nltk.Nonterminal(grammar.start), list(rules)))
    trees = parser.parse(COURSE[name].work.inputs["sentence"].split())
    used = [[rules[each] for each in found.productions()] for found in trees]
    return sorted(used, key=probability, reverse=True)


def production(rule):
    rhs = [part.text if isinstance(part, Word) else nltk.Nonterminal(part) for part in rule.rhs]
    return nltk.Production(nltk.Nonterminal(rule.lhs), rhs)


def only_in(rules, others):
    return {str(rule) for rule in Counter(rules) - Counter(others)}


def probability(rules):
    return math.prod(rule.weight for rule in rules)


@tries("dragon")
def test_dragon():
    assert said(lesson_scene("dragon")).count("VP goes into") == 1
    assert "(V saw) (NP (Det the) (N saw))" in tree(
        lesson_scene("dragon", sentence="the dragon saw the saw")
    )
    assert "holds no parse" in said(lesson_scene("dragon", grammar=("V -> 'saw'", "V -> 'sees'")))


@tries("baaba")
def test_baaba():
    text = said(lesson_scene("baaba"))
    assert text.count("no rule has the right side") > text.count(" fit ")
    shorter = lesson_scene("baaba", sentence="b a a b")
    assert Shown(shorter).caption.startswith("[1,4] has no S, so the chart holds no parse.")
    assert Shown(shorter).title("tree") == "Why no parse?"
    assert [note.level for note in shorter.notes] == ["warning"]


@tries("ahmad")
def test_ahmad():
    scene = lesson_scene("ahmad")
    assert (cells(scene)[1, 5], cells(scene)[0, 5]) == (["VP", "VP"], ["S", "S"])
    assert "can go" not in said(scene)
    assert "complete: one of 2 parses." in said(scene)
    sentence = "Ahmad called Ali" + " from Hail" * 3
    assert cells(lesson_scene("ahmad", {"mode": "count"}, sentence=sentence))[0, 9] == ["S 14"]


@tries("possessives")
def test_possessives():
    scene = lesson_scene("possessives", sentence="we see Robin 's duck")
    assert "(D (NP (PropN Robin)) 's)" in tree(scene)
    assert Shown(scene, "the word itself stays").marked("new") == ["“'s”"]
    assert "The word “'s” itself." in click(scene, (3, 4), "“").text
    assert "A helper" in click(scene, (1, 3), "⟨Vp NP⟩").text
    assert "A helper" not in click(scene, (1, 3), "VP").text
    helpers = [caption for caption in captions(scene) if "This helper" in caption]
    assert helpers and all("⟨Vp NP⟩ goes into" in caption for caption in helpers)


@tries("time-flies")
def test_time_flies():
    scene = lesson_scene("time-flies")
    struck = Shown(scene, "6 entries can go").struck()
    assert sorted(struck) == ["NP 24", "S 13", "S 22", "S 27", "S 27", "S 27"]
    assert "Vst" not in tree(scene)
    assert "Worse than 22" in said(lesson_scene("time-flies", {"mode": "best"}))
    cheap = lesson_scene("time-flies", {"mode": "best"}, grammar=("Vst NP [6]", "Vst NP [0]"))
    assert "(Vst time)" in tree(cheap)
    assert cheap.summary == "5 parses, lowest cost 21"


@tries("meal")
def test_meal():
    scene = lesson_scene("meal")
    assert "Det[0,1] 0.4 × N[1,2] 0.02 × rule NP → Det N 0.3 = 0.0024" in said(scene)
    assert "complete: the only one" in said(scene)
    assert lesson_scene("meal", sentence="the meal includes a flight").summary == scene.summary
    bits = lesson_scene("meal", {"scores": "bits"})
    assert "1.3219 + N[1,2] 5.6439 + rule NP → Det N 1.737 = 8.7027" in said(bits)
    assert len(checked_equations(bits)) == 4


@tries("her-duck")
def test_her_duck():
    scene = lesson_scene("her-duck")
    assert len(click(scene, (1, 4), "VP 0.36").find("li")) == 2
    assert "(Noun duck)" in tree(scene)
    rules = ("NP [0.6] | Verb S [0.3] | 'duck' [0.1]", "NP [0.02] | Verb S [0.49] | 'duck' [0.49]")
    assert "(S (NP her) (VP duck))" in tree(lesson_scene("her-duck", grammar=rules))


@tries("orange-tree")
def test_orange_tree():
    scene = lesson_scene("orange-tree")
    assert len(click(scene, (0, 2), "NP 0.06").find("li")) == 2
    assert cells(scene)[1, 3] == ["NP 0.012", "S 0.24"]
    tie = Shown(scene, "A tie with 0.0024, so NP keeps the derivation that it has.")
    assert tie.marked("left", "sentence") == ["orange", "tree"]
    assert "NP → A NP" in click(scene, (0, 3), "NP").find("li")[0].text
    assert "backpointer of NP[0,3]" not in said(scene)


@tries("kids")
def test_kids():
    scene = lesson_scene("kids")
    assert "= 0.006804. Worse than 0.009072, so VP keeps" in said(scene)
    assert "the best of 2 parses" in said(scene)
    other = lesson_scene("kids", sentence=("fish", "binoculars"))
    assert tree(other) == tree(scene).replace("fish", "binoculars")


@tries("rods")
def test_rods():
    terms = [probability(rules) for rules in readings("rods")]
    assert terms == pytest.approx([0.0008232, 0.00024696])
    assert "S 0.00107016" in cells(lesson_scene("rods"))[0, 5]
    assert "S 0.0008232" in cells(lesson_scene("rods", {"mode": "best"}))[0, 5]


@tries("fish-people")
def test_fish_people():
    for i, j in [(0, 1), (1, 2), (2, 3), (3, 4)]:
        labels = [text.split()[0] for text in cells(lesson_scene("fish-people"))[i, j]]
        assert labels == ["N", "V", "NP", "VP", "S"]
    short = lesson_scene("fish-people", sentence="people fish")
    assert cells(short)[0, 2] == ["VP 0.007", "NP 0.0049", "S 0.0189"]
    assert "rule S → VP 0.1 = 0.0007. Worse than 0.0189" in said(short)


@tries("houston")
def test_houston():
    inputs = COURSE["houston"].work.inputs
    actions = scene_of("cnf", **inputs).actions
    [action] = [action for action in actions if action.label == "Parse with the result"]
    converted = cells(scene_of(action.view, action.settings, **{**inputs, **action.inputs}))
    as_written = cells(lesson_scene("houston"))
    assert set(as_written[0, 5]) == {"VP 0.000216", "S 2.16 × 10⁻⁵"}
    for (i, j), texts in as_written.items():
        assert set(texts) <= set(converted[i, j]) or j == i + 1


@tries("mary")
def test_mary():
    assert "tied for best of 2 parses, with probability 0.00096." in said(lesson_scene("mary"))
    assert lesson_scene("mary").summary == "2 parses, total probability 0.00192"
    assert "tied for best" in said(lesson_scene("mary", grammar=("[0.3]", "[0.07]")))
    longer = lesson_scene("mary", sentence="Mary and Mindy and Mark and Mary")
    assert "tied for best of 5 parses" in said(longer)


@tries("twa")
def test_twa():
    assert lesson_scene("twa").summary == "2 parses, best probability 4.32 × 10⁻⁷"
    first, second = readings("twa")
    assert probability(second) == pytest.approx(3.78e-7)
    assert only_in(first, second) == {"VP → Verb NP", "Nom → PNoun Nom"}
    assert only_in(second, first) == {"VP → Verb NP NP", "NP → PNoun"}


@tries("telescope")
def test_telescope():
    assert lesson_scene("telescope", sentence="the man sleeps").summary == (
        "1 parse, best probability 0.084"
    )
    first, second = readings("telescope")
    assert (only_in(first, second), only_in(second, first)) == ({"NP → NP PP"}, {"VP → VP PP"})
    assert "(VP (VP" not in tree(lesson_scene("telescope"))
    assert "(VP (VP" in tree(lesson_scene("telescope", grammar=("NP PP [0.7]", "NP PP [0.1]")))


@tries("economic-news")
def test_economic_news():
    chart = cells(lesson_scene("economic-news"))
    assert sum(not texts for texts in chart.values()) > len(chart) / 2
    longer = ("markets .", "markets on financial markets .")
    counts = cells(lesson_scene("economic-news", {"mode": "count"}, sentence=longer))
    assert (counts[2, 8], counts[3, 11], counts[0, 12]) == (["VP 2"], ["NP 2"], ["S 5"])


@tries("local-ambiguity")
def test_local_ambiguity():
    scene = lesson_scene("local-ambiguity")
    assert (scene.summary, cells(scene)[0, 3]) == ("1 parse", ["NP", "S"])
    needed = [step.record for step in scene.steps if step.key and step.record["op"] == "apply"]
    assert len(needed) == len(list(scene.trees["tree"].subtrees()))
    assert (0, 3) not in [(record["start"], record["end"]) for record in needed]
