"""Reading a tree: its root, children and leaves, what each label means, and its brackets."""

from cky.scene.marks import Marks, Role
from cky.scene.markup import el, plain, row, table, tint, words
from cky.scene.panel import Panel
from cky.scene.question import GiveCategories, Question
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree, part
from cky.support.trees import Path, brackets, is_tag, nodes, spans
from cky.support.wording import counted, listed, quoted
from cky.views.first_steps.example import Example, example_view
from cky.views.first_steps.labels import MEANINGS


def explain(example: Example) -> Scene:
    tree = example.tree
    found = spans(tree)
    tags = [path for path, node in nodes(tree) if is_tag(node)]
    first: dict[str, Path] = {}  # each label's first node; parts of speech come first
    for path in [*tags, *sorted(found, key=lambda path: found[path].end - found[path].start)]:
        first.setdefault(found[path].label, path)
    steps = [
        Step(
            "A tree is drawn upside down. Each label is a node, and stands for the words below"
            " it. Lines join a node to its parts."
        ),
        _root_step(example),
        _children_step(example),
        _leaves_step(example, tags),
        *(_label_step(example, path, f"label{k}") for k, path in enumerate(first.values())),
        _brackets_step(example),
    ]
    rows = [
        row((el("b", label), MEANINGS.get(label, ("a category",))[0]), f"label{k}", later=True)
        for k, label in enumerate(first)
    ]
    panels = [
        example.words_panel(),
        Panel("tree", "Tree", draw_tree(tree), share=2),
        Panel("labels", "Labels", table(("Label", "Stands for"), rows)),
    ]
    summary = f"a tree with {counted(len(found), 'labelled node')}"
    return Scene("Reading a tree", panels, steps, summary=summary, trees={"tree": tree})


def _root_step(example: Example) -> Step:
    label = tint(Role.CURRENT, example.tree.label())
    caption = f"The node at the top, {label}, is the root. It covers the whole sentence."
    answer = example.pick_node([()], lambda path, bracket: "That node has another above it.")
    prompt = f"Pick the root of the tree of {example.sentence}."
    marks = Marks(current=[part(()), *words(0, len(example.tokens))])
    return Step(caption, marks, questions=[Question(prompt, answer, plain(caption))])


def _children_step(example: Example) -> Step:
    tree = example.tree
    names = [quoted(child) if isinstance(child, str) else child.label() for child in tree]
    caption = (
        f"The nodes just below a node are its children, and it is their parent. {tree.label()}"
        f" has {tint(Role.NEW, listed(names))}. A parent with its children is one use of a rule."
    )
    children = [part((k,)) for k in range(len(tree))]
    return Step(caption, Marks(current=[part(())], new=children))


def _leaves_step(example: Example, tags: list[Path]) -> Step:
    leaves = [part(path) for path, node in nodes(example.tree) if isinstance(node, str)]
    caption = (
        f"The words at the bottom are the {tint(Role.NEW, 'leaves')}: from left to right, they"
        " spell the sentence. A label directly above a single word is that word's"
        f" {tint(Role.CURRENT, 'part of speech')}."
    )
    found = spans(example.tree)
    labels = dict.fromkeys(found[path].label for path in tags)
    why = "That label is never directly above a single word here."
    why_not = {bracket.label: why for bracket in found.values() if bracket.label not in labels}
    prompt = f"In the tree of {example.sentence}, which labels stand directly above one word?"
    explanation = f"The parts of speech are {listed(labels)}."
    questions = [Question(prompt, GiveCategories(labels, why_not), explanation)] if tags else []
    marks = Marks(current=[part(path) for path in tags], new=leaves)
    return Step(caption, marks, questions=questions)


def _label_step(example: Example, path: Path, row_part: str) -> Step:
    found = spans(example.tree)
    label = found[path].label
    same = {at: bracket for at, bracket in found.items() if bracket.label == label}
    covered = listed(dict.fromkeys(map(example.text, same.values())), 4)
    meaning = "is a category of this grammar"
    questions = []
    if label in MEANINGS:
        name, gloss = MEANINGS[label]
        meaning = f"stands for {name}: {gloss}"
        right = [at for at, b in found.items() if MEANINGS.get(b.label) == MEANINGS[label]]
        answer = example.pick_node(right, lambda at, bracket: _what_it_is(bracket.label))
        prompt = f"In the tree of {example.sentence}, pick any {name}."
        questions = [Question(prompt, answer, f"{label} stands for {name}.")]
    caption = f"{tint(Role.CURRENT, label)} {meaning}. Here it covers {covered}."
    marked = [word for bracket in same.values() for word in words(bracket.start, bracket.end)]
    marks = Marks(current=[*map(part, same), *dict.fromkeys(marked)], lit=[row_part])
    return Step(caption, marks, show=[row_part], questions=questions)


def _what_it_is(label: str) -> str:
    return f"{label} stands for {MEANINGS[label][0]}." if label in MEANINGS else f"That is {label}."


def _brackets_step(example: Example) -> Step:
    """The smallest node that has more than a word below it serves as the example."""
    inner = [(p, n) for p, n in nodes(example.tree) if not isinstance(n, str) and len(n) > 1]
    path, node = min(inner, key=lambda at: len(brackets(at[1])), default=((), example.tree))
    caption = (
        "On one line, a node is written in brackets: its label, and then its children. The marked"
        f" node is {tint(Role.CURRENT, brackets(node))}."
    )
    return Step(caption, Marks(current=[part((*path, *below)) for below, _ in nodes(node)]))


READ_TREE = example_view(
    "read-tree",
    "Reading a tree",
    "The root, the children and the leaves, and what each label stands for.",
    explain,
)
