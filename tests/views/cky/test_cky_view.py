"""What the CKY view shows, held against brute force and the textbook."""

import math
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from cky.grammar.notation.reader import read_grammar
from cky.scene.markup import plain
from cky.views.cky.settings import CELL_LEVEL, RULE_LEVEL, SPLIT_LEVEL
from tests.helpers import grammars, total_by_iteration, weight_of
from tests.shown import (
    Shown,
    captions,
    checked_equations,
    drawn_words,
    equations,
    lesson_scene,
    numbers,
    scene_of,
)
from tests.views.cky.reading import brackets, cells, click, entries, line, trees_of

UNITS = {"probability": float, "log": math.log, "bits": lambda p: -math.log2(p)}
units = st.sampled_from(list(UNITS))
sentences = st.sampled_from(["a b", "a a b", "a b b", "a b a b"]).map(str.split)

LESSER_FIRST = """S -> A [0.2] | B [0.8]
A -> 'a' [1.0]
B -> 'a' [0.5]"""
TWO_WAYS = """S -> A B [0.25] | C B [0.5]
A -> 'a' [0.5]
C -> 'a' [0.5]
B -> 'b' [0.5]"""


def near(value):
    return pytest.approx(value, rel=1e-4, abs=1e-9)


def chart(grammar, sentence, **chosen):
    return scene_of("cky", chosen, grammar=str(grammar), sentence=sentence)


def shown_values(scene):
    """The numbers in the finished chart, by category and span."""
    found = {}
    for (i, j), texts in cells(scene).items():
        for text in texts:
            if text[0] in "SAB":
                found.setdefault((text[0], i, j), []).extend(numbers(text[1:]))
    return found


def all_weights(grammar, words):
    """The weight of each tree, by category and span."""
    spans = [(i, j) for j in range(len(words) + 1) for i in range(j)]
    found = {(A, i, j): trees_of(grammar, A, words[i:j]) for A in "SAB" for i, j in spans}
    return {
        item: [weight_of(grammar, rules) for rules in trees.values()]
        for item, trees in found.items()
        if trees
    }


def check_comparisons(scene, higher_is_better):
    for caption in captions(scene):
        if match := re.search(
            r"= ([^=]*)\. (Better than|Worse than|A tie with) (.*?), so", caption
        ):
            new, old = numbers(match[1])[0], numbers(match[3])[0]
            better = new > old if higher_is_better else new < old
            truth = "A tie with" if new == old else "Better than" if better else "Worse than"
            assert match[2] == truth


@settings(max_examples=20)
@given(grammars(("probability", "cost")), sentences, units)
def test_best_values_equal_brute_force(grammar, words, unit):
    scene = chart(grammar, " ".join(words), scores=unit)
    best, write = (min, float) if grammar.weights == "cost" else (max, UNITS[unit])
    weights = all_weights(grammar, words)
    assert shown_values(scene) == {item: [near(write(best(w)))] for item, w in weights.items()}
    assert checked_equations(scene) or words != ["a", "b"]
    check_comparisons(scene, grammar.weights == "probability" and unit != "bits")


@settings(max_examples=15)
@given(grammars(("probability",), shortest=1), sentences, units)
def test_totals_equal_the_sum_over_trees(grammar, words, unit):
    scene = chart(grammar, " ".join(words), mode="total", scores=unit)
    checked_equations(scene)
    total = total_by_iteration(grammar, words)
    assert bool(scene.trees) == bool(total)
    if total:
        assert shown_values(scene)["S", 0, len(words)] == [near(UNITS[unit](total))]
        assert numbers(scene.summary)[-1] == near(UNITS[unit](total))
        assert numbers(Shown(scene, "over all its trees").caption) == [near(UNITS[unit](total))]


