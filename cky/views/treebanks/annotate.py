"""Parent annotation, Markov order and head words: what each does to a tree and to the grammar."""

from collections import Counter, defaultdict
from collections.abc import Callable

from nltk import Tree

from cky.errors import CkyError
from cky.grammar.annotation import HEAD
from cky.grammar.model import Grammar, spell
from cky.grammar.sentence import read_sentence
from cky.parsers.outcome import CkyOutcome
from cky.scene import scene as typed
from cky.scene.legacy import Scene
from cky.scene.markup import Html, cell, el, figure, grid, row, side_by_side, table, tint
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Field, Inputs, View
from cky.support.numbers import percent, show
from cky.support.trees import Path, is_tag
from cky.support.wording import counted, listed, quoted
from cky.treebank.annotate import lexicalised, markovised, with_parents
from cky.treebank.estimate import Recipe, induce, rule_at, rules_in
from cky.treebank.heads import HeadStyle, head_child
from cky.treebank.normalise import TOP
from cky.views.treebanks.fields import TREE, TREEBANK, below_top, plain_tree, treebank

MARKOV = Setting("markov", "Markov order", 1, bounds=(0, 5))
CONTRASTS = Field(
    "contrasts",
    "Sentences to parse, one a line",
    "kids saw birds with fish .\nkids saw birds with binoculars .",
    lines=3,
)


