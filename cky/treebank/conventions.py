"""EVALB's conventions: what PARSEVAL leaves out of a tree, and what it takes to be the same."""

from dataclasses import dataclass, field

from cky.errors import fault

PUNCTUATION = frozenset({",", ":", "``", "''", "."})
WRAPPERS = frozenset({"TOP", "ROOT", "-NONE-"})
QUOTED_EVALB_CHARACTERS = 40  # characters of a faulty EVALB setting that a message quotes


@dataclass
class Conventions:
    """The defaults are those of COLLINS.prm, with ROOT deleted as TOP is."""

    labelled: bool = True
    deleted: frozenset[str] = WRAPPERS | PUNCTUATION  # a deleted tag takes its word with it
    not_in_length: frozenset[str] = frozenset({"-NONE-"})
    same_label: dict[str, str] = field(default_factory=lambda: {"PRT": "ADVP"})
    same_word: dict[str, str] = field(default_factory=dict)
    cutoff: int = 40  # sentences up to this length are also summed up on their own


COLLINS = Conventions()
WITH_PUNCTUATION = Conventions(deleted=WRAPPERS)


def read_conventions(text: str, name: str = "") -> Conventions:
    """An EVALB .prm file."""
    conventions = Conventions(deleted=frozenset(), not_in_length=frozenset(), same_label={})
    for number, line in enumerate(text.split("\n"), 1):
        match line.split():
            case ["LABELED", "0" | "1" as flag]:
                conventions.labelled = flag == "1"
            case ["CUTOFF_LEN", length] if length.isdecimal():
                conventions.cutoff = int(length)
            case ["DELETE_LABEL", label]:
                conventions.deleted |= {label}
            case ["DELETE_LABEL_FOR_LENGTH", label]:
                conventions.not_in_length |= {label}
            case ["EQ_LABEL", first, second]:
                conventions.same_label[second] = conventions.same_label.get(first, first)
            case ["EQ_WORD", first, second]:
                conventions.same_word[second] = conventions.same_word.get(first, first)
            case [] | ["DEBUG" | "MAX_ERROR" | "QUOTE_LABEL", _]:
                pass
            case [first, *_] if not first.startswith("#"):
                problem = f"“{line.strip()[:QUOTED_EVALB_CHARACTERS]}” is not an EVALB setting."
                raise fault(number, problem, "Write one such as DELETE_LABEL TOP.", name)
    return conventions
