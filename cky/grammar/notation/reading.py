"""What came of reading a text: a grammar or its faults, and how each piece of it was taken."""

from collections.abc import Sequence
from dataclasses import dataclass

from cky.errors import GrammarError, Problem
from cky.grammar.model import Grammar
from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.spans import Alternative, Span, find_spans
from cky.support.caching import cached_property


@dataclass(frozen=True)
class Trail:
    """What the reader keeps of a short text, so that its spans can be found on request."""

    text: str
    raw: RawGrammar
    alternatives: list[Alternative]


@dataclass(frozen=True)
class Reading:
    grammar: Grammar | None
    problems: Sequence[Problem] = ()
    trail: Trail | None = None

    def checked(self) -> Grammar:
        """The grammar. A GrammarError lists every faulty line."""
        if not self.grammar:
            raise GrammarError(self.problems)
        return self.grammar

    @cached_property
    def spans(self) -> list[list[Span]]:
        """The spans of each line of the tidied text; no lines if the reader kept no trail."""
        if not self.trail:
            return []
        rules = self.grammar.rules if self.grammar else ()
        return find_spans(self.trail.text, self.trail.raw, self.trail.alternatives, rules)