@settings(max_examples=12)
@given(grammars(("cost",)), sentences)
def test_counts_and_kept_derivations_equal_brute_force(grammar, words):
    counts = chart(grammar, " ".join(words), mode="count")
    every = chart(grammar, " ".join(words), mode="every")
    checked_equations(counts)
    assume(not any("too many to keep" in note.text for note in every.notes))
    checked_equations(every)
    weights = all_weights(grammar, words)
    assert shown_values(counts) == {item: [len(w)] for item, w in weights.items()}
    kept = {item: sorted(values) for item, values in shown_values(every).items()}
    assert kept == {item: sorted(w) for item, w in weights.items()}


@pytest.mark.parametrize("mode", ["recognise", "count", "best", "total", "every"])
@settings(max_examples=6)
@given(grammar=grammars(("probability", "cost")), words=sentences)
def test_the_tree_is_the_best_and_clicks_agree_with_cells(mode, grammar, words):
    scene = chart(grammar, " ".join(words), mode=mode)
    end = Shown(scene)
    for (i, j), cell in entries(scene).items():
        for entry in [entry for entry in cell if entry.text[0] != "“"]:
            opened = end.opened(entry)
            assert opened.find("h3")[0].text.replace(f"[{i},{j}]", "") == entry.text
            assert drawn_words(opened) == [words[i:j]]
            texts = [element.text for element in opened.find("li") + opened.find("p")]
            assert all(equation.holds for text in texts for equation in equations(text))
    weights = {t: weight_of(grammar, rules) for t, rules in trees_of(grammar, "S", words).items()}
    assert bool(scene.trees) == bool(weights)
    if weights:
        best = near((min if grammar.weights == "cost" else max)(weights.values()))
        assert weights[brackets(scene.trees["tree"])] == best
        assert numbers(end.caption)[-1] == numbers(end.title("tree"))[-1] == best
        assert drawn_words(end.panel("tree")) == [words]


@pytest.mark.parametrize("mode", ["recognise", "count", "total"])
def test_a_mode_without_best_weights_draws_the_best_tree_and_offers_them(mode):
    scene = chart(TWO_WAYS, "a b", mode=mode)
    assert brackets(scene.trees["tree"]) == "(S (C a) (B b))"
    assert "the best of 2 parses, with probability 0.125." in captions(scene)[-1]
    assert [(a.label, a.settings) for a in scene.actions] == [
        ("Show the best probabilities", {"mode": "best"})
    ]
    assert "Its best tree, with probability 0.125:" in click(scene, (0, 2), "S").text


def test_weights_are_offered_only_where_they_are_hidden():
    assert not chart(TWO_WAYS, "a b").actions
    assert not chart(TWO_WAYS, "a b", mode="every").actions
    assert not lesson_scene("dragon").actions
    [action] = lesson_scene("time-flies", {"mode": "count"}).actions
    assert action.label == "Show the lowest costs"


@pytest.mark.parametrize(
    "grammar, mode, ending",
    [
        (TWO_WAYS, "recognise", "the grammar's weights now choose one."),
        (TWO_WAYS, "count", "It has 2 parses."),
        (TWO_WAYS, "every", "It has 2 parses."),
        (TWO_WAYS, "best", "Its best tree has probability 0.125."),
        (TWO_WAYS, "total", "Its probability, over all its trees, is 0.1875."),
        ("S -> 'a' 'b'", "recognise", "The backpointers now give a tree."),
        ("S -> 'a' 'b' | S", "count", "It has infinitely many parses."),
    ],
)
def test_what_the_top_entry_says(grammar, mode, ending):
    shown = Shown(chart(grammar, "a b", mode=mode), "[0,2] has S, so the sentence is accepted.")
    assert shown.caption.endswith(ending)
    assert shown.marked("new")[0].startswith("S")


