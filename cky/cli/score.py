"""`cky score`. The gold file's first lines tell whether it holds trees, CoNLL-U or chunks."""

import json
from collections.abc import Mapping
from pathlib import Path

from cky.cli.arguments import Arguments, Commands, add_command
from cky.cli.files import read_input
from cky.cli.score_chunks import chunk_figures
from cky.cli.score_dependencies import dependency_figures
from cky.cli.score_kinds import Kind, kind_of
from cky.cli.score_trees import tree_figures
from cky.support.json_types import Json

Figures = Mapping[str, Json]

TITLES = {"f1": "F1", "uas": "UAS", "las": "LAS", "las_without_subtypes": "LAS without subtypes"}


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "score", run, "score trees, CoNLL-U or chunks against gold ones")
    parser.add_argument("gold", metavar="GOLD")
    parser.add_argument(
        "test", nargs="?", metavar="TEST", help="not needed for chunks in the last two columns"
    )
    parser.add_argument("--prm", metavar="FILE", help="an EVALB parameter file")
    parser.add_argument("--json", action="store_true")


def run(arguments: Arguments) -> None:
    figures = _figures(arguments)
    if arguments.json:
        print(json.dumps(figures))
    else:
        _print_figures(figures)


def _figures(arguments: Arguments) -> Figures:
    if Path(arguments.gold).is_dir():
        return tree_figures(arguments, None)
    gold_text = read_input(arguments.gold)
    kind = kind_of(gold_text)
    if kind == Kind.TREES:
        return tree_figures(arguments, gold_text)
    if kind == Kind.DEPENDENCIES:
        return dependency_figures(arguments, gold_text)
    return chunk_figures(arguments, gold_text)


def _print_figures(figures: Figures, indent: str = "") -> None:
    for name, value in figures.items():
        title = indent + TITLES.get(name, name.replace("_", " "))
        if isinstance(value, Mapping):
            print(title)
            _print_figures(value, indent + "  ")
        elif isinstance(value, float):
            print(f"{title:<22}{value:>8.2f}")
        else:
            print(f"{title:<22}{value:>8}")
