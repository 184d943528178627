"""How a command declares itself and its arguments, and what it returns."""

import argparse
from collections.abc import Callable
from enum import IntEnum
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
Arguments = argparse.Namespace


class ExitStatus(IntEnum):
    DONE = 0
    REJECTED = 1  # the sentence has no parse, or a test sentence fails
    ERROR = 2  # bad input, or a limit
    INTERRUPTED = 130


def add_command(
    commands: Commands, name: str, run: Callable[[Arguments], ExitStatus | None], summary: str
) -> argparse.ArgumentParser:
    """Declare a command. If `run` returns None, the status is DONE."""
    parser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    parser.set_defaults(run=run)
    return parser


def add_group(commands: Commands, name: str, summary: str) -> Commands:
    """Declare a command that has commands of its own, as in `cky deps train`."""
    return commands.add_parser(name, help=summary).add_subparsers(required=True, metavar="ACTION")


def add_start_symbol(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--start", metavar="X", help="the start symbol, in place of the grammar's")


def whole_number(lowest: int, highest: int) -> Callable[[str], int]:
    """An argument type for the whole numbers in this range."""

    def number(text: str) -> int:
        if not text.isdecimal() or not lowest <= int(text) <= highest:
            raise argparse.ArgumentTypeError(
                f"must be a whole number from {lowest:,} to the limit of {highest:,}"
            )
        return int(text)

    return number
