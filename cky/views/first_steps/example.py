"""A short sentence with its best tree, which is what most of these views explain."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from nltk import Tree

from cky.parsers.outcome import CkyOutcome
from cky.scene.markup import el
from cky.scene.panel import Panel, Place
from cky.scene.question import Option, Pick
from cky.scene.scene import Scene
from cky.scene.tree_drawing import part
from cky.scene.view import PARSING, Inputs, View
from cky.support.trees import Bracket, Path, spans
from cky.support.wording import quoted
from cky.views.cky.result import result_scene
from cky.views.suiting import is_quick_to_parse
from cky.views.verdict import with_start_actions

TOPIC = "First steps"
EXPLAINED_WORDS = 20  # words of a sentence in the views of the first steps
EXPLAINED_NODES = 150  # nodes of a tree in the views of the first steps
WRONG_SIZE = (
    f"This view explains a sentence of 1 to {EXPLAINED_WORDS} words, whose tree has at most"
    f" {EXPLAINED_NODES} nodes."
)


class Example(NamedTuple):
    outcome: CkyOutcome
    tree: Tree

    @property
    def tokens(self) -> tuple[str, ...]:
        return self.outcome.sentence.tokens

    @property
    def sentence(self) -> str:
        return quoted(" ".join(self.tokens))

    def text(self, bracket: Bracket) -> str:
        """The bracket's words, in quotes."""
        return quoted(" ".join(self.tokens[bracket.start : bracket.end]) or "ε")

    def named(self, bracket: Bracket) -> str:
        return f"{bracket.label} over {self.text(bracket)}"

    def pick_node(self, right: Collection[Path], why: Callable[[Path, Bracket], str]) -> Pick:
        """A choice among the tree's nodes. `why` says what is wrong with each of the others."""
        options = {}
        for path, bracket in spans(self.tree).items():
            reason = "" if path in right else why(path, bracket)
            options[part(path)] = Option(self.named(bracket), path in right, reason)
        return Pick(options)

    def words_panel(self) -> Panel:
        """The sentence without fence posts, which a newcomer has not met yet."""
        words = [el("span.word", el("bdi", w), part=f"w{i}") for i, w in enumerate(self.tokens)]
        return Panel("sentence", "Sentence", el("div.sentence", words), Place.TOP)


def example_view(name: str, title: str, about: str, explain: Callable[[Example], Scene]) -> View:
    """A view that explains the example, or says why there is none."""

    def build(inputs: Inputs) -> Scene:
        outcome = CkyOutcome(inputs.grammar, inputs.sentence)
        if example := _example(outcome):
            return explain(example)
        scene = result_scene(outcome, WRONG_SIZE if outcome.accepted else "")
        return with_start_actions(scene, outcome, inputs)

    return View(name, TOPIC, title, about, build, PARSING, suits=_suits)


def _example(outcome: CkyOutcome) -> Example | None:
    if not 0 < len(outcome.sentence.words) <= EXPLAINED_WORDS or not outcome.accepted:
        return None
    [(tree, _)] = outcome.trees(1)
    return Example(outcome, tree) if len(spans(tree)) <= EXPLAINED_NODES else None


def _suits(inputs: Inputs) -> bool:
    if not is_quick_to_parse(inputs.grammar, inputs.sentence):
        return False
    return _example(CkyOutcome(inputs.grammar, inputs.sentence)) is not None