def expansions(trees: list[Tree], category: str) -> dict[str, Counter[str]]:
    """How the category expands anywhere, and under each parent."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for parent in (node for tree in trees for node in tree.subtrees()):
        for node in (
            child for child in parent if isinstance(child, Tree) and child.label() == category
        ):
            for place in ("anywhere", parent.label()):
                found[place][spell(rule_at(node).rhs)] += 1
    return found


def _np_table(scene: Scene, trees: list[Tree]) -> None:
    found = expansions(trees, "NP")
    if not (found["S"] and found["VP"]):
        return
    places, sides = ("anywhere", "S", "VP"), [rhs for rhs, _ in found["anywhere"].most_common(6)]
    share = {
        (place, rhs): percent(found[place][rhs], found[place].total())
        for place in places
        for rhs in sides
    }
    cells = [
        [cell(f"{share[p, rhs]:.0f}%", heat=share[p, rhs] / max(share.values())) for rhs in sides]
        for p in places
    ]
    rhs = max(sides, key=lambda side: abs(share["S", side] - share["VP", side]))
    anywhere, subject, direct = (f"{share[place, rhs]:.0f}%" for place in places)
    scene.step(
        f"A plain PCFG has one probability for NP → {rhs}: {anywhere}. In this treebank it is "
        f"{tint(Role.LEFT, f'{subject} under S')} and {tint(Role.RIGHT, f'{direct} under VP')}.",
        draw={
            "trees": scene.drawing(grid, cells, ("NP anywhere", "NP under S", "NP under VP"), sides)
        },
    )


def _before_and_after(before: Tree, after: Tree) -> Html:
    return side_by_side(figure(draw_tree(before), "Before"), figure(draw_tree(after), "After"))


def annotating(inputs: Inputs) -> typed.Scene:
    trees, tree, order = treebank(inputs), plain_tree(inputs), inputs["markov"]
    scene = Scene("Annotating trees")
    kinds: dict[str, tuple[Callable[[Tree], Tree], str]] = {
        "Plain": (lambda t: t, "Read off as they are, the trees give {}."),
        "Parents": (
            with_parents,
            (
                "Parent annotation marks each phrase with its parent, so NP^S and NP^VP get their"
                " own counts. That gives {}."
            ),
        ),
        f"Markov order {order}": (
            lambda t: markovised(t, order),
            (
                "Markovisation builds a long rule one child at a time and remembers only the last"
                f" {order}, so it can build rules never seen. That gives {{}}."
            ),
        ),
        "Head words": (
            lexicalised,
            "Lexicalisation gives each phrase its head word. That gives {}: specific, but sparse.",
        ),
    }
    rows = []
    for k, (name, (transform, text)) in enumerate(kinds.items()):
        inputs.progress(k / len(kinds), name)
        counts = Counter(rule for t in trees for rule in rules_in(transform(t)))
        sizes = (
            len({rule.lhs for rule in counts}),
            len(counts),
            sum(n == 1 for n in counts.values()),
        )
        rows.append(row((name, *(f"{size:,}" for size in sizes)), f"k{k}", later=True))
        scene.trees[name.lower()] = after = transform(tree)
        drawing = (
            scene.drawing(_before_and_after, tree, after) if k else scene.drawing(draw_tree, tree)
        )
        result = tint(Role.NEW, f"{counted(sizes[1], 'rule')}, {sizes[2]:,} of them seen once")
        scene.step(text.format(result), show=[f"k{k}"], current=[f"k{k}"], draw={"trees": drawing})
        if not k:
            _np_table(scene, trees)
    scene.panel("trees", "What the grammar sees")
    scene.panel(
        "sizes",
        "Size of the grammar",
        table(("Trees", "Categories", "Rules", "Seen once"), rows),
        "side",
        fit=False,
    )
    return scene.finish()


def attachments(tree: Tree) -> list[str]:
    """For each PP: the kind of phrase that it attaches to."""
    parents = (node for node in tree.subtrees() if not is_tag(node))
    return [
        f"{quoted(' '.join(child.leaves()))} attaches to the {parent.label()}"
        for parent in parents
        for k, child in enumerate(parent)
        if isinstance(child, Tree)
        and child.label() == "PP"
        and k != head_child(parent, HeadStyle.CONTENT)
    ]


def _mark_pp(path: Path, node: Tree | str) -> str:
    return "m-new" * (isinstance(node, Tree) and node.label() == "PP")


def _parse_with(scene: Scene, grammar: Grammar, lines: list[str], opening: str) -> None:
    outcomes = [CkyOutcome(grammar, read_sentence(line, grammar)) for line in lines]
    parsed = [below_top(tree) for outcome in outcomes for tree, _ in outcome.trees(1)]
    found = [listed(attachments(tree)) or "there is no PP" for tree in parsed] + [
        "a sentence has no parse"
    ] * (len(parsed) < len(lines))
    used = [
        rule
        for outcome in outcomes
        if outcome.first
        for rule in rules_in(outcome.first[0])
        if not rule.is_lexical
    ]
    shown = dict.fromkeys(
        rule
        for rule in used
        if any(str(s).split(HEAD)[0] == "PP" for s in rule.rhs) and rule.lhs != TOP
    )
    weights = {
        rule[:2]: rule.weight for lhs in {r.lhs for r in shown} for rule in grammar.by_lhs[lhs]
    }
    rules = table(
        ("Rule", "Probability"), [(rule, show(weights[rule[:2]] or 0, 3)) for rule in shown]
    )

    def drawn() -> Html:
        return (
            side_by_side(*(draw_tree(tree, _mark_pp) for tree in parsed))
            if parsed
            else el("p", "No parse.")
        )

    scene.step(
        f"{opening} Here {tint(Role.NEW, '; '.join(found))}.",
        draw={"trees": scene.drawing(drawn), "rules": scene.drawing(lambda: rules)},
    )


def lexicalising(inputs: Inputs) -> typed.Scene:
    trees, scene = treebank(inputs), Scene("Head words")
    if not (lines := [line for line in inputs.text(CONTRASTS).split("\n") if line.strip()][:3]):
        raise CkyError("Type one to three sentences to parse.")
    plain = induce(trees, Recipe())
    inputs.progress(0.3, "Adding head words")
    headed = induce(trees, Recipe(lexicalise=True))
    _parse_with(
        scene,
        plain,
        lines,
        f"The plain grammar, of {counted(len(plain.rules), 'rule')}, sees only the words' tags.",
    )
    inputs.progress(0.8, "Parsing")
    _parse_with(
        scene,
        headed,
        lines,
        f"The lexicalised grammar, of {counted(len(headed.rules), 'rule')}, knows which heads go"
        " together, and backs off to plain rules where it has not seen them.",
    )
    scene.panel("trees", "Best parses")
    scene.panel("rules", "The rules that attach each PP", place="side", fit=False)
    scene.files["lexicalised.cfg"] = headed.__str__
    return scene.finish()


ANNOTATING = View(
    "annotate",
    "Treebanks",
    "Annotate trees",
    "A PCFG forgets where a phrase stands and what it is about. Richer labels bring that back, at"
    " the price of a larger grammar.",
    annotating,
    (TREE, TREEBANK),
    (MARKOV,),
)
LEXICALISING = View(
    "lexicalise",
    "Treebanks",
    "Parse with head words",
    "With head words in its categories, a grammar can attach a phrase according to the words"
    " in it.",
    lexicalising,
    (CONTRASTS, TREEBANK),
)
