"""The `cky` command. Each subcommand has a module, with an `add_to` that declares its arguments."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from cky import __version__
from cky.cli.arguments import Arguments, ExitStatus
from cky.cli.output import tell
from cky.errors import CkyError

COMMANDS = (
    "app",
    "site",
    "exam",
    "parse",
    "trace",
    "check",
    "cnf",
    "rewrite",
    "table",
    "generate",
    "induce",
    "score",
    "deps",
    "chunk",
)
OPTIONAL_POSITIONALS = ("sentence", "test")


def main(command_line: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    return int(_run(_read_arguments(sys.argv[1:] if command_line is None else command_line)))


def _read_arguments(command_line: Sequence[str]) -> Arguments:
    parser = argparse.ArgumentParser(prog="cky", description="CKY Lab: parsers to step through.")
    parser.add_argument("--version", action="version", version=f"cky-lab {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    # Importing every command takes longer than most take to run.
    named = [name for name in COMMANDS if name in command_line[:1]]
    for name in named or COMMANDS:
        import_module(f"cky.cli.{name}").add_to(commands)
    arguments, extra = parser.parse_known_args(command_line)
    # argparse loses an optional positional that follows a flag: parse G --json "a sentence".
    for name in OPTIONAL_POSITIONALS:
        is_unfilled = name in arguments and getattr(arguments, name) is None
        if is_unfilled and len(extra) == 1 and not extra[0].startswith("--"):
            setattr(arguments, name, extra.pop())
    if extra:
        is_flag = extra[0].startswith("--")
        mend = "--help lists the flags" if is_flag else "put a sentence in quotes"
        parser.error(f"unrecognized arguments: {' '.join(extra)} ({mend})")
    return arguments


def _run(arguments: Arguments) -> ExitStatus:
    """Run the command. A failure gives a message, never a traceback."""
    try:
        status = arguments.run(arguments) or ExitStatus.DONE
        sys.stdout.flush()
        return status
    except CkyError as error:
        tell(f"cky: {error}")
    except MemoryError:
        tell("cky: this needs more memory than is free. Use a shorter sentence or less data.")
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return ExitStatus.DONE
    except KeyboardInterrupt:
        return ExitStatus.INTERRUPTED
    except Exception as error:
        tell(f"cky: a fault in CKY Lab itself ({type(error).__name__}: {error}). Please report it.")
    return ExitStatus.ERROR
