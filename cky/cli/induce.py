"""`cky induce`."""

from cky import limits
from cky.cli.arguments import Arguments, Commands, add_command, whole_number
from cky.cli.files import write_output
from cky.cli.output import note
from cky.cli.progress import StageLines, show_progress
from cky.errors import CkyError
from cky.support.wording import counted
from cky.treebank.estimate import InductionOptions, induce
from cky.treebank.normalise import normalise_treebank
from cky.treebank.reader import NLTK_TREEBANK, load_trees


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "induce", run, "estimate a grammar from bracketed trees")
    parser.add_argument(
        "trees", nargs="+", metavar="TREES", help=f"files, folders, or {NLTK_TREEBANK}"
    )
    parser.add_argument(
        "--parent", action="store_true", help="mark each category and tag with its parent"
    )
    parser.add_argument(
        "--markov",
        type=whole_number(0, limits.RIGHT_SIDE),
        metavar="N",
        help="horizontal Markov order",
    )
    parser.add_argument("--lexicalize", action="store_true", help="add head words, with back-off")
    parser.add_argument(
        "--accurate", action="store_true", help="the settings that score best: learn subcategories"
    )
    parser.add_argument("-o", "--output", required=True, metavar="GRAMMAR")


def run(arguments: Arguments) -> None:
    options = InductionOptions(arguments.parent, arguments.markov, arguments.lexicalize)
    if arguments.accurate and options != InductionOptions():
        raise CkyError(
            "--accurate chooses its own settings. Leave out --parent, --markov and --lexicalize,"
            " or leave out --accurate."
        )
    trees = normalise_treebank(load_trees(arguments.trees, note))
    if arguments.accurate:
        from cky.treebank.accurate import accurate_grammar  # other commands start without NumPy

        with show_progress(StageLines()) as progress:
            grammar = accurate_grammar(trees, progress)
    else:
        grammar = induce(trees, options)
    content = str(grammar).encode()
    limits.check_size(len(content), limits.GRAMMAR_BYTES, "The grammar")
    write_output(arguments.output, content, *arguments.trees)
    rules = counted(len(grammar.rules), "rule")
    note(f"{rules} from {counted(len(trees), 'tree')}, written to {arguments.output}")
