"""The errors that users see. Each says where, what and how to mend it."""

from collections.abc import Sequence
from dataclasses import dataclass

MOST_PROBLEMS_PRINTED = 20
LONGEST_QUOTED_LINE = 120


class CkyError(ValueError):
    """Input that CKY Lab cannot use. The message is written for the user."""


class LimitError(CkyError):
    """Input past one of the documented limits. The message names the limit."""


@dataclass(frozen=True)
class Problem:
    """One fault in a text. Lines and columns count from 1; 0 stands for the whole."""

    line: int
    message: str
    mend: str = ""
    column: int = 0
    source: str = ""

    def __str__(self) -> str:
        text = f"{self.message} {self.mend}".strip()
        where = f"line {self.line}" if self.line else ""
        if self.column:
            where += f", column {self.column}"
        if where:
            text = f"{where}: {text}"
        if self.source and len(self.source) <= LONGEST_QUOTED_LINE:
            text += "\n    " + self.source.replace("\t", " ")
            if self.column:
                text += "\n    " + "^".rjust(self.column)
        return text


class ReadError(CkyError):
    """A text that could not be read, with every fault found in it."""

    def __init__(self, problems: Sequence[Problem], name: str = "") -> None:
        super().__init__(problems, name)
        self.problems = tuple(problems)
        self.name = name

    def __str__(self) -> str:
        prefix = f"{self.name}: " if self.name else ""
        lines = [f"{prefix}{problem}" for problem in self.problems[:MOST_PROBLEMS_PRINTED]]
        if len(self.problems) > len(lines):
            lines.append(f"… and {len(self.problems) - len(lines)} more.")
        return "\n".join(lines)


class GrammarError(ReadError):
    """A grammar that could not be read."""


def fault(line: int, message: str, mend: str = "", name: str = "") -> ReadError:
    """A ReadError with a single problem."""
    return ReadError([Problem(line, message, mend)], name)
