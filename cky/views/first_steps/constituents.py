"""What a constituent is: three tests on the sentence's phrases, and on words that are none."""

from functools import partial

from cky.parsers.constituency import (
    Change,
    Trial,
    coordination,
    movement,
    phrases,
    substitution,
    uncovered_pair,
)
from cky.scene.marks import Marks, Role
from cky.scene.markup import plain, table, tint, words
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part, tree_parts
from cky.support.trees import spans
from cky.support.wording import counted, quoted
from cky.views.first_steps.example import Example, example_view
from cky.views.first_steps.trials import trial_question, trial_row

TESTED_PHRASES = 6  # phrases of the tree that are tried
OPENING = (
    "Some neighbouring words belong together and act as one unit, called a constituent or phrase."
    " To test a group of words, change the sentence and see if it is still allowed."
)
PASSED = {
    Change.SUBSTITUTION: "It is still a sentence: the words can be replaced as one unit.",
    Change.MOVEMENT: "It is still a sentence: the words can move as one unit.",
    Change.COORDINATION: "It is still a sentence: a unit can be joined to another of its kind.",
}


def explain(example: Example) -> Scene:
    trials = _phrase_trials(example) + _non_phrase_trials(example)
    rows = [trial_row(t.change.capitalize(), t, f"trial{k}") for k, t in enumerate(trials)]
    steps = [Step(OPENING)]
    for k, trial in enumerate(trials):
        is_first_pair = not trial.target.label and (k == 0 or bool(trials[k - 1].target.label))
        steps.append(_trial_step(example, trial, f"trial{k}", is_first_pair))
    drawings = Drawings()
    steps.append(_tree_step(example, drawings))
    tests = Panel("tests", "Tests", table(("Test", "New sentence", "Allowed?"), rows))
    count = counted(len(phrases(example.tree)), "constituent")
    return Scene(
        "Constituents",
        [example.words_panel(), tests],
        steps,
        drawings,
        summary=f"{count} of two words or more",
        trees={"tree": example.tree},
    )


def _phrase_trials(example: Example) -> list[Trial]:
    """Three substitutions, a movement and a coordination. Those that succeed are preferred."""
    grammar, tokens = example.outcome.grammar, example.tokens
    inner = [b for b in phrases(example.tree) if b.end - b.start < len(tokens)]
    inner = sorted(inner, key=lambda b: b.end - b.start)[:TESTED_PHRASES]
    one_of_each = list({b.label: b for b in reversed(inner)}.values())
    one_of_each.sort(key=inner.index)
    return [
        *_best([substitution(grammar, tokens, b, b.label) for b in one_of_each], 3),
        *_best([movement(grammar, tokens, b) for b in inner], 1),
        *_best([coordination(grammar, tokens, b) for b in inner], 1),
    ]


def _non_phrase_trials(example: Example) -> list[Trial]:
    grammar, tokens = example.outcome.grammar, example.tokens
    pair = uncovered_pair(example.outcome)
    if not pair:
        return []
    labels = list(dict.fromkeys(b.label for b in phrases(example.tree)[1:]))[:TESTED_PHRASES]
    return [
        *_best([substitution(grammar, tokens, pair, label) for label in labels], 1),
        *_best([movement(grammar, tokens, pair)], 1),
        *_best([coordination(grammar, tokens, pair)], 1),
    ]


def _best(trials: list[Trial | None], most: int) -> list[Trial]:
    return sorted(filter(None, trials), key=lambda trial: not trial.accepted)[:most]


def _trial_step(example: Example, trial: Trial, row: str, is_first_pair: bool) -> Step:
    target = trial.target
    role = Role.CURRENT if target.label else Role.REJECTED
    own = tint(role, example.text(target))
    changed = quoted(" ".join(trial.changed))
    action = {
        Change.SUBSTITUTION: f"put {changed} in place of {own}",
        Change.MOVEMENT: f"move {own} to the front",
        Change.COORDINATION: f"join {own} to more of the same kind, as in {changed}",
    }[trial.change]
    caption = f"{trial.change.capitalize()}: {action}. {_finding(trial)}"
    question = trial_question(trial, plain(caption))
    if is_first_pair:
        caption = f"Now two words that only happen to be neighbours. {caption}"
    marks = Marks.of(role, words(target.start, target.end)) | Marks(lit=[row])
    return Step(caption, marks, show=[row], questions=[question])


def _finding(trial: Trial) -> str:
    if trial.target.label and trial.accepted:
        return PASSED[trial.change]
    if trial.target.label:
        return "This grammar does not allow it. A constituent need not pass every test."
    if trial.accepted:
        return "That is allowed, but by chance: one test is evidence, and not proof."
    return "That is no sentence, which suggests that these words are not a constituent."


def _tree_step(example: Example, drawings: Drawings) -> Step:
    tree = example.tree
    wide = phrases(tree)
    marked = [part(path) for path, bracket in spans(tree).items() if bracket in wide]
    caption = (
        "A tree shows all the constituents at once. Each label stands over the words of one, and"
        " names its kind, or category."
    )
    marks = Marks(current=marked)
    if pair := uncovered_pair(example.outcome):
        caption += f" No label stands over just {tint(Role.REJECTED, example.text(pair))}."
        marks |= Marks(rejected=words(pair.start, pair.end))
    drawing = drawings.add(partial(draw_tree, tree), tree_parts(tree))
    return Step(caption, marks, draw={"tests": drawing}, titles={"tests": "Tree"}, tree="tree")


CONSTITUENTS = example_view(
    "constituents",
    "Constituents",
    "Replace, move and join groups of words, to find those that act as one unit.",
    explain,
)
