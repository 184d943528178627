"""The same sentences, parsed by a plain grammar and by one with head words."""

from functools import partial

from nltk import Tree

from cky import limits
from cky.errors import CkyError
from cky.scene.marks import Role
from cky.scene.markup import Html, el, side_by_side, tint
from cky.scene.panel import Drawings, Panel
from cky.scene.scene import Scene
from cky.scene.step import Step
from cky.scene.tree_drawing import draw_tree
from cky.scene.view import Field, Inputs, View
from cky.support.trees import Path
from cky.support.wording import counted, listed, quoted
from cky.treebank.attachment import (
    BestParses,
    attachments,
    is_in_treebank,
    is_pp,
    parse_plain_and_lexicalised,
)
from cky.views.treebanks.fields import TREEBANK, read_treebank
from cky.views.treebanks.rule_table import probability_table

SENTENCES = Field(
    "contrasts",
    "Sentences to parse, one a line",
    "kids saw birds with fish .\nkids saw birds with binoculars .",
    lines=3,
)


def build(inputs: Inputs) -> Scene:
    treebank = read_treebank(inputs)
    lines = [line for line in inputs.text(SENTENCES).split("\n") if line.strip()]
    if not lines:
        raise CkyError("Type one to three sentences to parse.")
    sentences = lines[: limits.CONTRASTED_SENTENCES]
    plain, lexicalised = parse_plain_and_lexicalised(treebank, sentences, inputs.progress)
    about_plain = (
        f"The plain grammar, of {counted(len(plain.grammar.rules), 'rule')}, attaches phrases by"
        " their categories alone."
    )
    about_lexicalised = (
        f"The lexicalised grammar, of {counted(len(lexicalised.grammar.rules), 'rule')}, knows"
        " which heads it has seen together, and backs off for others."
    )
    drawings = Drawings()
    return Scene(
        "Head words",
        [
            Panel("trees", "Best parses"),
            Panel("rules", "The rules that attach each PP", share=0, fit=False),
        ],
        [_step(about_plain, plain, drawings), _step(about_lexicalised, lexicalised, drawings)],
        drawings,
        stacked=True,
        summary=_summary(len(lines), len(sentences), plain, treebank),
        files={"lexicalised.cfg": partial(str, lexicalised.grammar)},
    )


def _summary(typed: int, parsed: int, plain: BestParses, treebank: list[Tree]) -> str:
    notes = []
    if parsed < typed:
        notes.append(f"only the first {parsed} of {typed:,} sentences are parsed")
    seen = sum(is_in_treebank(tree, treebank) for tree in plain.trees)
    if seen:
        notes.append(f"{counted(seen, 'sentence is', 'sentences are')} in the training trees")
    return "; ".join(notes)


def _step(about_grammar: str, parses: BestParses, drawings: Drawings) -> Step:
    findings = [_attachments_in_words(tree) for tree in parses.trees]
    findings += [f"{quoted(sentence.strip())} has no parse" for sentence in parses.failures]
    return Step(
        f"{about_grammar} Here {tint(Role.NEW, '; '.join(findings))}.",
        draw={
            "trees": drawings.add(partial(_draw_parses, parses.with_heads)),
            "rules": drawings.add(partial(probability_table, parses.pp_rules)),
        },
    )


def _attachments_in_words(tree: Tree) -> str:
    phrases = [
        f"{quoted(' '.join(words))} attaches to the {parent}" for words, parent in attachments(tree)
    ]
    return listed(phrases) or "no PP is attached"


def _draw_parses(trees: list[Tree]) -> Html:
    if not trees:
        return el("p", "No parse.")
    return side_by_side(*(draw_tree(tree, _mark_pp) for tree in trees))


def _mark_pp(path: Path, node: Tree | str) -> str:
    return "m-new" if is_pp(node) else ""


VIEW = View(
    "lexicalise",
    "Treebanks",
    "Parse with head words",
    "With head words in its categories, a grammar can attach a phrase according to the words"
    " in it.",
    build,
    (SENTENCES, TREEBANK),
)
