"""The `cky` command. Exit status: 0 done, 1 no parse, 2 bad input or a limit."""

import argparse
import os
import sys
from collections.abc import Sequence

from cky import __version__, limits
from cky.cli import corpora, grammars, parsing, serving
from cky.cli.output import tell
from cky.errors import CkyError


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="cky", description="CKY Lab: parsers to step through.")
    parser.add_argument("--version", action="version", version=f"cky-lab {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (serving, parsing, grammars, corpora):
        module.add_commands(commands)
    options, extra = parser.parse_known_args(arguments)
    # argparse loses an optional positional that follows a flag: parse G --json "a sentence".
    for name in ("sentence", "test"):
        if len(extra) == 1 and not extra[0].startswith("--") and getattr(options, name, "") is None:
            setattr(options, name, extra.pop())
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)} (put a sentence in quotes)")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    limits.allow_deep_trees()
    try:
        status = options.run(options) or 0
        sys.stdout.flush()
        return status
    except CkyError as error:
        tell(f"cky: {error}")
    except MemoryError:
        tell("cky: this needs more memory than is free. Use a shorter sentence or less data.")
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        tell(f"cky: a fault in CKY Lab itself ({type(error).__name__}: {error}). Please report it.")
    return 2
