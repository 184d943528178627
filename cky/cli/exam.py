"""`cky exam`."""

from collections.abc import Sequence
from pathlib import Path

from cky import limits
from cky.cli.arguments import Arguments, Commands, add_command, whole_number
from cky.support.files import make_folder, write_file


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "exam", run, "write exam sheets and keys, as HTML and LaTeX")
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument(
        "--seed",
        type=whole_number(0, limits.HIGHEST_EXAM_SEED),
        default=1,
        metavar="N",
        help="the same seed gives the same sheets (default 1)",
    )
    parser.add_argument(
        "--variants",
        type=int,
        default=2,
        metavar="K",
        help="how many sheets of equal difficulty (default 2)",
    )
    parser.add_argument(
        "--units", metavar="LIST", help="numbers or names, as in 1,2,search (default all)"
    )


def run(arguments: Arguments) -> None:
    from cky.teaching.exam import UNITS, exam_files

    units = UNITS if arguments.units is None else _named_units(arguments.units, UNITS)
    files = list(exam_files(arguments.seed, arguments.variants, units))
    folder: Path = arguments.folder
    make_folder(folder)
    for name, text in files:
        write_file(folder / name, text)
        print(folder / name)


def _named_units(text: str, units: Sequence[str]) -> list[str]:
    """A unit goes by its number, its title or both. What names none is kept, to be refused."""
    unit_called = {
        name.casefold(): unit for unit in units for name in (unit, *unit.split(maxsplit=1))
    }
    names = [name.strip() for name in text.split(",")]
    return [unit_called.get(name.casefold(), name) for name in names if name]
