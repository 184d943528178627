"""Lookaheads in captions and panels, and the note on rules that were left out."""

from collections.abc import Iterable, Sequence

from cky.grammar.model import Grammar
from cky.parsers.tables.first_follow import Lookahead, Sets
from cky.scene.scene import Note
from cky.support.wording import counted, listed
from cky.views.tables.conflict_captions import lookahead_name
from cky.views.tables.table_text import column_heading

WORDS_NAMED = 6
RULES_NAMED = 3


def named(lookaheads: Iterable[Lookahead], last: str = "and") -> str:
    """For a caption: “+”, “)” and the end ($)."""
    return listed(map(lookahead_name, lookaheads), WORDS_NAMED, last)


def spaced(lookaheads: Iterable[Lookahead]) -> str:
    return " ".join(map(column_heading, lookaheads))


def shortened(lookaheads: Sequence[Lookahead], characters: int) -> str:
    """For a panel: as many as fit, and one at least."""
    count = 1
    while count < len(lookaheads) and len(spaced(lookaheads[: count + 1])) <= characters:
        count += 1
    return spaced(lookaheads[:count]) + (" …" if count < len(lookaheads) else "")


def useless_notes(grammar: Grammar, sets: Sets) -> list[Note]:
    useful = set(sets.grammar.rules)
    useless = [rule for rule in grammar.rules if rule not in useful]
    if not useless:
        return []
    left_out = counted(len(useless), "useless rule is", "useless rules are")
    return [Note(f"{left_out} left out, as no parse can use {listed(useless, RULES_NAMED, 'or')}.")]
