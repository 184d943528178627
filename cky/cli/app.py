"""`cky app`."""

from cky.cli.arguments import Arguments, Commands, add_command, whole_number
from cky.cli.course import add_lessons_folder, open_course

HIGHEST_PORT = 65535


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "app", run, "start the app in the browser")
    parser.add_argument("--port", type=whole_number(1, HIGHEST_PORT), metavar="N")
    parser.add_argument(
        "--host", default="127.0.0.1", metavar="H", help="the address to listen on (127.0.0.1)"
    )
    add_lessons_folder(parser)


def run(arguments: Arguments) -> None:
    from cky.ui.launch import launch

    if arguments.lessons:
        open_course(arguments.lessons)  # reports bad lessons before the server starts
    launch(arguments.host, arguments.port, arguments.lessons)
