"""A grammar while it is being read: rules of tokens, whose meaning is not settled yet."""

from dataclasses import dataclass, field

from cky import limits
from cky.errors import Problem
from cky.grammar.notation.tokens import Token
from cky.grammar.rule import Symbol

Meaning = tuple[Token, list[Symbol]]  # a token, and the symbols that it stands for


@dataclass
class RawRule:
    lhs: Token
    rhs: list[Token]
    line: int
    weight: Token | None = None


@dataclass
class RawGrammar:
    rules: list[RawRule] = field(default_factory=list)
    directives: dict[str, list[Token]] = field(default_factory=dict)  # name -> arguments
    problems: list[Problem] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)  # by kind, so each is said once
    warnings: dict[str, str] = field(default_factory=dict)  # likewise
    exact: bool = False  # has the notation settled every symbol, so that nothing is guessed?
    has_rule_lines: bool = False  # is it lines with arrows, in which all else is ignored?
    marks_categories: bool = False  # as BNF does with <angle brackets>, and JFLAP with capitals
    usual_starts: tuple[str, ...] = ("ROOT", "TOP", "S")
    starts_with_first_rule: bool = False  # as in NLTK, even if it cannot reach a usual start
    keeps_best_repeat: bool = False  # may a rule be repeated with another probability, as in NLTK?

    def categories(self) -> set[str]:
        """Those that have rules or are declared."""
        declared = self.directives.get("categories", [])
        return {rule.lhs.text for rule in self.rules} | {token.text for token in declared}

    def directive(self, name: str) -> str:
        """The directive's first argument, or "" if the grammar does not have it."""
        return self.directives[name][0].text if name in self.directives else ""

    def add_note(self, kind: str, line: int, text: str) -> None:
        """Tell the user of a guess. Line 0 stands for the whole grammar."""
        self.notes.setdefault(kind, f"Line {line}: {text}" if line else text)

    def add_warning(self, kind: str, line: int, text: str) -> None:
        """Tell the user of a sign that the text leaves in doubt, and of the other reading."""
        self.warnings.setdefault(kind, f"{text} (Line {line}.)" if line else text)

    def note_blank_alternative(self, rule: RawRule) -> None:
        note = (
            f"{rule.lhs.text} has an alternative with nothing in it, so it can be empty."
            " If that is not meant, remove it."
        )
        self.add_note("blank", rule.line, note)


def check_rule_count(count: int) -> None:
    limits.check(count, limits.RULES, "The grammar", "rules")