@pytest.mark.parametrize("layout", ["matrix", "staircase"])
@pytest.mark.parametrize(
    "indices, split, left, right, cell, posts, strip",
    [
        ("posts", "at 2", "[0,2]", "[2,5]", "[0,5]", ["2"], "0 the 1 flight 2 includes 3"),
        ("words", "after word 2", "[1,2]", "[3,5]", "[1,5]", [], "the 1 flight 2 includes 3"),
    ],
)
def test_a_binary_step_as_in_the_textbook(layout, indices, split, left, right, cell, posts, strip):
    shown = Shown(lesson_scene("meal", {"layout": layout, "indices": indices}), "rule S → NP VP")
    assert shown.caption == (
        f"Split {split}: NP{left} 0.0024 × VP{right} 1.2 × 10⁻⁵ × rule S → NP VP 0.8 ="
        f" 2.304 × 10⁻⁸. S 2.304 × 10⁻⁸ goes into {cell}."
    )
    assert shown.tinted("left") == [f"NP{left} 0.0024"]
    assert shown.tinted("right") == [f"VP{right} 1.2 × 10⁻⁵"]
    assert shown.marked("left", "chart") == ["NP 0.0024"] * 2  # the cell, and its entry
    assert shown.marked("right", "chart") == ["VP 1.2 × 10⁻⁵"] * 2
    assert [w.split()[0] for w in shown.marked("left", "sentence")] == ["the", "flight"]
    assert [w.split()[0] for w in shown.marked("right", "sentence")] == ["includes", "a", "meal"]
    assert shown.marked("current", "sentence") == posts
    assert shown.marked("new") == shown.marked("current", "chart") == ["S 2.304 × 10⁻⁸"]
    assert shown.marked("rejected") == []
    assert shown.marked("lit", "grammar") == ["NP VP 0.8"]
    assert line(shown) == "for A → B C: A = max(A, B × C × rule)"
    assert shown.panel("sentence").text.startswith(strip)
    assert ("C in [k,j]" if posts else "C in [k+1,j]") in shown.panel("code").text


@pytest.mark.parametrize(
    "layout, indices, rows",
    [
        ("matrix", "posts", [["", "a 1", "b 2"], ["0", "A", "S"], ["1", "", "B"]]),
        ("matrix", "words", [["", "a 1", "b 2"], ["1", "A", "S"], ["2", "", "B"]]),
        ("staircase", "posts", [["", "a 0", "b 1"], ["2", "S", ""], ["1", "A", "B"]]),
        ("staircase", "words", [["", "a 1", "b 2"], ["2", "S", ""], ["1", "A", "B"]]),
    ],
)
def test_the_page_and_the_export_number_cells_alike(layout, indices, rows):
    scene = chart("S -> A B\nA -> 'a'\nB -> 'b'", "a b", layout=layout, indices=indices)
    on_page = Shown(scene).panel("chart").find("tr")
    texts = [[c.text for c in row.walk() if c.tag in ("th", "td")] for row in on_page]
    assert sorted(texts) == sorted(rows)
    header, exported = scene.tables["chart"]()
    assert [header, *([str(cell) for cell in row] for row in exported)] == rows
    assert ("length" in Shown(scene).title("chart")) == (layout == "staircase")


@pytest.mark.parametrize(
    "order, words, spans",
    [
        ("column", "column by column", "[0,1] [1,2] [0,2] [2,3] [1,3] [0,3]"),
        ("length", "shortest first", "[0,1] [1,2] [2,3] [0,2] [1,3] [0,3]"),
    ],
)
def test_the_order_of_cells(order, words, spans):
    scene = chart("S -> S S | 'a'", "a a a", order=order)
    assert re.findall(r"goes into (\S+)\.", " ".join(captions(scene))) == spans.split()
    asked = [q.prompt for step in scene.steps for q in step.questions if "go into" in q.prompt]
    assert re.findall(r"\[\d,\d\]", " ".join(asked)) == spans.split()
    assert [div.text for div in Shown(scene).panel("code").find("div.code")[0].children] == [
        f"for each cell [i,j], {words}:",
        "one word: add each A with A → word",
        "for each split point k:",
        "for B in [i,k], C in [k,j]:",
        "for A → B C: add A to [i,j]",
        "follow backpointers from the top cell",
    ]


