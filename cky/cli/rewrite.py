"""`cky rewrite`."""

from cky.cli.arguments import Arguments, Commands, add_command, add_start_symbol
from cky.cli.files import open_grammar
from cky.cli.output import note, warn
from cky.errors import CkyError
from cky.grammar.probabilities import improper_sums
from cky.grammar.rewrite.left_factoring import left_factor
from cky.grammar.rewrite.left_recursion import remove_left_recursion
from cky.grammar.rewrite.rewriting import Pass, Rewriting
from cky.grammar.rewrite.useless_symbols import drop_unproductive, drop_unreachable
from cky.support.wording import listed

FLAGS = {
    "--remove-left-recursion": "no category begins with itself",
    "--left-factor": "no two rules of a category begin with the same symbol",
    "--remove-useless": "no category is unproductive or unreachable",
}


def add_to(commands: Commands) -> None:
    summary = "print a grammar without left recursion, common prefixes or useless symbols"
    parser = add_command(commands, "rewrite", run, summary)
    parser.add_argument("grammar", metavar="GRAMMAR")
    add_start_symbol(parser)
    for flag, result in FLAGS.items():
        parser.add_argument(flag, action="store_true", help=f"so that {result}")


def run(arguments: Arguments) -> None:
    passes = _passes(arguments)
    if not passes:
        raise CkyError(f"Say what to do: add one or more of {listed(FLAGS)}.")
    grammar = open_grammar(arguments)
    rewriting = Rewriting(grammar, passes)
    print(rewriting.result, end="")
    if not rewriting.is_needed:
        note("There is nothing to rewrite, so the grammar is as it was.")
    elif (sums := improper_sums(rewriting.result)) and not improper_sums(grammar):
        warn(
            f"The probabilities of {listed(sums)} no longer sum to 1, as some went to trees that"
            " never end. Every sentence keeps its probability."
        )


def _passes(arguments: Arguments) -> list[Pass]:
    """Useless rules go first, to spare work on them. Substitution can leave more behind."""
    passes: list[Pass] = []
    if arguments.remove_useless:
        passes += [drop_unproductive, drop_unreachable]
    if arguments.remove_left_recursion:
        passes.append(remove_left_recursion)
    if arguments.remove_left_recursion and arguments.remove_useless:
        passes.append(drop_unreachable)
    if arguments.left_factor:
        passes.append(left_factor)
    return passes
