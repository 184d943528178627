"""Reading rules off trees: count, divide, smooth."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import chain

from nltk import Tree

from cky.grammar.model import Grammar, Rule
from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, el, pseudocode, row, table, tint
from cky.scene.panel import Drawings, Panel, Place
from cky.scene.question import Question
from cky.scene.scene import Action, Scene
from cky.scene.setting import Setting
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part, tree_parts
from cky.scene.view import Inputs, View
from cky.support.numbers import show
from cky.support.wording import counted, listed, quoted
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.lexicon import most_ambiguous, rarest_words, rules_with_word
from cky.treebank.rule_counts import (
    Frequency,
    RuleUse,
    count_rules,
    frequencies_by_category,
    running_counts,
)
from cky.views.treebanks.fields import TREEBANK, read_treebank
from cky.views.treebanks.questions import counting_question, frequency_question
from cky.views.treebanks.rule_table import cut_table, probability_table

STEPPED_TREES = 20  # trees whose rules are counted one step at a time
STEPPED_CATEGORIES = 30  # categories whose counts are divided in a step of their own
SHOWN_CATEGORY_RULES = 12  # rules in the table of one category's relative frequencies
SHOWN_SHAPE_CLASSES = 14  # rows in the table of shape classes
SHOWN_SHAPE_WORDS = 4  # words listed for one shape class
COUNTING_QUESTIONS = 3  # rules that the student estimates from the table of counts

FORMULAS = {"divide": "P(A → α) = count(A → α) ÷ count(A)"}

SLOW_TREES = Setting("slowly", "Trees counted one rule at a time", 2, bounds=(1, STEPPED_TREES))
SMOOTH = Setting("smooth", "Smooth, for unknown words", True)

RULE_LEVEL = 0
TREE_OR_CATEGORY_LEVEL = 1


def build(inputs: Inputs) -> Scene:
    trees = read_treebank(inputs)
    drawings = Drawings()
    uses_by_tree = list(running_counts(trees[: inputs[SLOW_TREES]]))
    rules = dict.fromkeys(use.rule for uses in uses_by_tree for use in uses)
    row_numbers = {rule: number for number, rule in enumerate(rules)}

    opening = Step(
        "Every node of a tree, with its children, is one use of a rule. Count them all.",
        draw={"tree": drawings.add(partial(draw_tree, trees[0]))},
    )
    steps = [opening, *_counting_steps(trees, uses_by_tree, row_numbers, drawings)]
    inputs.progress(0.4, "Counting rules")
    counts = count_rules(trees)
    steps += _dividing_steps(len(trees), counts, drawings, len(uses_by_tree) == len(trees))
    inputs.progress(0.7, "Estimating")
    grammar = induce(trees, InductionOptions(smooth=inputs[SMOOTH]))
    summary = f"{counted(len(trees), 'tree')}, {counted(len(counts), 'rule')}"
    if inputs[SMOOTH]:
        summary += f", {len(grammar.rules):,} after smoothing"
        steps += _smoothing_steps(grammar, trees, drawings)

    parser_inputs = {"grammar": str(grammar), "sentence": " ".join(trees[0].leaves())}
    return Scene(
        "Estimating a grammar",
        [
            Panel("tree", "Treebank"),
            Panel(
                "rules",
                "Uses of each rule so far",
                _running_count_table(row_numbers),
                Place.SIDE,
                fit=False,
            ),
            Panel("formula", "Relative frequency", pseudocode(FORMULAS), Place.SIDE, 0, fit=False),
        ],
        steps,
        drawings,
        summary=summary,
        levels=("rule", "tree or category"),
        legend={Role.CURRENT: "left side", Role.LEFT: "right side", Role.NEW: "counted"},
        actions=[Action("Parse with this grammar", "cky", parser_inputs)],
        files={"treebank.cfg": partial(str, grammar)},
    )


def _counting_steps(
    trees: list[Tree],
    uses_by_tree: list[list[RuleUse]],
    row_numbers: dict[Rule, int],
    drawings: Drawings,
) -> Iterator[Step]:
    for number, (tree, uses) in enumerate(zip(trees, uses_by_tree), 1):
        drawing = drawings.add(partial(draw_tree, tree), parts=tree_parts(tree))
        for use in uses:
            k = row_numbers[use.rule]
            children = [part((*use.path, child)) for child in range(len(use.rule.rhs))]
            times = "for the first time" if use.so_far == 1 else f"again: {use.so_far} times so far"
            yield Step(
                f"Tree {number}: {tint(Role.CURRENT, use.rule.lhs)} with its children gives"
                f" {tint(Role.NEW, use.rule)}, {times}.",
                Marks(current=[part(use.path)], left=children, new=[f"r{k}"]),
                text={f"count{k}": str(use.so_far)},
                draw={"tree": drawing},
                level=TREE_OR_CATEGORY_LEVEL if use is uses[-1] else RULE_LEVEL,
            )


def _dividing_steps(
    trees: int, counts: Counter[Rule], drawings: Drawings, all_tallied: bool
) -> Iterator[Step]:
    categories = frequencies_by_category(counts)
    all_uses = counts.total()
    stepped = list(categories)[:STEPPED_CATEGORIES]
    row_parts = [f"a{k}" for k in range(len(stepped))]
    caption = (
        f"Counting {counted(trees, 'tree')} gives {counted(len(counts), 'different rule')},"
        f" used {counted(all_uses, 'time')}."
    )
    if len(stepped) < len(categories):
        caption += f" The next steps show {len(stepped)} of the {len(categories):,} categories."
    yield Step(
        caption,
        titles={"rules": "The count of each category"},
        draw={"rules": drawings.add(partial(_category_table, categories), parts=row_parts)},
        questions=_counting_questions(categories, all_uses) if all_tallied else (),
        level=TREE_OR_CATEGORY_LEVEL,
    )
    for lhs, row_part in zip(stepped, row_parts):
        commonest = categories[lhs][0]
        has_rivals = len(categories[lhs]) > 1
        probability = tint(Role.NEW, show(commonest.probability, 3))
        yield Step(
            f"Divide by the count of {tint(Role.CURRENT, lhs)}."
            f" P({commonest.rule}) = {_division(commonest)} = {probability}.",
            Marks(current=[row_part]),
            line="divide",
            questions=[frequency_question(commonest, all_uses)] if has_rivals else (),
            titles={"tree": f"The rules of {lhs}"},
            draw={"tree": drawings.add(partial(_frequency_table, categories[lhs]))},
            level=TREE_OR_CATEGORY_LEVEL,
        )


def _counting_questions(categories: dict[str, list[Frequency]], all_uses: int) -> list[Question]:
    """On the second rule of a category, since the later steps work out the first."""
    seconds = [rules[1] for rules in categories.values() if len(rules) > 1]
    return [counting_question(second, all_uses) for second in seconds[:COUNTING_QUESTIONS]]


def _smoothing_steps(grammar: Grammar, trees: list[Tree], drawings: Drawings) -> Iterator[Step]:
    rarest = rarest_words(trees)
    if not rarest.by_class:
        return
    seen = "once" if rarest.times_seen == 1 else f"{rarest.times_seen:,} times"
    commonest_shape = max(rarest.by_class, key=lambda shape: len(rarest.by_class[shape]))
    class_rules = rules_with_word(grammar, commonest_shape)
    yield Step(
        f"A word that was never seen has no rule. The rarest words, seen {seen}, are the best guide"
        " to such words, so each is also counted as its shape class, such as its ending.",
        titles={"tree": "Stand-ins for unknown words", "rules": "The rules of the largest class"},
        draw={
            "tree": drawings.add(partial(_shape_class_table, rarest.by_class, seen)),
            "rules": drawings.add(partial(probability_table, class_rules)),
        },
        level=TREE_OR_CATEGORY_LEVEL,
    )
    example = most_ambiguous(grammar, chain(*rarest.by_class.values()))
    rules = rules_with_word(grammar, example)
    if len(rules) > len(rarest.tags[example]):
        yield Step(
            "A rare word may have other tags than those it was seen with, so it borrows a little"
            f" from its class. {tint(Role.NEW, quoted(example))} was seen {seen}, and now has"
            f" {len(rules)} tags. Smoothing brings the grammar to {len(grammar.rules):,} rules.",
            titles={"rules": f"The rules of {quoted(example)}"},
            draw={"rules": drawings.add(partial(probability_table, rules))},
            level=TREE_OR_CATEGORY_LEVEL,
        )


def _running_count_table(row_numbers: dict[Rule, int]) -> Html:
    """The rules by left side. Steps fill in the counts."""
    rows = []
    for rule in sorted(row_numbers, key=lambda rule: rule.lhs):
        k = row_numbers[rule]
        rows.append(row((rule, el("span", 0, part=f"count{k}")), f"r{k}"))
    return table((), rows, ".tally")


def _category_table(categories: dict[str, list[Frequency]]) -> Html:
    rows = [
        row((lhs, frequencies[0].total), f"a{k}")
        for k, (lhs, frequencies) in enumerate(categories.items())
    ]
    return table((), rows, ".tally.narrow")


def _frequency_table(frequencies: list[Frequency]) -> Html:
    rows = [
        (str(frequency.rule), _division(frequency), show(frequency.probability, 3))
        for frequency in frequencies
    ]
    return cut_table(("Rule", "Count ÷ total", "Probability"), rows, SHOWN_CATEGORY_RULES)


def _division(frequency: Frequency) -> str:
    return f"{frequency.uses} ÷ {frequency.total}"


def _shape_class_table(by_class: dict[str, list[str]], seen: str) -> Html:
    rows = [(shape, listed(words, SHOWN_SHAPE_WORDS)) for shape, words in by_class.items()]
    return cut_table(("Shape class", f"Words seen {seen}"), rows, SHOWN_SHAPE_CLASSES)


VIEW = View(
    "estimate",
    "Treebanks",
    "Estimate a grammar",
    "A treebank is a grammar in disguise: count how each category expands, and divide.",
    build,
    (TREEBANK,),
    (SLOW_TREES, SMOOTH),
)
