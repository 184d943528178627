"""`cky table`."""

from cky.cli.arguments import Arguments, Commands, add_command, add_start_symbol
from cky.cli.files import open_grammar
from cky.cli.output import json_line, note, print_table, show
from cky.grammar.model import Word
from cky.parsers.tables.classes import parse_table
from cky.parsers.tables.examples import Examples, Explanation
from cky.parsers.tables.first_follow import Lookahead
from cky.parsers.tables.lr import LrTable
from cky.parsers.tables.table import Kind, ParseTable, TableAction
from cky.support.json_types import Json, JsonObject
from cky.support.wording import counted
from cky.views.tables.conflict_captions import conflict_kind, explained
from cky.views.tables.table_text import table_text


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "table", run, "print a grammar's LL or LR table and conflicts")
    parser.add_argument("grammar", metavar="GRAMMAR")
    parser.add_argument("--kind", choices=[kind.value for kind in Kind], required=True)
    add_start_symbol(parser)
    parser.add_argument("--json", action="store_true")


def run(arguments: Arguments) -> None:
    grammar = open_grammar(arguments)
    table = parse_table(grammar, Kind(arguments.kind))
    if useless := len(grammar.rules) - len(table.grammar.rules):
        note(f"The table leaves out {counted(useless, 'rule')} that no sentence can use.")
    examples = Examples(table)
    explanations = [examples.explain(conflict) for conflict in table.conflicts()]
    if arguments.json:
        print(json_line(_record(table, explanations)))
    else:
        _print(table, explanations)


def _print(table: ParseTable, explanations: list[Explanation]) -> None:
    for number, rule in enumerate(table.grammar.rules, 1):
        show(f"{number:>3}  {rule}")
    print()
    print_table(*table_text(table))
    for explanation in explanations:
        print()
        show("\n  ".join(explained(explanation)))
    print()
    if explanations:
        show(
            f"The grammar is not {table.kind.title_text}: {counted(len(explanations), 'conflict')}."
        )
    else:
        show(f"The grammar is {table.kind.title_text}.")


def _record(table: ParseTable, explanations: list[Explanation]) -> JsonObject:
    cells = [(row, word) for row in table.rows for word in table.sets.lookaheads]
    record: JsonObject = {
        "kind": table.kind.value,
        "rules": [str(rule) for rule in table.grammar.rules],
        "cells": [
            {"row": row, "next": _word(word), "actions": _actions(table, table.actions(row, word))}
            for row, word in cells
            if (row, word) in table.cells
        ],
        "conflicts": [_conflict(table, explanation) for explanation in explanations],
    }
    if isinstance(table, LrTable):
        record["states"] = [
            {
                "items": [str(item) for item in state.items],
                "goto": {A: target for A, target in state.goto.items() if isinstance(A, str)},
            }
            for state in table.automaton.states
        ]
    return record


def _conflict(table: ParseTable, explanation: Explanation) -> JsonObject:
    row, lookaheads, actions = explanation.conflict
    example = explanation.example
    return {
        "kind": conflict_kind(actions),
        "row": row,
        "next": [_word(lookahead) for lookahead in lookaheads],
        "actions": _actions(table, actions),
        "sentence": " ".join(example.words) if example else None,
        "position": len(example.before) if example else None,
        "explanation": " ".join(explained(explanation)),
    }


def _actions(table: ParseTable, actions: tuple[TableAction, ...]) -> Json:
    return [
        {
            "op": action.verb.value,
            "rule": table.rule_number(action.rule) or None,
            "to": action.state,
        }
        for action in actions
    ]


def _word(lookahead: Lookahead) -> str | None:
    """The end of the input is null, since $ may be a word."""
    return lookahead.text if isinstance(lookahead, Word) else None
