"""`cky trace`."""

from cky.cli.arguments import Arguments, Commands, ExitStatus, add_command
from cky.cli.files import open_grammar, write_output
from cky.cli.output import json_line, note, print_table, show
from cky.cli.parsing import add_parser_choice, parser_options, report, run_parser
from cky.parsers.algorithms import BACKTRACKING, Algorithm
from cky.scene.markup import plain
from cky.scene.setting import SettingValue

WITH_LOG = (*BACKTRACKING, Algorithm.PREDICTIVE, Algorithm.LR)


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "trace", run, "print a parser's steps, or save them as a player")
    parser.add_argument("grammar", metavar="GRAMMAR")
    parser.add_argument("sentence", metavar="SENTENCE")
    add_parser_choice(parser)
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true")
    output.add_argument("--html", metavar="FILE", help="one file that plays with no server")


def run(arguments: Arguments) -> ExitStatus:
    from cky.player.bundle import standalone
    from cky.teaching.tracing import parser_scene

    grammar = open_grammar(arguments)
    scene = parser_scene(
        grammar, arguments.sentence, arguments.algorithm, _view_settings(arguments)
    )
    if arguments.html:
        write_output(arguments.html, standalone(scene), arguments.grammar)
    elif arguments.json:
        print(json_line({"steps": scene.trace()}))
    elif arguments.algorithm in WITH_LOG:
        print_table(*scene.trace_table())
    else:
        for number, step in enumerate(scene.steps):
            show(f"{number:>4}  {plain(step.caption)}")
    if len(scene.steps) == 1 and (arguments.html or arguments.json):
        note(plain(scene.steps[0].caption))  # it says why the parse is not stepped
    return report(run_parser(arguments, grammar, arguments.sentence, first_only=True))


def _view_settings(arguments: Arguments) -> dict[str, SettingValue]:
    options = parser_options(arguments)
    return {
        "max_steps": options.max_steps,
        "strategy": options.strategy,
        "merit": options.merit,
        "greedy": options.greedy,
        "table": options.table,
    }
