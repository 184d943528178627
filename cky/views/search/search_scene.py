"""Scenes of the four search parsers: a table or a search tree, beside what has been built."""

from typing import Any

from nltk import Tree

from cky import limits
from cky.grammar.model import spell
from cky.parsers.algorithms import BACKTRACKING, Options, SearchOutcome
from cky.parsers.outcome import CkyOutcome
from cky.parsers.search.recursive_descent import RecursiveDescent
from cky.parsers.search.search import SearchSpace, State, Step, path_to
from cky.scene import scene as typed
from cky.scene.grammar_panel import GrammarPanel
from cky.scene.legacy import Scene
from cky.scene.markup import Html, el, join, pseudocode, sentence_strip, tint, words
from cky.scene.outline import Outline
from cky.scene.scene import Action, Note
from cky.scene.setting import Setting
from cky.scene.step import Role
from cky.scene.tree_drawing import draw_trees
from cky.scene.view import PARSING, Inputs, View
from cky.scene.weight_format import WeightFormat
from cky.support.trees import Path, nodes
from cky.support.wording import counted
from cky.views.cky.result import TOO_LONG, result_scene
from cky.views.search import search_captions
from cky.views.verdict import unknown_words, verdict, why_no_parse

FURTHER = Setting("further", "Go on to further parses", False)
GREEDY = Setting("greedy", "Greedy: never backtrack", False)
STRATEGY = Setting(
    "strategy",
    "Search",
    "depth-first",
    {s: s.capitalize() for s in ("depth-first", "breadth-first", "best-first")},
)
MAX_STEPS = Setting(
    "max_steps",
    "Stop after this many steps",
    limits.SEARCH_STEPS,
    bounds=(1, limits.MOST_SEARCH_STEPS),
    advanced=True,
)
MOST_POINTS_SHOWN = 12


def draw_state(space: SearchSpace, state: State, waiting_words: bool = False) -> Html:
    """The partial tree with its open ends, or the stack as a row of subtrees."""
    trees = space.trees(state)
    if isinstance(space, RecursiveDescent):
        ends = [
            (path, node)
            for path, node in nodes(trees[0])
            if node != "" and (isinstance(node, str) or not len(node))
        ]
        pending = [path for path, _ in ends[state.position :]]

        def classes(path: Path, node: Tree | str) -> str:
            return "m-current" if pending[:1] == [path] else "faint" if path in pending else ""

        return draw_trees(trees, classes, open_ends=True)
    if waiting_words:
        trees = trees + list(space.words[state.position :])
    return draw_trees(trees) if trees else el("p.dim", "The stack is empty.")


def state_row(space: SearchSpace, state: State) -> tuple[str, str]:
    return " ".join(map(str, state.symbols)), " ".join(space.words[state.position :])