@pytest.mark.parametrize(
    "mode, scores, update, effect",
    [
        ("recognise", "log", "add A to [i,j]", "S is there already, so this is another way"),
        ("count", "log", "A += B × C", "That adds to the trees of S: 1 + 1 = 2."),
        ("every", "bits", "add another A to [i,j]", "= 3. S 3 goes into [0,2]."),
        ("best", "log", "A = max(A, B + C + rule)", "Better than −2.7726, so S becomes −2.0794."),
        ("best", "bits", "A = min(A, B + C + rule)", "Better than 4, so S becomes 3."),
        ("total", "probability", "A += B × C × rule", "sum of S: 0.0625 + 0.125 = 0.1875."),
        ("total", "log", "A = add(A, B + C + rule)", "added as probabilities, give −1.674."),
        ("total", "bits", "A = add(A, B + C + rule)", "3, added as probabilities, give 2.415."),
    ],
)
def test_the_pseudocode_does_what_the_caption_does(mode, scores, update, effect):
    shown = Shown(chart(TWO_WAYS, "a b", mode=mode, scores=scores), effect)
    assert line(shown) == f"for A → B C: {update}"
    _, _, definition = shown.panel("code").text.partition("add(x, y) = ")
    sums = {"log": "ln(eˣ + eʸ)", "bits": "−log₂(2⁻ˣ + 2⁻ʸ)"} if mode == "total" else {}
    assert definition == sums.get(scores, "")


def test_a_worse_candidate_shows_for_one_step():
    scene = lesson_scene("time-flies", {"mode": "best"})
    shown = Shown(scene, "NP[0,2] 10 + VP[2,5] 16 + rule S → NP VP 1 = 27. Worse than 22, so S")
    assert (shown.marked("rejected"), shown.marked("new")) == (["S 27"], [])
    assert line(shown) == "for A → B C: A = min(A, B + C + rule)"


def test_an_entry_shows_the_value_that_it_has_at_each_step():
    scene = chart(TWO_WAYS, "a b")
    assert cells(scene, "S 0.0625 goes")[0, 2] == ["S 0.0625"]
    assert cells(scene, "S becomes")[0, 2] == ["S 0.125"]
    assert cells(scene, "B 0.5 goes")[0, 2] == []


def test_misses_mark_their_two_sides():
    scene = chart("S -> A B\nA -> 'a'\nB -> 'b'", "b a a b")
    miss = Shown(scene, "B[0,1] and A[1,2]: no rule has the right side B A.")
    assert (miss.marked("left"), miss.marked("right")) == (["b", "B", "B"], ["a", "A", "A"])
    assert (miss.tinted("left"), miss.tinted("right")) == (["B[0,1]"], ["A[1,2]"])
    assert line(miss) == "for B in [i,k], C in [k,j]:"
    assert scene.steps[miss.number].record == {"op": "miss", "start": 0, "split": 1, "end": 2}
    assert Shown(scene, "Split at 1: [1,3] is empty").tinted("right") == ["[1,3]"]
    assert Shown(scene, "Split at 2: [0,2] is empty").tinted("left") == ["[0,2]"]
    both = Shown(chart("S -> 'a'", "x y"), "[0,1] and [1,2] are empty")
    assert line(both) == "for each split point k:"


