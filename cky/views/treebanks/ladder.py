"""The experiment as a ladder of category splits: what each marks, and what it adds."""

from functools import partial

from cky.scene.marks import Marks, Role
from cky.scene.markup import Html, row, table, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Scene, Table
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.support.progress import Progress
from cky.support.wording import counted
from cky.treebank.experiment import RELIABLE_TEST_SIZE, Evaluation, Split, winners
from cky.treebank.ladder import Example, Result, Rung, climb
from cky.treebank.normalise import without_top

WHAT_IT_MARKS = {
    Rung.PARENTS: "Each phrase gets its parent (vertical Markov order 2), so that a subject, NP^S,"
    " can differ from an object, NP^VP.",
    Rung.UNARY: "UNARY marks a phrase with one child, and a determiner or adverb that stands alone,"
    " so that they can keep to their usual places.",
    Rung.TAG_PA: "TAG-PA gives each tag its parent too. The tag IN covers both “of” and “if”, but"
    " IN^PP and IN^SBAR tell them apart.",
    Rung.SPLIT_IN: "SPLIT-IN marks an IN whose phrase belongs to a noun phrase or to a whole"
    " clause, so that the word has a say in where the phrase attaches.",
    Rung.SPLIT_AUX: "SPLIT-AUX marks the forms of “be” and “have”, which, unlike most verbs, are"
    " often followed by another verb.",
    Rung.SPLIT_CC: "SPLIT-CC marks “but”, which mostly joins clauses, and “&”, which joins names.",
    Rung.POSS_NP: "POSS-NP marks a possessive NP, which stands before a noun and seldom elsewhere.",
    Rung.SPLIT_VP: "SPLIT-VP gives a VP the form of its verb, with “fin” for any that has a tense:"
    " “she left” is a sentence, and “she leaving” is not.",
    Rung.BASE_NP: "BASE-NP marks an NP with only tags under it. A PP usually joins such an NP, and"
    " seldom a longer one.",
    Rung.DOMINATES_V: "DOMINATES-V marks each phrase with a verb in it, since a modifier seldom"
    " attaches across a verb.",
    Rung.RIGHT_REC_NP: "RIGHT-REC-NP marks an NP that ends with another NP, where a following"
    " modifier could attach to either.",
}


def ladder_scene(split: Split, markov: int, progress: Progress) -> Scene:
    results = climb(split, markov, progress)
    drawings = Drawings()
    captions = [
        _opening_caption(split, results[0]),
        *(f"{_explanation(result.rung, markov)} {_effect(result)}" for result in results[1:]),
    ]
    steps = [
        Step(
            caption,
            Marks(current=[f"r{k}"]),
            show=[f"r{k}"],
            titles={"tree": _title(result)},
            draw={"tree": drawings.add(partial(_draw_example, result.example))},
        )
        for k, (result, caption) in enumerate(zip(results, captions))
    ]
    best, *_ = winners([result.evaluation for result in results])
    best_row = f"r{list(Rung).index(Rung(best.name))}"
    steps.append(Step(_closing_caption(split, best), Marks(current=[best_row])))
    figures = _results_table(results)
    rows = [row(cells, f"r{k}", later=k > 0) for k, cells in enumerate(figures.rows)]
    return Scene(
        "Experiment",
        [
            Panel("tree", "A training tree"),
            Panel("results", "The ladder", table(figures.header, rows, ".tight")),
        ],
        steps,
        drawings,
        summary=f"best labelled F1 {best.tally.f1:.1f}",
        legend={Role.NEW: "changed by this rung"},
        tables={"results": lambda: figures},
    )


def _opening_caption(split: Split, plain: Result) -> str:
    return (
        f"Each grammar learns from {counted(len(split.train), 'tree')} and parses"
        f" {counted(len(split.test), 'other sentence')}. The plain one has"
        f" {counted(plain.evaluation.rules, 'rule')} and an F1 of {plain.evaluation.tally.f1:.1f}."
        " Each rung keeps the changes before it, and adds one."
    )


def _explanation(rung: Rung, markov: int) -> str:
    if rung is not Rung.MARKOV:
        return WHAT_IT_MARKS[rung]
    return (
        "Long rules are built one child at a time, by parts that remember"
        f" {counted(markov, 'child', 'children')} (horizontal Markov order {markov}). A sentence"
        " with no parse now gets its best pieces."
    )


def _effect(result: Result) -> str:
    rules = counted(abs(result.added_rules), "rule")
    size = f"It saves {rules}" if result.added_rules < 0 else f"It adds {rules}"
    if not result.example.changed:
        size = f"No training tree has such a node. {size}"
    f1 = f"{result.evaluation.tally.f1:.1f}"
    if result.added_f1 > 0:
        return f"{size}, and {tint(Role.NEW, f'F1 rises by {result.added_f1:.1f}')} to {f1}."
    if result.added_f1 < 0:
        return f"{size}, and {tint(Role.REJECTED, f'F1 falls by {-result.added_f1:.1f}')} to {f1}."
    return f"{size}, and F1 stays at {f1}."


def _closing_caption(split: Split, best: Evaluation) -> str:
    caption = (
        f"The best F1, {best.tally.f1:.1f}, is first reached at {tint(Role.CURRENT, best.name)}. A"
        " category split can help only if its halves behave differently, and it leaves each half"
        " fewer counts to learn from."
    )
    if len(split.test) < RELIABLE_TEST_SIZE:
        caption += " So small a test makes the figures noisy."
    return caption


def _title(result: Result) -> str:
    if result.example.changed:
        return f"A training tree, with only this rung's change: {result.rung}"
    return "A training tree"


def _draw_example(example: Example) -> Html:
    shown = without_top(example.tree)
    above = () if shown is example.tree else (0,)
    return draw_tree(shown, lambda path, _: "m-new" if above + path in example.changed else "")


def _results_table(results: list[Result]) -> Table:
    rows = [
        (
            result.rung.value,
            f"{result.evaluation.rules:,}",
            _signed(result.added_rules, ","),
            f"{result.evaluation.tally.f1:.1f}",
            _signed(result.added_f1, ".1f"),
        )
        for result in results
    ]
    return Table(("Rung", "Rules", "Added", "F1", "Gain"), rows)


def _signed(change: float, number_format: str) -> str:
    return format(change, f"+{number_format}").replace("-", "−") if change else ""
