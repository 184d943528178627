"""`cky parse` and `cky trace`."""

import json
from functools import partial
from typing import Any

from cky import limits
from cky.cli.output import (
    Commands,
    Options,
    command,
    grammar_of,
    note,
    print_table,
    progress,
    save,
    tell,
    text_of,
    whole,
)
from cky.errors import CkyError, LimitError
from cky.grammar.model import Grammar
from cky.grammar.sentence import read_sentence
from cky.parsers import algorithms
from cky.parsers.batch import in_batch
from cky.parsers.outcome import CkyOutcome, Outcome
from cky.scene.chart_table import ChartLayout
from cky.scene.markup import plain
from cky.scene.weight_format import WeightFormat
from cky.support.trees import brackets
from cky.views.cky.result import BEST_FEW, ranked_cell
from cky.views.search.search_captions import ending
from cky.views.verdict import unknown_words, verdict, why_no_parse

PRINTED_WORDS, PRINTED_ENTRIES = 14, 8


def add_commands(commands: Commands) -> None:
    parse = command(commands, "parse", run_parse, "parse a sentence, or a file of them")
    trace = command(
        commands, "trace", run_trace, "print a parser's steps, or save them as a player"
    )
    for parser in (parse, trace):
        parser.add_argument("grammar", metavar="GRAMMAR")
        parser.add_argument("sentence", metavar="SENTENCE", nargs="?" if parser is parse else None)
        parser.add_argument(
            "--algorithm",
            choices=algorithms.ALGORITHMS,
            default="cky",
            metavar="A",
            help=", ".join(algorithms.ALGORITHMS),
        )
        parser.add_argument(
            "--start", metavar="X", help="the start symbol, in place of the grammar's"
        )
        parser.add_argument(
            "--max-steps",
            type=whole(1, limits.MOST_SEARCH_STEPS),
            default=limits.SEARCH_STEPS,
            metavar="N",
            help="where a search stops",
        )
        parser.add_argument(
            "--strategy",
            choices=("depth-first", "breadth-first", "best-first"),
            default="depth-first",
            help="for top-down and bottom-up",
        )
        parser.add_argument(
            "--merit", choices=("raw", "per-word"), default="raw", help="for best-first"
        )
        parser.add_argument(
            "--greedy", action="store_true", help="for shift-reduce: never backtrack"
        )
    parse.add_argument("--input", metavar="FILE", help="a sentence a line; - is standard input")
    parse.add_argument(
        "--trees",
        type=whole(0, 100_000),
        default=1,
        metavar="K",
        help="how many trees, best first (1)",
    )
    parse.add_argument("--json", action="store_true", help="one line of JSON for each sentence")
    output = trace.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true")
    output.add_argument("--html", metavar="FILE", help="one file that plays with no server")


def _settings(options: Options) -> dict[str, Any]:
    greedy = options.greedy and options.algorithm == "shift-reduce"
    return {
        "max_steps": options.max_steps,
        "strategy": options.strategy,
        "merit": options.merit,
        "greedy": greedy,
    }


def _parsed(options: Options, grammar: Grammar, text: str, **more: Any) -> Outcome:
    chosen = algorithms.Options(**_settings(options), **more)
    return algorithms.run(options.algorithm, grammar, read_sentence(text, grammar), chosen)


def _status(outcome: Outcome) -> int:
    """Say on standard error what there is to know about the sentence, and give the exit status."""
    for message in outcome.sentence.notes:
        note(message)
    if isinstance(outcome, algorithms.SearchOutcome) and outcome.stopped not in ("", "first"):
        tell(ending(outcome))
    if outcome.accepted is False or outcome.sentence.unknown:
        exact = (
            outcome
            if isinstance(outcome, CkyOutcome)
            else CkyOutcome(outcome.grammar, outcome.sentence)
        )
        tell("\n".join(why_no_parse(exact)))
        return 1
    return 0 if outcome.accepted else 2