def test_words_unary_rules_and_empty_parts_light_their_lines():
    scene = chart(LESSER_FIRST, "a")
    word = Shown(scene, "Look up “a”: rule B → a 0.5. B 0.5 goes into [0,1].")
    assert (line(word), word.marked("left")) == ("one word: add each A with A → word", ["a"])
    unary = Shown(scene, "Unary rule: B[0,1] 0.5 × rule S → B 0.8 = 0.4.")
    assert line(unary) == "apply unary rules A → B in [i,j]"
    assert (unary.marked("left"), unary.marked("right")) == (["a", "B 0.5"], [])
    for rule, side, other in [("E 'a'", "right", "left"), ("'a' E", "left", "right")]:
        scene = chart(f"S -> {rule}\nE -> ε", "a")
        empty = Shown(scene, "One part is empty")
        assert (empty.marked(side), empty.marked(other)) == (["a"], [])
        assert (empty.tinted(side), empty.tinted(other)) == (["“a”"], ["empty E"])
        assert line(empty) == "apply A → B, and pairs with an empty part"
        assert captions(scene)[0].endswith("Can be empty, anywhere: E.")
        assert Shown(scene, "of empty E: it was built by E → ε from no words.").marked("lit")


def test_a_cycle_is_summed():
    scene = chart("S -> S [0.5] | 'a' [0.25]", "a", mode="total")
    assert Shown(scene, "every number of turns gives S 0.5.").marked("new") == ["S 0.5"]


def test_backpointers_mark_left_and_right_as_the_tree_grows():
    scene = lesson_scene("dragon")
    shown = Shown(scene, "of S[0,6]: it was built by S → NP VP from NP[0,3] and VP[3,6].")
    assert shown.marked("left") == ["the", "young", "boy", "NP", "NP"]
    assert shown.marked("right") == ["saw", "the", "dragon", "VP", "VP"]
    assert shown.marked("lit") == ["follow backpointers from the top cell", "NP VP"]
    assert sorted(shown.panel("tree").text.split()) == ["NP", "S", "VP"]
    assert Shown(scene, "backpointer of Det[0,1]").tinted("left") == ["“the”"]


def recaps(scene, level):
    return [plain(step.recaps[level].caption) for step in scene.steps if level in step.recaps]


def test_a_recap_says_why_a_cell_is_empty():
    assert recaps(chart("S -> A B\nA -> 'a'\nB -> 'b'", "b a x"), CELL_LEVEL) == [
        "[0,1], over “b”, holds B.",
        "[1,2], over “a”, holds A.",
        "[0,2], over “b a”, stays empty: no rule fits.",
        "[2,3], over “x”, stays empty: no rule has this word.",
        "[1,3], over “a x”, stays empty: no split has entries on both sides.",
        "[0,3], over “b a x”, stays empty: no split has entries on both sides.",
    ]


def test_a_split_is_summed_up():
    assert recaps(chart(TWO_WAYS, "a b"), SPLIT_LEVEL) == [
        "Split at 1: [0,1] with [1,2]. After trying 2 pairs, 1 entry is new or changed."
    ]
    [recap] = recaps(chart(TWO_WAYS, "a a"), SPLIT_LEVEL)
    assert recap.endswith("After trying 4 pairs, nothing is new or changed.")


def test_a_clicked_sum_lists_its_terms():
    terms = click(chart(TWO_WAYS, "a b", mode="total"), (0, 2), "S")
    assert [numbers(term.text)[-1] for term in terms.find("li")] == [0.125, 0.0625]
    assert "the drawn one first" in terms.text
    single = click(lesson_scene("dragon", {"mode": "count"}), (0, 6), "S")
    assert "Its first tree:" in single.text and "the drawn one first" not in single.text


@pytest.mark.parametrize("words, cut", [(7, False), (8, True)])
def test_a_cut_list_of_backpointers_says_so(words, cut):
    lines = click(chart("S -> S S | 'a'", "a " * words), (0, words), "S").find("li")
    assert [item.text for item in lines[6:]] == ["… and more"] * cut
    assert len({item.text for item in lines[:6]}) == 6


