import pytest

from tests.shown import Shown, captions, checked_equations, lesson_scene, scene_of, tries


def labels(tree):
    return {node.label() for node in tree.subtrees()}


def keys(scene):
    return [question.answer.value for step in scene.steps for question in step.questions]


@tries("particle", "gerund", "complement")
@pytest.mark.parametrize(
    "name, label, edit, stays",
    [
        ("particle", "Prt", "the puppy tore the staircase up", True),
        ("gerund", "Ger", ("can be", "is"), True),
        ("gerund", "Ger", ("can be", "are"), False),
        ("complement", "Comp", ("hear", "hear them"), True),
    ],
)
def test_the_edit_leaves_one_of_two_readings(name, label, edit, stays):
    both = lesson_scene(name).trees.values()
    assert sorted(label in labels(tree) for tree in both) == [False, True]
    [tree] = lesson_scene(name, sentence=edit).trees.values()
    assert (label in labels(tree)) == stays


@tries("gap")
def test_an_object_leaves_only_the_gap_for_the_subject():
    def gaps(scene):
        clauses = [tree[1, 2] for tree in scene.trees.values()]
        return sorted(labels(clause[-1]) == {"Gap"} for clause in clauses)

    assert gaps(lesson_scene("gap")) == [False, True]
    assert gaps(lesson_scene("gap", sentence=("eat", "eat corn"))) == [False]


@tries("catalan")
def test_the_counts_are_catalan_numbers():
    catalan = [1]
    for _ in range(9):
        catalan.append(sum(a * b for a, b in zip(catalan, catalan[::-1])))
    scene = lesson_scene("catalan")
    assert keys(scene) == catalan[3:]
    assert len(checked_equations(scene)) == len(keys(scene))
    assert keys(lesson_scene("catalan", grammar=("| VP PP", ""))) == catalan[2:-1]


def test_other_growth_gets_no_formula_and_no_growth_gets_a_reason():
    scene = scene_of("growth", grammar="S -> S A | A\nA -> 'a' | B\nB -> 'a'", sentence="a")
    assert [row[2] for row in Shown(scene).panel("counts").rows[1:4]] == ["2", "4", "8"]
    assert keys(scene) == [4, 8] and "C(" not in " ".join(captions(scene))
    assert "adds no parses" in captions(scene_of("growth", grammar="S -> 'a'", sentence="a"))[0]


@tries("practice-ambiguity")
def test_swapping_the_verb_phrase_rules_changes_the_winner():
    assert len(keys(lesson_scene("practice-ambiguity"))) == 5
    shorter = {"sentence": (" in nets", "")}
    swap = ("[0.8] | VP PP [0.2]", "[0.2] | VP PP [0.8]")
    before = lesson_scene("practice-ambiguity", **shorter).trees
    after = lesson_scene("practice-ambiguity", grammar=swap, **shorter).trees
    assert before["parse 1"] == after["parse 2"]
