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
from cky.grammar.sentence import read_sentence
from cky.parsers.algorithms import Options, check_algorithm, run
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.support.files import write_file

if TYPE_CHECKING:
    import pandas

    from cky.scene.scene import Scene

GrammarLike: TypeAlias = Grammar | nltk.CFG | str | PathLike[str]


class Tree(nltk.Tree):
    """An nltk.Tree that a notebook can draw with no further package."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, nltk.Tree) and (self.label(), list(self)) == (
            other.label(),
            list(other),
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _repr_svg_(self) -> str:
        from cky.teaching.exports import tree_picture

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
        """The exact number of trees, or math.inf."""
        return self._outcome.count

    @property
    def best(self) -> float | None:
        """The best probability or the lowest cost."""
        return self._outcome.weight(self._outcome.best_value)

    @property
    def log_best(self) -> float | None:
        return self._outcome.best_value if self._outcome.grammar.weights == "probability" else None

    @property
    def total(self) -> float | None:
        """The sum of the trees' probabilities."""
        return self._outcome.weight(self._outcome.log_total)

    def trees(self, k: int = 1) -> list[nltk.Tree]:
        """Up to k trees, best first."""
        return [Tree(tree.label(), list(tree)) for tree, _ in self._outcome.trees(k)]

    def chart(self) -> "pandas.DataFrame":
        """The CKY chart. `chart().loc[i, j]` maps each category over [i,j] to its best weight."""
        import pandas

        outcome, n = self._cky(), len(self.tokens)
        chart = outcome.chart()
        cells = [
            [
                (
                    {
                        a: outcome.weight(v)
                        for a, v in chart.cell(i, j).items()
                        if isinstance(a, str)
                    }
                    if i < j
                    else ""
                )
                for j in range(1, n + 1)
            ]
            for i in range(n)
        ]
        return pandas.DataFrame(
            cells, pandas.RangeIndex(n, name="start"), pandas.RangeIndex(1, n + 1, name="end")
        )

    def to_dict(self, k: int = 1) -> dict[str, Any]:
        """What `cky parse --json --trees K` prints."""
        return self._outcome.record(k)

    def _cky(self) -> CkyOutcome:
        outcome = self._outcome
        return (
            outcome
            if isinstance(outcome, CkyOutcome)
            else CkyOutcome(outcome.grammar, outcome.sentence)
        )

    def __repr__(self) -> str:
        from cky.views.verdict import verdict

        return f"<Parse of {' '.join(self.tokens)!r}: {verdict(self._outcome)}>"

    def _repr_html_(self) -> str:
        from cky.player.bundle import framed
        from cky.scene.chart_table import ChartLayout
        from cky.views.cky.result import result_scene

        short = len(self.tokens) <= limits.STEPPED_WORDS
        return framed(result_scene(self._outcome, "", ChartLayout(self.tokens) if short else None))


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


def _grammar(source: GrammarLike) -> Grammar:
    if isinstance(source, nltk.grammar.FeatureGrammar):
        raise CkyError("This is a feature grammar, and CKY Lab reads context-free grammars only.")
    if isinstance(source, nltk.CFG):
        return from_nltk(source)
    if isinstance(source, PathLike):
        return load_grammar(Path(source))
    if isinstance(source, str):
        if re.fullmatch(r"[^\s>→]+\.(cfg|pcfg|gr|jff|txt)", source):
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
    rules = _grammar(grammar).starting_at(start)
    return Parse(run(algorithm, rules, read_sentence(sentence, rules), Options(max_steps)))


def trace(
    grammar: GrammarLike,
    sentence: str | Sequence[str],
    *,
    algorithm: str = "cky",
    start: str | None = None,
    max_steps: int = limits.SEARCH_STEPS,
) -> Trace:
    """The steps of a parser, with their captions."""
    from cky.teaching.tracing import traced

    check_algorithm(algorithm)
    return Trace(
        traced(_grammar(grammar).starting_at(start), sentence, algorithm, {"max_steps": max_steps})
    )


def to_cnf(grammar: GrammarLike) -> Grammar:
    """Chomsky normal form. Each sentence keeps its total probability or lowest cost."""
    return cnf.to_cnf(_grammar(grammar))
