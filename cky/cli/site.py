"""`cky site`."""

import re
from pathlib import Path

from cky.cli.arguments import Arguments, Commands, add_command
from cky.cli.course import add_lessons_folder, open_course
from cky.cli.output import warn
from cky.errors import CkyError
from cky.support.files import make_folder, write_file


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "site", run, "write all lessons as a static site")
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    add_lessons_folder(parser)
    parser.add_argument(
        "--app", default="", metavar="URL", help="link each page to this running app"
    )


def run(arguments: Arguments) -> None:
    from cky.teaching.static_site import site_files

    if arguments.app and not re.fullmatch(r"https?://[^\s?#]+", arguments.app):
        raise CkyError("--app needs the app's address, as in --app https://example.org/cky.")
    course = open_course(arguments.lessons)
    folder: Path = arguments.folder
    make_folder(folder)
    for name, page in site_files(course, warn, arguments.app):
        write_file(folder / name, page)
    print(folder / "index.html")
