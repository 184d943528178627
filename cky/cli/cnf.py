"""`cky cnf`."""

from cky.cli.arguments import Arguments, Commands, add_command, add_start_symbol
from cky.cli.files import open_grammar
from cky.cli.output import note, warn
from cky.grammar.model import Grammar
from cky.grammar.rewrite.cnf import to_cnf
from cky.grammar.rewrite.helper_style import HelperNames, HelperSide, HelperStyle


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "cnf", run, "print a grammar in Chomsky normal form")
    parser.add_argument("grammar", metavar="GRAMMAR")
    add_start_symbol(parser)
    parser.add_argument(
        "--side",
        choices=[side.value for side in HelperSide],
        default=HelperSide.RIGHT,
        help="where a helper goes",
    )
    parser.add_argument(
        "--names",
        choices=[names.value for names in HelperNames],
        default=HelperNames.DESCRIPTIVE,
        help="helpers like @VP_V or X1",
    )
    parser.add_argument("--nltk", action="store_true", help="write only what NLTK can read")


def run(arguments: Arguments) -> None:
    from cky.views.grammars.cnf_captions import empty_sentence_note

    grammar = open_grammar(arguments)
    style = HelperStyle(HelperSide(arguments.side), HelperNames(arguments.names))
    converted = to_cnf(grammar, style)
    if arguments.nltk:
        _print_for_nltk(converted)
    else:
        print(converted, end="")
    if any(not rule.rhs for rule in grammar.rules):
        note(empty_sentence_note(converted))


def _print_for_nltk(grammar: Grammar) -> None:
    from cky.grammar.notation.nltk_writer import write_for_nltk

    written = write_for_nltk(grammar)
    print(written.text, end="")
    for message in written.notes:
        note(message)
    for message in written.warnings:
        warn(message)
