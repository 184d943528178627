"""Two experiments on held-out trees: which grammar parses best, and what time and pruning do."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Callable
from functools import partial

from nltk import Tree

from cky.grammar.model import Grammar
from cky.parsers.chart.kernel import Keep
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, row, side_by_side, table, tint
from cky.scene.plots import bars, plot
from cky.scene.scene import Table
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Inputs, View
from cky.support.numbers import show
from cky.support.trees import Bracket
from cky.support.wording import counted, listed
from cky.treebank import pruning
from cky.treebank.estimate import Recipe, induce
from cky.treebank.experiment import Result, evaluate, exponent, kernel_chart, overall, split, timed
from cky.treebank.parseval import WRAPPERS, Conventions, reading
from cky.views.ambiguity.all_parses import contrast
from cky.views.treebanks.fields import TREEBANK, below_top, treebank

MOST = Setting("held_out", "Most sentences", 60, bounds=(1, 500))
LONGEST = Setting("longest", "Most words", 25, bounds=(2, 40))
WITH_HEADS = Setting("with_heads", "Also head words", False)
ORDER = Setting("experiment_markov", "Markov order", 2, bounds=(0, 5), advanced=True)
WORST, BEAMS, THRESHOLDS = 5, (50, 15, 5), (1e-4, 1e-2)


def _brackets(tree: Tree) -> Counter[Bracket]:
    """Those that are scored, so no parts of speech; with punctuation, as in the drawing."""
    return Counter(bracket for bracket, _ in reading(tree, Conventions(deleted=WRAPPERS)).brackets)


def _error(result: Result) -> Html:
    gold = below_top(result.gold)
    return (
        contrast(gold, below_top(result.parsed), ("Gold", "Parser"))
        if result.parsed
        else draw_tree(gold)
    )


def accuracy(inputs: Inputs) -> typed.Scene:
    train, test = split(treebank(inputs), inputs["held_out"], inputs["longest"])
    order = inputs["experiment_markov"]
    recipes = {
        "Plain": Recipe(),
        f"Markov {order}": Recipe(markov=order),
        "Parents": Recipe(True),
        f"Parents, Markov {order}": Recipe(True, order),
    }
    recipes |= {"Head words": Recipe(lexicalise=True)} if inputs["with_heads"] else {}
    runs: dict[str, list[Result]] = {}
    rows = []

    def parsing(k: int, name: str, share: float) -> None:
        inputs.progress((k + share) / len(recipes), f"{name}: parsing")

    for k, (name, recipe) in enumerate(recipes.items()):
        inputs.progress(k / len(recipes), f"{name}: estimating")
        grammar = induce(train, recipe)
        runs[name] = evaluate(grammar, test, partial(parsing, k, name))
        scores = (f"{figure:.1f}" for figure in overall(runs[name]).figures().values())
        rows.append(
            (
                name,
                f"{len(grammar.rules):,}",
                *scores,
                sum(result.parsed is None for result in runs[name]),
            )
        )
    results = Table(("Grammar", "Rules", "Precision", "Recall", "F1", "No parse"), rows)
    f1 = {name: overall(run).f1 for name, run in runs.items()}
    best = max(f1, key=f1.__getitem__)
    scene = Scene(
        "Experiment",
        f"best labelled F1 {f1[best]:.1f}",
        legend={"left": "only in gold", "right": "only in the parse"},
    )
    scene.panel("results", "Results", side_by_side(table(*results), bars(f1, 100, "Labelled F1")))
    scene.step(
        f"Trained on {counted(len(train), 'tree')} and tested on {len(test)} others, from their"
        f" words alone, {tint(Role.NEW, best)} does best."
        + " So few sentences make the figures noisy." * (len(test) < 200)
        + " Step on for its worst errors."
    )
    wrong = [r for r in runs[best] if not r.tally.correct == r.tally.found == r.tally.gold]
    for number, result in enumerate(sorted(wrong, key=lambda r: r.tally.f1)[:WORST], 1):
        text = "The grammar has no parse for this sentence."
        if result.parsed:
            missed, extra = (
                listed(_brackets(a) - _brackets(b), 5) or "nothing"
                for a, b in ((result.gold, result.parsed), (result.parsed, result.gold))
            )
            text = f"Only in gold: {tint(Role.LEFT, missed)}. Only in the parse: {tint(Role.RIGHT, extra)}."
        scene.step(
            f"Error {number}, with F1 {result.tally.f1:.0f}. {text}",
            titles={"results": f"The worst errors of: {best}"},
            draw={"results": scene.drawing(_error, result)},
        )
    scene.tables["results"] = lambda: results
    return scene.finish()


def _growth(
    scene: Scene, results: list[Result], measure: Callable[[Result], float], title: str, text: str
) -> None:
    by_length = defaultdict(list)
    for result in results:
        by_length[len(result.gold.leaves())].append(measure(result))
    points: list[tuple[float, float]] = [
        (n, statistics.median(values)) for n, values in sorted(by_length.items())
    ]
    lines = {"Measured (median)": points}
    if fit := exponent(points):
        lines[f"Fit: length to the power {fit[1]:.1f}"] = [
            (n, fit[0] * n ** fit[1]) for n, _ in points
        ]
    growth = f"length to the power {fit[1]:.1f}" if fit else "(too few lengths to tell)"
    scene.step(
        text.format(tint(Role.NEW, growth)),
        draw={"plot": scene.drawing(plot, lines, "Words", title)},
        current=["m0"],
    )


def _beam(width: int, words: list[str]) -> Keep:
    return pruning.beam(width)


def _coarse(grammar: Grammar, threshold: float, words: list[str]) -> Keep | None:
    return pruning.coarse_to_fine(kernel_chart(grammar, words), threshold)


def speed(inputs: Inputs) -> typed.Scene:
    train, test = split(treebank(inputs), inputs["held_out"], inputs["longest"])
    fine, coarse = induce(train, Recipe(True, 2)), induce(train, Recipe(markov=0))
    methods: dict[str, Callable[[list[str]], Keep | None]] = {
        "Exhaustive": lambda words: None,
        **{f"Beam of {width}": partial(_beam, width) for width in BEAMS},
        **{f"Coarse-to-fine {show(t)}": partial(_coarse, coarse, t) for t in THRESHOLDS},
    }
    runs: dict[str, list[Result]] = defaultdict(list)
    for k, (name, pruner) in enumerate(methods.items()):
        timed(fine, test[0], pruner)  # the first parse also compiles the grammar
        for number, gold in enumerate(test):
            inputs.progress((k + number / len(test)) / len(methods), name)
            runs[name].append(timed(fine, gold, pruner))
    scene, exact = Scene("Time and pruning"), runs["Exhaustive"]
    _growth(
        scene,
        exact,
        lambda r: r.look_ups,
        "Rule look-ups",
        "CKY's work grows with the cube of the length in theory. Here it grows as {}. Longer"
        " sentences also bring more of the grammar into play.",
    )
    _growth(
        scene,
        exact,
        lambda r: 1000 * r.seconds,
        "Milliseconds",
        "Its time grows as {}. On short sentences, the fixed cost of each array operation hides"
        " most of the growth.",
    )
    rows = []
    for k, (name, run) in enumerate(runs.items()):
        kept = sum(r.entries for r in run) / sum(r.entries for r in exact)
        changed = sum(a.parsed != b.parsed for a, b in zip(run, exact))
        rows.append(
            (
                name,
                f"{kept:.0%}",
                f"{1000 * statistics.mean(r.seconds for r in run):.1f}",
                f"{overall(run).f1:.1f}",
            )
        )
        if k:
            how = (
                "allows that many entries in a cell"
                if name.startswith("Beam")
                else (
                    "first parses with a small grammar, and keeps entries whose best coarse parse"
                    " has at least that share of the best one's probability"
                )
            )
            scene.step(
                f"{name} {how}. It keeps {tint(Role.NEW, f'{kept:.0%} of the entries')} and"
                f" {tint(Role.REJECTED, f'changes {changed} of {len(run)} parses')}.",
                current=[f"m{k}"],
            )
    results = Table(("Method", "Entries", "ms each", "F1"), rows)
    scene.panel("plot", "Exhaustive CKY, with parents and Markov order 2")
    scene.panel(
        "methods",
        "What pruning saves and costs",
        el(
            "div.outline",
            table(results.header, [row(cells, f"m{k}") for k, cells in enumerate(rows)]),
        ),
    )
    scene.tables["pruning"] = lambda: results
    return scene.finish()


EXPERIMENTS = (
    View(
        "experiment",
        "Treebanks",
        "Experiment",
        "Every fifth tree is held out. Grammars learn from the others, parse those from their"
        " words, and are scored against them.",
        accuracy,
        (TREEBANK,),
        (MOST, LONGEST, WITH_HEADS, ORDER),
    ),
    View(
        "speed",
        "Treebanks",
        "Time and pruning",
        "How parsing time grows with the sentence, and what beams and coarse-to-fine pruning trade"
        " for it.",
        speed,
        (TREEBANK,),
        (MOST, LONGEST),
    ),
)