def test_each_kept_derivation_opens_its_own_tree():
    scene = chart("S -> S S | 'a'", "a a a a", mode="every")
    opened = [click(scene, (0, 4), "S", number) for number in range(5)]
    built = [c for c in captions(scene) if c.endswith("goes into [0,4].")]
    for detail, caption in zip(opened, built, strict=True):
        assert detail.find("p")[0].text.removeprefix("Its backpointer: ") in caption
    assert len({detail.find("svg")[0].text for detail in opened}) == 5


def test_kept_derivations_tell_empty_parts_apart():
    grammar = "%weights cost\nS -> 'a' E [0]\nE -> F [3] | G [1] | H [2]\n"
    scene = chart(grammar + "F -> ε [0]\nG -> ε [0]\nH -> ε [0]", "a", mode="every")
    for number, text in enumerate(cells(scene)[0, 1][:3]):
        drawn = click(scene, (0, 1), "S", number).find("svg")[0].text
        assert {"S 3": "F", "S 1": "G", "S 2": "H"}[text] in drawn.split()


def test_a_mode_that_cannot_be_had_says_so():
    [note] = chart("S -> 'a'", "a", mode="total").notes
    assert note.text.startswith("Total probability needs probabilities")
    [note] = chart("S -> S | 'a'", "a", mode="every").notes
    assert "too many to keep" in note.text


@pytest.mark.parametrize("weighted", [True, False])
def test_a_chart_too_large_to_step_shows_a_few_entries(weighted):
    rules = [f"A{k} -> A{(k + 1) % 30} A{k} [0.5] | 'a' [{(k + 1) / 100}]" for k in range(30)]
    text = "\n".join(["S -> A0 A0 [1]", *rules])
    scene = chart(text if weighted else re.sub(r" \[.*?\]", "", text), "a " * 8)
    shown = Shown(scene)
    assert ("best few" in shown.caption) == (shown.title("tree") == "Best tree") == weighted
    assert drawn_words(shown.panel("tree")) == [["a"] * 8]
    *few, more = entries(scene)[0, 1]
    header, *rows = shown.opened(more).rows
    assert (more.text, len(rows)) == ("+27 more", 30)
    assert header == ["Category", "Probability" if weighted else ""]
    assert [entry.text for entry in few] == [" ".join(row).strip() for row in rows[:3]]
    assert few[0].text == ("A29 0.3" if weighted else "A0")


def test_the_grammar_panel_has_the_weights_in_the_chosen_unit():
    panel = Shown(chart(TWO_WAYS, "a b", scores="bits")).panel("grammar")
    assert panel.text.startswith("S → A B 2 | C B 1 A → a 1")
    assert len(panel.find("span.rule")) == len(read_grammar(TWO_WAYS).rules)


@pytest.mark.parametrize("words, stepped", [(40, True), (41, False)])
def test_a_long_sentence_with_no_parse_says_why(words, stepped):
    scene = chart("S -> 'b'\nA -> 'a'", "a " * words)
    assert (len(scene.steps) > 1) == stepped
    assert Shown(scene).title("tree") == "Why no parse?"
    assert not scene.trees


def test_drawings_are_scaled_to_fit_and_text_is_not():
    def unscaled(scene):
        return [panel.name for panel in scene.panels if not panel.fit]

    assert unscaled(chart("S -> 'a'", "a")) == ["code", "grammar"]
    assert unscaled(chart("S -> 'a'", "a " * 41)) == ["tree"]


def test_where_the_player_stops_and_which_steps_lead_to_the_parse():
    steps = chart(TWO_WAYS, "a b").steps
    assert [(step.record["op"], step.level, step.key) for step in steps[1:]] == [
        ("apply", RULE_LEVEL, False),
        ("apply", CELL_LEVEL, True),
        ("apply", CELL_LEVEL, True),
        ("apply", RULE_LEVEL, False),
        ("apply", CELL_LEVEL, True),
        ("accept", CELL_LEVEL, True),
        *[("follow", CELL_LEVEL, True)] * 3,
        ("end", CELL_LEVEL, True),
    ]
