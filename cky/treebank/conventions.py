"""EVALB's conventions: what PARSEVAL leaves out of a tree, and what it takes to be the same."""

from dataclasses import dataclass

from cky.errors import fault

PUNCTUATION = frozenset({",", ":", "``", "''", "."})
WRAPPERS = frozenset({"TOP", "ROOT", "-NONE-"})
QUOTE_WORDS = frozenset({"'", '"', "/"})  # the words to which QUOTE_LABEL applies
NO_BRACKET = "( )"  # labels the node that joins the pieces of a parse; no file can spell it
QUOTED_EVALB_CHARACTERS = 40  # characters of a faulty EVALB setting that a message quotes
LONGEST_NUMBER = 9  # digits in a setting

Pairs = frozenset[tuple[str, str]]


@dataclass
class Conventions:
    """The defaults are those of COLLINS.prm, but ROOT and an unlabelled bracket go as TOP does."""

    labelled: bool = True
    deleted: frozenset[str] = WRAPPERS | PUNCTUATION  # a deleted tag takes its word with it
    not_in_length: frozenset[str] = frozenset({"-NONE-"})
    quote_tags: frozenset[str] = frozenset()
    equal_labels: Pairs = frozenset({("ADVP", "PRT")})
    equal_words: Pairs = frozenset()
    cutoff: int = 40  # sentences up to this length are also summed up on their own
    empty_label_counts: bool = False

    def same_label(self, first: str, second: str) -> bool:
        return _same(first, second, self.equal_labels)

    def same_word(self, first: str, second: str) -> bool:
        return _same(first, second, self.equal_words)

    def scored_label(self, label: str) -> str | None:
        """A phrase's label without function tags and indices, or None if it does not count."""
        if label == NO_BRACKET:
            return None
        bare = label.replace("=", "-").partition("-")[0]
        if not bare and not self.empty_label_counts:
            return label if label and label not in self.deleted else None
        if any(self.same_label(bare, deleted) for deleted in self.deleted):
            return None
        return bare


def _same(first: str, second: str, pairs: Pairs) -> bool:
    """As in EVALB, A = B and B = C do not give A = C."""
    return first == second or (first, second) in pairs or (second, first) in pairs


COLLINS = Conventions()
WITH_PUNCTUATION = Conventions(deleted=WRAPPERS)


def read_conventions(text: str, name: str = "") -> Conventions:
    """An EVALB .prm file."""
    conventions = Conventions(
        deleted=frozenset(),
        not_in_length=frozenset(),
        equal_labels=frozenset(),
        empty_label_counts=True,
    )
    for number, line in enumerate(text.split("\n"), 1):
        match line.split():
            case ["LABELED", flag, *_] if _is_number(flag):
                conventions.labelled = int(flag) != 0
            case ["CUTOFF_LEN", length, *_] if _is_number(length):
                conventions.cutoff = int(length)
            case ["DELETE_LABEL", label]:
                conventions.deleted |= {label}
            case ["DELETE_LABEL_FOR_LENGTH", label]:
                conventions.not_in_length |= {label}
            case ["QUOTE_LABEL", label]:
                conventions.quote_tags |= {label}
            case ["EQ_LABEL", first, second]:
                conventions.equal_labels |= {(first, second)}
            case ["EQ_WORD", first, second]:
                conventions.equal_words |= {(first, second)}
            case [] | ["DEBUG" | "MAX_ERROR", _, *_]:
                pass
            case [first, *_] if not first.startswith("#"):
                problem = f"“{line.strip()[:QUOTED_EVALB_CHARACTERS]}” is not an EVALB setting."
                raise fault(number, problem, "Write one such as DELETE_LABEL TOP.", name)
    return conventions


def _is_number(text: str) -> bool:
    return text.isdecimal() and len(text) <= LONGEST_NUMBER
