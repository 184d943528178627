"""`cky app` and `cky site`."""

from pathlib import Path
from typing import TYPE_CHECKING

from cky.cli.output import Commands, Options, command, tell, whole
from cky.errors import CkyError
from cky.support.files import write_file
from cky.support.resources import LESSONS

if TYPE_CHECKING:
    from cky.teaching.lessons import Course


def add_commands(commands: Commands) -> None:
    app = command(commands, "app", run_app, "start the app in the browser")
    app.add_argument("--port", type=whole(1, 65535), metavar="N")
    app.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="the address to listen on (127.0.0.1)"
    )
    site = command(commands, "site", run_site, "write all lessons as a static site")
    site.add_argument("folder", type=Path, metavar="FOLDER")
    for parser in (app, site):
        parser.add_argument(
            "--lessons", type=Path, metavar="DIR", help="a folder of your own lessons"
        )


def _course(options: Options) -> "Course":
    from cky.teaching.lessons import load_course

    course = load_course(options.lessons or LESSONS)
    for problem in course.problems:
        tell(f"warning: {problem}")
    if not course.lessons:
        raise CkyError(
            f"{options.lessons} has no lesson that can be read. A lesson is a .toml file."
        )
    return course


def run_app(options: Options) -> None:
    from cky.ui.launch import launch

    _course(options)
    launch(options.host, options.port, options.lessons)


def run_site(options: Options) -> None:
    from cky.teaching.handouts import site

    course = _course(options)
    try:
        options.folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CkyError(f"Cannot make the folder {options.folder}: {error.strerror}.") from error
    for name, page in site(course, lambda problem: tell(f"warning: {problem}")):
        write_file(options.folder / name, page)
    print(options.folder / "index.html")
