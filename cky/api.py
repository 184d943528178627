"""The public functions and classes. See docs/api.md."""

import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import nltk

from cky import limits
from cky.errors import CkyError
from cky.grammar.model import Grammar
from cky.grammar.notation.from_nltk import from_nltk
from cky.grammar.notation.reader import load_grammar, read_grammar
from cky.grammar.rewrite import cnf
from cky.parsers.algorithms import check_algorithm, run
from cky.parsers.chart.frame import chart_frame
from cky.parsers.options import Options
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.parsers.splitting import read_for_parsing
from cky.support.deep_tree import DeepTree
from cky.support.files import write_file

if TYPE_CHECKING:
    import pandas

    from cky.scene.scene import Scene

GrammarLike: TypeAlias = Grammar | nltk.CFG | str | PathLike[str]
_FILE_NAME = r"[^\s>→]+\.(cfg|pcfg|fcfg|gr|jff|txt)"


class Tree(DeepTree):
    """An nltk.Tree of any depth, which a notebook can draw with no further package."""

    def _repr_svg_(self) -> str:
        from cky.teaching.exports.pictures import tree_picture

        return tree_picture(self, "svg").decode()


class Parse:
    """The result of `parse`. A figure that the algorithm or grammar does not give is None."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome

    @property
    def tokens(self) -> list[str]:
        return list(self._outcome.sentence.tokens)

    @property
    def accepted(self) -> bool | None:
        """None if a search stopped before it could tell."""
        return self._outcome.accepted

    @property
    def count(self) -> int | float | None:
        """The exact number of trees, or math.inf. Past the limits on counting, a LimitError."""
        return self._outcome.count

    @property
    def best(self) -> float | None:
        """The best probability or the lowest cost."""
        return self._outcome.weight(self._outcome.best_value)

    @property
    def log_best(self) -> float | None:
        """The natural log of the best probability."""
        return self._outcome.log_best

    @property
    def total(self) -> float | None:
        """The sum of the trees' probabilities."""
        return self._outcome.weight(self._outcome.log_total)

    def trees(self, k: int = 1) -> list[nltk.Tree]:
        """Up to k trees, best first."""
        return [Tree.convert(tree) for tree, _ in self._outcome.trees(k)]

    def chart(self) -> "pandas.DataFrame":
        """The CKY chart. `chart().loc[i, j]` maps each category over [i,j] to its best weight."""
        outcome = self._cky_outcome()
        chart = outcome.chart()

        def best_weights(i: int, j: int) -> dict[str, float | None]:
            return {
                label: outcome.weight(value)
                for label, value in chart.cell(i, j).items()
                if isinstance(label, str)
            }

        return chart_frame(len(self.tokens), best_weights)

    def to_dict(self, k: int = 1) -> dict[str, Any]:
        """What `cky parse --json --trees K` prints."""
        return self._outcome.record(k)

    def _cky_outcome(self) -> CkyOutcome:
        if isinstance(self._outcome, CkyOutcome):
            return self._outcome
        return CkyOutcome(self._outcome.grammar, self._outcome.sentence)

    def __repr__(self) -> str:
        from cky.views.verdict import verdict

        return f"<Parse of {' '.join(self.tokens)!r}: {verdict(self._outcome)}>"

    def _repr_html_(self) -> str:
        from cky.player.bundle import framed
        from cky.scene.chart_table import ChartLayout
        from cky.views.cky.result import result_scene

        layout = ChartLayout(self.tokens) if len(self.tokens) <= limits.STEPPED_WORDS else None
        return framed(result_scene(self._outcome, "", layout))


class Trace:
    """The result of `trace`. In a notebook it shows the player."""

    def __init__(self, scene: "Scene") -> None:
        self._scene = scene

    @property
    def steps(self) -> list[dict[str, Any]]:
        """What `cky trace --json` prints under "steps"."""
        return self._scene.trace()

    def save_html(self, path: str | PathLike[str]) -> None:
        """Write one file that plays the trace with no server and no network."""
        from cky.player.bundle import standalone

        write_file(Path(path), standalone(self._scene))

    def __repr__(self) -> str:
        return f"<Trace of {self._scene.title}: {len(self._scene.steps):,} steps>"

    def _repr_html_(self) -> str:
        from cky.player.bundle import framed

        return framed(self._scene)


def _as_grammar(source: GrammarLike) -> Grammar:
    if isinstance(source, nltk.CFG):
        return from_nltk(source)
    if isinstance(source, PathLike):
        return load_grammar(Path(source))
    if isinstance(source, str):
        if re.fullmatch(_FILE_NAME, source):
            raise CkyError(
                f"Text is read as a grammar. For the file, use load_grammar({source!r})."
            )
        return read_grammar(source)
    if not isinstance(source, Grammar):
        raise CkyError(
            f"A grammar is a Grammar, an nltk.CFG, a Path or text, not {type(source).__name__}."
        )
    return source


def parse(
    grammar: GrammarLike,
    sentence: str | Sequence[str],
    *,
    algorithm: str = "cky",
    start: str | None = None,
    max_steps: int = limits.SEARCH_STEPS,
) -> Parse:
    """Parse a sentence, given as text or as a list of words."""
    model = _as_grammar(grammar).starting_at(start)
    words = read_for_parsing(sentence, model)
    return Parse(run(algorithm, model, words, Options(max_steps)))


def trace(
    grammar: GrammarLike,
    sentence: str | Sequence[str],
    *,
    algorithm: str = "cky",
    start: str | None = None,
    max_steps: int = limits.SEARCH_STEPS,
) -> Trace:
    """The steps of a parser, with their captions."""
    from cky.teaching.tracing import parser_scene

    check_algorithm(algorithm)
    model = _as_grammar(grammar).starting_at(start)
    return Trace(parser_scene(model, sentence, algorithm, {"max_steps": max_steps}))


def to_cnf(grammar: GrammarLike) -> Grammar:
    """Chomsky normal form. Each sentence keeps its total probability or lowest cost."""
    return cnf.to_cnf(_as_grammar(grammar))
