"""What `cky parse` and `cky trace` share: choosing a parser, running it, and reporting on it."""

import argparse
import shlex

from cky import limits
from cky.cli.arguments import Arguments, ExitStatus, add_start_symbol, whole_number
from cky.cli.output import note, tell
from cky.grammar.model import Grammar
from cky.parsers import algorithms
from cky.parsers.algorithms import ALGORITHMS, Algorithm
from cky.parsers.options import Options
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.parsers.search.search import Strategy
from cky.parsers.search.search_outcome import SearchOutcome
from cky.parsers.search.space import S
from cky.parsers.splitting import read_for_parsing
from cky.parsers.stopping import StopReason
from cky.parsers.tables.causes import Clash, prediction_cause
from cky.parsers.tables.table import LR_KINDS, Conflict, Kind, ParseTable
from cky.parsers.tables.table_outcome import TableOutcome
from cky.support.wording import counted
from cky.views.search.search_captions import ending
from cky.views.tables.conflict_captions import choice
from cky.views.verdict import no_parse_reasons


def add_parser_choice(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--algorithm", choices=ALGORITHMS, default="cky", metavar="A", help=", ".join(ALGORITHMS)
    )
    add_start_symbol(parser)
    parser.add_argument(
        "--max-steps",
        type=whole_number(1, limits.MOST_SEARCH_STEPS),
        default=limits.SEARCH_STEPS,
        metavar="N",
        help="where a search stops",
    )
    parser.add_argument(
        "--strategy",
        choices=[strategy.value for strategy in Strategy],
        default=Strategy.DEPTH_FIRST,
        help="for top-down and bottom-up",
    )
    parser.add_argument(
        "--merit", choices=("raw", "per-word"), default="raw", help="for best-first"
    )
    parser.add_argument(
        "--table", choices=[kind.value for kind in LR_KINDS], default=Kind.LALR1, help="for lr"
    )
    parser.add_argument("--greedy", action="store_true", help="for shift-reduce: never backtrack")


def parser_options(arguments: Arguments, first_only: bool = False) -> Options:
    return Options(
        max_steps=arguments.max_steps,
        strategy=Strategy(arguments.strategy),
        merit=arguments.merit,
        greedy=arguments.greedy and arguments.algorithm == Algorithm.SHIFT_REDUCE,
        first_only=first_only,
        table=Kind(arguments.table),
    )


def run_parser(
    arguments: Arguments, grammar: Grammar, text: str, first_only: bool = False
) -> Outcome:
    sentence = read_for_parsing(text, grammar)
    options = parser_options(arguments, first_only)
    return algorithms.run(arguments.algorithm, grammar, sentence, options)


def start_option(category: str) -> str:
    """The option as it is typed in a shell."""
    joiner = "=" if category.startswith("-") else " "
    return f"--start{joiner}{shlex.quote(category)}"


def why_stopped(outcome: SearchOutcome[S]) -> str:
    """Why a search ended early, and the command that helps."""
    if isinstance(outcome, TableOutcome) and (step := outcome.first_conflict):
        assert step.cell
        row, lookahead = step.cell
        conflict = Conflict(row, (lookahead,), step.actions)
        words = step.state.position
        where = f"after {counted(words, 'word')}" if words else "at the start"
        mend = _conflict_advice(outcome.table, conflict)
        return f"{choice(conflict)} It comes {where}. {ending(outcome)} {mend}"
    if outcome.stopped is StopReason.LOOP and outcome.space.is_top_down:
        return f"{ending(outcome)} `cky rewrite --remove-left-recursion` mends the grammar."
    return ending(outcome)


def _conflict_advice(table: ParseTable, conflict: Conflict) -> str:
    """The command that explains the conflict, and any that removes its cause."""
    advice = f"`cky table --kind {table.kind}` explains every conflict."
    clash = prediction_cause(table.sets, conflict).clash if table.kind is Kind.LL1 else None
    if clash is Clash.LEFT_RECURSION:
        return f"{advice} This one is left recursion: try `cky rewrite --remove-left-recursion`."
    if clash is Clash.COMMON_PREFIX:
        return f"{advice} Here two rules begin alike: try `cky rewrite --left-factor`."
    return advice


def report(outcome: Outcome) -> ExitStatus:
    """Say on standard error what there is to know about the sentence, and give the exit status."""
    for message in outcome.sentence.notes:
        note(message)
    if isinstance(outcome, SearchOutcome) and outcome.stopped not in (None, StopReason.FIRST):
        tell(why_stopped(outcome))
    if outcome.accepted is False or outcome.sentence.unknown:
        if not isinstance(outcome, CkyOutcome):  # the reasons are read from the CKY chart
            outcome = CkyOutcome(outcome.grammar, outcome.sentence)
        tell("\n".join(no_parse_reasons(outcome, start_setting=start_option)))
        return ExitStatus.REJECTED
    return ExitStatus.DONE if outcome.accepted else ExitStatus.ERROR
