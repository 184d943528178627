"""`cky parse`."""

from functools import partial
from typing import NamedTuple

from cky import limits
from cky.cli.arguments import Arguments, Commands, ExitStatus, add_command, whole_number
from cky.cli.files import open_grammar, read_input
from cky.cli.outcome_text import print_outcome
from cky.cli.output import json_line, note, tell
from cky.cli.parsing import add_parser_choice, report, run_parser, start_option, why_stopped
from cky.cli.progress import QuarterLines, bar_hidden, show_progress
from cky.errors import CkyError, LimitError
from cky.grammar.model import Grammar
from cky.parsers.algorithms import Algorithm
from cky.parsers.batch import map_jobs
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.splitting import read_for_parsing
from cky.parsers.stopping import StopReason
from cky.support.json_types import JsonObject
from cky.support.trees import brackets
from cky.views.verdict import other_start_messages, unknown_word_messages

NO_TREE = "()"


class ParsedLine(NamedTuple):
    """What comes of one line of an input file."""

    output: str
    messages: list[str]
    undecided: bool = False  # did the parser stop before it could tell?


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "parse", run, "parse a sentence, or a file of them")
    parser.add_argument("grammar", metavar="GRAMMAR")
    parser.add_argument("sentence", metavar="SENTENCE", nargs="?")
    add_parser_choice(parser)
    parser.add_argument("--input", metavar="FILE", help="a sentence a line; - is standard input")
    parser.add_argument(
        "--trees",
        type=whole_number(0, limits.PRINTED_TREES),
        default=1,
        metavar="K",
        help="how many trees, best first (1)",
    )
    parser.add_argument(
        "--coarse-to-fine",
        action="store_true",
        help="prune: faster with a grammar from induce --accurate, but may miss the best tree",
    )
    parser.add_argument("--json", action="store_true", help="one line of JSON for each sentence")


def run(arguments: Arguments) -> ExitStatus:
    if (arguments.sentence is None) == (arguments.input is None):
        raise CkyError("Give either a SENTENCE, in quotes, or --input FILE.")
    if arguments.coarse_to_fine and (arguments.algorithm != Algorithm.CKY or arguments.trees > 1):
        raise CkyError(
            "--coarse-to-fine prunes CKY and gives one tree. Leave out --algorithm and --trees, or"
            " leave out --coarse-to-fine."
        )
    grammar = open_grammar(arguments)
    if arguments.coarse_to_fine:
        from cky.treebank.coarse_to_fine import check_grammar

        check_grammar(grammar)
    if arguments.input is None:
        return _parse_sentence(arguments, grammar)
    return _parse_file(arguments, grammar)


def _outcome(arguments: Arguments, grammar: Grammar, text: str) -> Outcome:
    if not arguments.coarse_to_fine:
        return run_parser(arguments, grammar, text)
    from cky.treebank.coarse_to_fine import CoarseToFineOutcome  # a toy grammar needs no NumPy

    return CoarseToFineOutcome(grammar, read_for_parsing(text, grammar))


def _parse_sentence(arguments: Arguments, grammar: Grammar) -> ExitStatus:
    outcome = _outcome(arguments, grammar, arguments.sentence)
    if arguments.json:
        print(json_line(outcome.record(arguments.trees)))
    else:
        print_outcome(outcome, arguments.trees)
    if arguments.coarse_to_fine and outcome.accepted:
        note("Coarse-to-fine counts no trees, and may miss the best one.")
    elif arguments.algorithm == Algorithm.CKY and outcome.known_count is None:
        note("The trees were not counted: doing that exactly is past the limit on work.")
    return report(outcome)


def _parse_file(arguments: Arguments, grammar: Grammar) -> ExitStatus:
    lines = read_input(arguments.input).split("\n")
    while lines and not lines[-1].strip():
        lines.pop()
    if not lines:
        note("The input has no sentences.")
    status = ExitStatus.DONE
    with show_progress(QuarterLines()) as progress:
        results = map_jobs(partial(_parse_line, arguments), grammar, lines)
        for number, result in enumerate(results, 1):
            with bar_hidden():
                print(result.output)
                for message in result.messages:
                    tell(f"line {number}: {message}")
            progress(number / len(lines), "Parsing")
            if result.undecided:
                status = ExitStatus.ERROR
    return status


def _parse_line(arguments: Arguments, grammar: Grammar, text: str) -> ParsedLine:
    """A sentence past a limit still gets a line of output, so that the lines stay in step."""
    try:
        outcome = _outcome(arguments, grammar, text)
        if arguments.json:
            output = json_line(outcome.record(arguments.trees))
        else:
            output = _best_tree(outcome)
    except LimitError as error:
        output = json_line(_record_past_limit(text)) if arguments.json else NO_TREE
        return ParsedLine(output, [str(error)], undecided=True)
    messages = [*outcome.sentence.notes, *unknown_word_messages(grammar, outcome.sentence)]
    if isinstance(outcome, CkyOutcome):
        messages += other_start_messages(outcome, start_option)
    if isinstance(outcome, SearchOutcome) and outcome.accepted is None:
        return ParsedLine(output, [*messages, why_stopped(outcome)], undecided=True)
    return ParsedLine(output, messages)


def _best_tree(outcome: Outcome) -> str:
    trees = [tree for tree, _ in outcome.trees(1)]
    return brackets(trees[0]) if trees else NO_TREE


def _record_past_limit(text: str) -> JsonObject:
    """A record with the keys of `Outcome.record`."""
    return {
        "tokens": text.split(),
        "accepted": None,
        "count": None,
        "best": None,
        "total": None,
        "log_best": None,
        "chart": None,
        "trees": [],
        "unknown": [],
        "stopped": StopReason.LIMIT.value,
    }
