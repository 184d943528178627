"""A conflict in words, for the page and the command line."""

from collections.abc import Sequence

from cky import limits
from cky.grammar.model import Word, spell
from cky.parsers.tables.examples import Example, Explanation
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.table import Conflict, Row, TableAction, Verb
from cky.support.wording import listed, quoted

LOOKAHEADS_NAMED = 4


def lookahead_name(lookahead: Lookahead) -> str:
    return quoted(lookahead) if isinstance(lookahead, Word) else "the end ($)"


def row_name(row: Row) -> str:
    return f"state {row}" if isinstance(row, int) else f"row {row}"


def conflict_kind(actions: Sequence[TableAction]) -> str:
    """Such as "shift-reduce". Accepting is reducing by the added start rule."""
    verbs = {action.verb for action in actions}
    if Verb.EXPAND in verbs:
        return "prediction"
    return "shift-reduce" if Verb.SHIFT in verbs else "reduce-reduce"


def choice(conflict: Conflict) -> str:
    """Where the conflict is, and between what."""
    words = listed(map(lookahead_name, conflict.lookaheads), LOOKAHEADS_NAMED, "or")
    return (
        f"A {conflict_kind(conflict.actions)} conflict in {row_name(conflict.row)}, before {words}:"
        f" {listed(conflict.actions, last='or')}."
    )


def dotted(example: Example) -> str:
    """The words, with a dot where the parser must choose."""
    if not example.words:
        return "the empty sentence"
    return quoted(spell([*example.before, "•", *example.after]))


def running_into(explanation: Explanation) -> str:
    example = explanation.example
    if example is None:
        return f"It takes more than {limits.PARSED_WORDS} words to run into it."
    caption = f"The example {dotted(example)} runs into it at the dot"
    if not example.words:
        caption = "The empty sentence runs into it"
    if not explanation.is_met_first:
        caption += ", if the parser gets past an earlier conflict"
    return f"{caption}."


def need(action: TableAction, example: Example | None) -> str:
    """In which sentence the action is the right one."""
    if example is None:
        return f"To {action} there is right in no sentence of up to {limits.PARSED_WORDS} words."
    return f"To {action} is right in {dotted(example)}."


def explained(explanation: Explanation) -> list[str]:
    needs = [need(action, example) for action, example in explanation.needed_in.items()]
    return [choice(explanation.conflict), running_into(explanation), *needs]