def run_parse(options: Options) -> int:
    if (options.sentence is None) == (options.input is None):
        raise CkyError("Give either a SENTENCE, in quotes, or --input FILE.")
    grammar = grammar_of(options)
    if options.input:
        return _parse_file(options, grammar)
    outcome = _parsed(options, grammar, options.sentence)
    if options.json:
        print(json.dumps(outcome.record(options.trees), ensure_ascii=False))
    else:
        _print_readably(outcome, options.trees)
    if options.algorithm == "cky" and outcome.known_count is None:
        note("The trees were not counted: doing that exactly is past the limit on work.")
    return _status(outcome)


def _print_readably(outcome: Outcome, k: int) -> None:
    from nltk.tree import TreePrettyPrinter

    scale, tokens = WeightFormat.of(outcome.grammar), outcome.sentence.tokens
    if isinstance(outcome, CkyOutcome) and 0 < len(tokens) <= PRINTED_WORDS:

        def content(i: int, j: int) -> str:
            lines = [scale.labelled(*entry) for entry in ranked_cell(outcome.chart(), i, j)]
            crowded = len(lines) > PRINTED_ENTRIES
            return (
                "\n".join(
                    [*lines[:BEST_FEW], f"+{len(lines) - BEST_FEW} more"] if crowded else lines
                )
                or "."
            )

        print_table(*ChartLayout(tokens).table(content))
        print()
    print(f"Result: {verdict(outcome)}")
    for number, (tree, value) in enumerate(outcome.trees(k), 1):
        print(f"\n{scale.labelled(f'Tree {number}:', value)}\n{brackets(tree)}")
        if 0 < len(tokens) <= 2 * PRINTED_WORDS:
            drawn = tree.copy(deep=True)
            for node in list(drawn.subtrees(lambda node: not len(node))):
                node.append("ε")
            print(
                "\n"
                + "\n".join(line.rstrip() for line in TreePrettyPrinter(drawn).text().splitlines())
            )


def _line(options: Options, grammar: Grammar, text: str) -> tuple[str, list[str], bool]:
    """One line of output, the messages that go with it, and whether it met a limit."""
    try:
        outcome = _parsed(options, grammar, text)
        messages = [*outcome.sentence.notes, *unknown_words(grammar, outcome.sentence)]
        if undecided := isinstance(outcome, algorithms.SearchOutcome) and outcome.accepted is None:
            messages.append(ending(outcome))
        if options.json:
            return (
                json.dumps(outcome.record(options.trees), ensure_ascii=False),
                messages,
                undecided,
            )
        return "".join(brackets(tree) for tree, _ in outcome.trees(1)) or "()", messages, undecided
    except LimitError as error:
        empty = dict.fromkeys(("accepted", "count", "best", "total", "log_best", "chart"))
        record = {"tokens": text.split(), **empty, "trees": [], "unknown": [], "stopped": "limit"}
        return json.dumps(record, ensure_ascii=False) if options.json else "()", [str(error)], True


def _parse_file(options: Options, grammar: Grammar) -> int:
    lines = text_of(options.input).split("\n")
    lines = lines[:-1] if not lines[-1] else lines
    status = 0
    for number, (line, messages, limited) in enumerate(
        in_batch(partial(_line, options), grammar, lines), 1
    ):
        progress(1, "")
        print(line)
        for message in messages:
            tell(f"line {number}: {message}")
        progress(number / len(lines), "Parsing")
        status = 2 if limited else status
    return status


def run_trace(options: Options) -> int:
    from cky.player.bundle import standalone
    from cky.teaching.tracing import traced

    grammar = grammar_of(options)
    scene = traced(grammar, options.sentence, options.algorithm, _settings(options))
    if options.html:
        save(options.html, standalone(scene), options.grammar)
    elif options.json:
        print(json.dumps({"steps": scene.trace()}, ensure_ascii=False))
    elif options.algorithm in algorithms.BACKTRACKING:
        print_table(*scene.trace_table())
    else:
        print("\n".join(f"{step['step']:>4}  {step['caption']}" for step in scene.trace()))
    if len(scene.steps) == 1 and (options.html or options.json):
        note(plain(scene.steps[0].caption))
    return _status(_parsed(options, grammar, options.sentence, first_only=True))
