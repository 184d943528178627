"""The unary closure table, and its chains put back into a tree."""

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.parsers.outcome import CkyOutcome
from cky.parsers.weighted import unary_closure
from cky.scene import scene as typed
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import cell, el, grid, tint
from cky.scene.scene import Note
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import SCORES, WeightFormat
from cky.support.trees import Path, is_tag, nodes
from cky.support.wording import listed

MOST_CATEGORIES = 40


def _is_unary(node: Tree | str) -> bool:
    return isinstance(node, Tree) and len(node) == 1 and not is_tag(node)


def collapsed(tree: Tree | str, skipped: list[list[str]]) -> Tree | str:
    """The tree with each unary chain cut to its two ends. `skipped` collects the longer chains."""
    if isinstance(tree, str):
        return tree
    if not _is_unary(tree):
        return Tree(tree.label(), [collapsed(child, skipped) for child in tree])
    chain = [tree]
    while _is_unary(chain[-1]):
        chain.append(chain[-1][0])
    skipped += [[node.label() for node in chain]] * (len(chain) > 2)
    return Tree(tree.label(), [collapsed(chain[-1], skipped)])


def _caption(step: unary_closure.Step, scale: WeightFormat) -> str:
    rule, below, candidate, old, kept = step
    terms = f"rule {rule} {scale.rule(rule.weight)}{scale.times}" + tint(
        Role.LEFT, f"chain {below} {scale(below.value)}"
    )
    text = f"{candidate}: {terms} = {scale(candidate.value)}. "
    if not old:
        return (
            text
            + f"{tint(Role.NEW, 'The first chain')} from {rule.lhs} down to {candidate.categories[-1]}."
        )
    if kept:
        return (
            text + f"{tint(Role.NEW, 'Better')} than {old} {scale(old.value)}, which it replaces."
        )
    cycle = " Going round a cycle never helps." * (rule.lhs in below.categories)
    return text + f"{tint(Role.REJECTED, 'No better')} than {scale(old.value)}.{cycle}"


def build(inputs: Inputs) -> typed.Scene:
    grammar = inputs.weighted("probability", "cost")
    scale, table = WeightFormat.of(grammar, inputs["scores"]), unary_closure.identity(grammar)
    if not (names := [X for X, _ in table]):
        raise CkyError(
            "This grammar has no unary rules, so there is nothing to close. Add one, such as NP"
            " -> N."
        )
    limits.check(len(names), MOST_CATEGORIES, "The closure table", "categories")
    scene = Scene(
        "Unary closure",
        legend={"left": "chain below", "new": "new or better", "rejected": "no better"},
    )
    rules = GrammarPanel(grammar, scale)

    def part(top: str, bottom: str) -> str:
        return f"u{names.index(top)}_{names.index(bottom)}"

    scene.step(
        "The table will hold the best chain of unary rules from each category (row) down to each"
        f" other (column). It starts with the chains of no rules, which have {scale.noun}"
        f" {scale(grammar.semiring.one)}."
    )
    for step in unary_closure.close(grammar, table):
        here = part(step.rule.lhs, step.candidate.categories[-1])
        between = " ".join(step.candidate.categories[1:-1])
        text = {
            here + "v": scale(step.candidate.value, 4),
            here + "c": between and f"via {between}",
        }
        scene.step(
            _caption(step, scale),
            text=text if step.kept else None,
            lit=rules.parts(step.rule),
            left=[part(step.below.categories[0], step.below.categories[-1])],
            new=[here] * step.kept,
            rejected=[here] * (not step.kept),
        )
    cells = [
        [
            cell(
                el(
                    "div",
                    scale(grammar.semiring.one) if X == Y else "\xa0",
                    part=part(X, Y) + "v",
                    style="min-width:4.6em",
                ),
                el("small", "", part=part(X, Y) + "c"),
                "\xa0",
                part=part(X, Y),
            )
            for Y in names
        ]
        for X in names
    ]
    scene.panel(
        "closure",
        "Best chains: from the row's category down to the column's",
        grid(cells, names, names),
    )
    scene.panel("tree", "Tree", el("p.dim", "The tree comes once the table is full."), "side", 1.8)
    scene.add(rules.panel())
    _put_back(scene, CkyOutcome(grammar, inputs.short_sentence))
    return scene.finish()


def _put_back(scene: Scene, outcome: CkyOutcome) -> None:
    if not outcome.first:
        scene.notes.append(
            Note("Type a sentence that parses, to see the chains put back into its tree.")
        )
        return
    scene.trees["tree"] = tree = outcome.first[0]
    skipped: list[list[str]] = []
    short = collapsed(tree, skipped)
    inner: set[Path] = {
        path
        for path, node in nodes(tree)
        if path and _is_unary(node) and _is_unary(tree[path[:-1]])
    }
    scene.step(
        "With the closed table, CKY needs one unary step in each cell and no loop. Its tree has"
        " only the two ends of each chain.",
        draw={"tree": scene.drawing(draw_tree, short)},
    )
    chains = listed(dict.fromkeys(" → ".join(chain) for chain in skipped))
    text = (
        "The table remembers each chain, so the skipped nodes can be put back:"
        f" {tint(Role.NEW, chains)}."
        if chains
        else "No chain in this tree has more than one rule, so there is nothing to put back."
    )
    scene.step(
        text,
        draw={"tree": scene.drawing(draw_tree, tree, lambda path, _: "m-new" * (path in inner))},
    )


CLOSURE = View(
    "closure",
    "Probability",
    "Unary closure",
    "Work out the best chain of unary rules between any two categories once, before any sentence is"
    " parsed.",
    build,
    PARSING,
    (SCORES,),
)
