"""PARSEVAL, bracket by bracket."""

from cky import limits
from cky.errors import CkyError
from cky.learning.metrics import Tally
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import el, figure, row, sentence_strip, side_by_side, table, tint, words
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree, part
from cky.scene.view import Field, Inputs, View
from cky.support.numbers import percent
from cky.support.wording import counted, listed, quoted
from cky.treebank import parseval
from cky.treebank.reader import read_one_tree
from cky.views.treebanks.fields import TREE

GOLD = Field("gold", "Gold tree", TREE.default, lines=9, upload=limits.MB)
TEST = Field(
    "test",
    "The parser's tree",
    "(S (NP (NNS kids))\n   (VP (VP (VBD saw) (NP (NNS birds)))\n       (PP (IN with) (NP (NNS"
    " fish)))))",
    lines=9,
    upload=limits.MB,
)
PUNCTUATION = Setting("punctuation", "Count punctuation as words", True)


def ratio(part: int, whole: int) -> str:
    return f"{part}/{whole} = {percent(part, whole):.1f}%"


def figures(tally: Tally) -> str:
    return (
        f"precision {ratio(tally.correct, tally.found)}, recall {ratio(tally.correct, tally.gold)},"
        f" F1 = 2PR ÷ (P + R) = {tally.f1:.1f}%"
    )


def build(inputs: Inputs) -> typed.Scene:
    gold_tree, test_tree = inputs.read(GOLD, read_one_tree), inputs.read(TEST, read_one_tree)
    conventions = (
        parseval.Conventions(deleted=parseval.WRAPPERS)
        if inputs["punctuation"]
        else parseval.Conventions()
    )
    gold, test = (parseval.reading(tree, conventions) for tree in (gold_tree, test_tree))
    if gold.words != test.words:
        k, pair = next(
            (k, p)
            for k, p in enumerate(zip([*gold.words, "(the end)"], [*test.words, "(the end)"]), 1)
            if p[0] != p[1]
        )
        raise CkyError(
            f"The trees must have the same words, but word {k} is {quoted(pair[0])} in the gold"
            f" tree and {quoted(pair[1])} in the other."
        )
    score = parseval.score(gold_tree, test_tree, conventions)
    scene = Scene(
        "PARSEVAL",
        f"labelled F1 {score.labelled.f1:.1f}",
        legend={"new": "in both", "rejected": "wrong or missed", "left": "crossed"},
    )
    scene.step(
        "A bracket is a label with two fence posts; parts of speech do not count. The gold tree"
        f" has {len(gold.brackets)}, and the parser's has {len(test.brackets)}."
    )
    verdicts, rows, gold_paths = list(parseval.judge(gold, test)), [], dict(reversed(gold.brackets))
    for k, (bracket, path, match, same_span, crosses) in enumerate(verdicts):
        here = [part(path, "t"), f"b{k}", *words(bracket.start, bracket.end)]
        rows.append(
            row(
                (
                    bracket,
                    (
                        "✓ right"
                        if match is not None
                        else "✗ label"
                        if same_span
                        else "✗ crosses"
                        if crosses
                        else "✗ extra"
                    ),
                ),
                f"b{k}",
                later=True,
            )
        )
        if match is not None:
            scene.step(
                f"{tint(Role.NEW, bracket)} is in the gold tree too.",
                show=[f"b{k}"],
                new=[*here, part(match, "g")],
            )
            continue
        why = (
            "The gold tree has this span under another label, so it counts only as unlabelled."
            if same_span
            else "The gold tree has no such span."
        )
        why += (
            f" It crosses {tint(Role.LEFT, crosses)}: they overlap, and neither holds the other."
            * bool(crosses)
        )
        scene.step(
            f"{tint(Role.REJECTED, bracket)} is wrong. {why}",
            show=[f"b{k}"],
            rejected=here,
            left=[part(gold_paths[crosses], "g")] if crosses else (),
        )
    missed = [
        (bracket, path)
        for bracket, path in gold.brackets
        if path not in {v.match for v in verdicts}
    ]
    rows += [row((bracket, "✗ missed"), "missed", later=True) for bracket, _ in missed]
    caption = (
        f"The parser missed {tint(Role.REJECTED, listed(bracket for bracket, _ in missed))}."
        if missed
        else "The parser missed no gold bracket."
    )
    scene.step(
        caption, show=["missed"], rejected=["missed", *(part(path, "g") for _, path in missed)]
    )
    right = [
        name
        for v in verdicts
        if v.match is not None
        for name in (part(v.path, "t"), part(v.match, "g"))
    ]
    scene.step(f"Labelled: {figures(score.labelled)}.", new=right)
    scene.step(
        f"Unlabelled: {figures(score.unlabelled)}."
        f" {counted(score.crossing, 'bracket crosses', 'brackets cross')} a gold one. Tagging"
        f" accuracy: {ratio(score.right_tags, score.words)}."
    )
    scene.panel("sentence", "Sentence", sentence_strip(gold.words), "top")
    both = side_by_side(
        figure(draw_tree(gold_tree, prefix="g"), "Gold"),
        figure(draw_tree(test_tree, prefix="t"), "Parser"),
    )
    scene.panel("trees", "Trees", both, share=5)
    scene.panel("brackets", "Brackets", el("div.outline", table((), rows)), share=1.05, fit=False)
    return scene.finish()


SCORING = View(
    "parseval",
    "Treebanks",
    "Score a parse",
    "PARSEVAL compares two trees as sets of brackets.",
    build,
    (GOLD, TEST),
    (PUNCTUATION,),
)