class SearchScene:
    def __init__(self, inputs: Inputs) -> None:
        self.name, names = inputs.view.name, [setting.name for setting in inputs.view.settings]
        chosen = {
            name: inputs[name] for name in ("strategy", "greedy", "max_steps") if name in names
        }
        self.options = Options(first_only=not inputs["further"], **chosen)
        self.outcome = SearchOutcome(self.name, inputs.grammar, inputs.sentence, self.options)
        self.space, self.steps = self.outcome.space, self.outcome.steps
        self.top_down = isinstance(self.space, RecursiveDescent)
        self.tabled = self.name in BACKTRACKING
        self.rules = GrammarPanel(inputs.grammar)
        legend = {
            "current": "current",
            "left": "words used",
            "new": "parse",
            "rejected": "dead end",
        }
        self.scene = Scene(inputs.view.title, verdict(self.outcome), ("move", "dead end"), legend)

    def build(self) -> typed.Scene:
        scene, steps = self.scene, self.steps
        if len(self.space.words) > limits.STEPPED_WORDS:
            return result_scene(self.outcome, TOO_LONG)
        self._panels()
        key = {k for n, step in enumerate(steps) if step.parse for k in path_to(steps, n)}
        points: list[int] = []
        outline = (
            None
            if self.tabled
            else Outline(scene.drawings, [step.source for step in steps], self._node)
        )
        for number, step in enumerate(steps):
            op = f"B{step.source}" if step.move.op == "B" else step.move.op
            before = steps[number - 1] if number else step
            if step.move.op == "B":
                points.pop()
            elif number and len(before.choices) > 1 and not self.options.greedy and self.tabled:
                points.append(step.source or 0)
            more: dict[str, Any] = {
                "draw": {"tree": scene.drawing(draw_state, self.space, step.state, not self.tabled)}
            }
            if outline:
                more["draw"]["search"] = outline.page[number]
                more["show"] = [f"o{number}"]
            else:
                more["row"] = (number, op, *state_row(self.space, step.state))
                more["text"] = {"points": self._points(points)}
            here = f"row{number}" if self.tabled else f"o{number}"
            role = "new" if step.parse else "current" if step.choices else "rejected"
            more[role] = [here] + [f"row{step.source}"] * (step.move.op == "B")
            record = {
                "op": op,
                "stack": [str(s) for s in step.state.symbols],
                "input": list(self.space.words[step.state.position :]),
            }
            scene.step(
                self._caption(number, step),
                level=int(not step.choices or step.parse),
                line=step.move.op,
                key=number in key,
                left=words(0, step.state.position),
                lit=self.rules.parts(step.move.rule),
                record=record,
                **more,
            )
        self._finish()
        return scene.finish()

    def _points(self, points: list[int]) -> str:
        shown = ", ".join(map(str, points[-MOST_POINTS_SHOWN:]))
        return ("… " if len(points) > MOST_POINTS_SHOWN else "") + (shown or "none")

    def _caption(self, number: int, step: Step) -> str:
        start = self.space.grammar.start
        if step.source is None:
            text = (
                f"Start from {start}, and work down to the words."
                if self.top_down
                else f"Start from the words, and work up to {start}."
            )
        else:
            text = search_captions.made(self.space, step, self.steps[step.source].state)
            if not self.tabled and step.source != number - 1:
                text = f"Take up the state of step {step.source}. {text}"
        if self.options.strategy == "best-first" and self.space.grammar.weights != "none":
            scale = WeightFormat.of(self.space.grammar)
            text += f" Its {scale.noun} so far is {scale(step.state.value)}."
        if step.parse:
            return f"{text} {tint(Role.NEW, 'That is a parse')}: one {start} covers every word."
        if step.loop:
            return (
                f"{text} {tint(Role.REJECTED, 'A loop')}." if number < len(self.steps) - 1 else text
            )
        if not step.choices:
            return (
                f"{text} {tint(Role.REJECTED, 'Dead end')}:"
                f" {search_captions.dead_end(self.space, step.state)}."
            )
        return text + (
            search_captions.conflict(self.space, step) if self.name == "shift-reduce" else ""
        )

    def _node(self, number: int) -> Html:
        """One line of the search tree."""
        step = self.steps[number]
        done, symbols, rest = (
            self.space.words[: step.state.position],
            step.state.symbols,
            self.space.words[step.state.position :],
        )
        form = spell([*done, *symbols] if self.top_down else [*symbols, *rest])
        if step.parse or step.choices:
            return join(
                el("small", f"{number} "), form, el("b.t-new", " ✓ parse") if step.parse else ""
            )
        reason = "a loop" if step.loop else search_captions.dead_end(self.space, step.state)
        return join(el("small", f"{number} "), form, el("span.t-rejected", f" ✗ {reason}"))

    def _panels(self) -> None:
        scene = self.scene
        scene.panel("sentence", "Sentence", sentence_strip(self.outcome.sentence.tokens), "top")
        built = "Partial tree" if self.top_down else "Stack" if self.tabled else "Forest"
        if not self.tabled:
            scene.panel(
                "search",
                "Search tree: each state is indented under the one it came from",
                fit=False,
            )
            scene.panel("tree", built, place="side", share=1.7)
        else:
            top = "E expand, M match" if self.top_down else "S shift, R reduce"
            scene.log(
                f"{top}, Bn back to step n",
                ("Step", "Op.", "Subgoals" if self.top_down else "Stack", "Input"),
                1.25,
            )
            scene.panel("tree", built)
            scene.panel(
                "points",
                "Open backtrack points, by step",
                el("div", "none", part="points"),
                "side",
                0,
                fit=False,
            )
            scene.panel(
                "code",
                "Pseudocode",
                pseudocode(search_captions.CODE[self.name]),
                "side",
                0,
                fit=False,
            )
        scene.add(self.rules.panel())

    def _finish(self) -> None:
        scene, outcome = self.scene, self.outcome
        if outcome.accepted:
            scene.trees["tree"] = outcome.trees(1)[0][0]
        if outcome.stopped != "first":
            scene.steps[-1]["caption"] += " " + search_captions.ending(outcome)
        if outcome.stopped in ("loop", "limit"):
            scene.actions += [
                Action("Earley copes with this: try it", "earley"),
                Action("So does CKY", "cky"),
            ]
        if outcome.stopped == "greedy" and not outcome.accepted:
            scene.actions.append(Action("Allow backtracking", settings={"greedy": False}))
        exact = CkyOutcome(outcome.grammar, outcome.sentence)
        reasons = (
            why_no_parse(exact)
            if outcome.accepted is False
            else unknown_words(outcome.grammar, outcome.sentence)
        )
        scene.notes += [Note(reason, "warning") for reason in reasons]
        scene.summary += f", {counted(len(self.steps) - 1, 'move')}"


def _view(name: str, title: str, about: str, *settings: Setting) -> View:
    return View(
        name,
        "Search",
        title,
        about,
        lambda inputs: SearchScene(inputs).build(),
        PARSING,
        (*settings, FURTHER, MAX_STEPS),
    )


SEARCHES = (
    _view(
        "recursive-descent",
        "Recursive descent",
        "Guess a tree from the top, rule by rule, and backtrack when it disagrees with the words.",
    ),
    _view(
        "shift-reduce",
        "Shift-reduce",
        "Push words on a stack, reduce its top whenever a rule fits, and backtrack when stuck.",
        GREEDY,
    ),
    _view(
        "top-down",
        "Top-down search",
        "Every state is a tree that starts at the top, but most never fit the words.",
        STRATEGY,
    ),
    _view(
        "bottom-up",
        "Bottom-up search",
        "Every state fits the words, but most never become a sentence.",
        STRATEGY,
    ),
)
