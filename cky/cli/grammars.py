"""`cky check`, `cky cnf` and `cky generate`."""

import itertools
import random

from cky.cli.output import Commands, Options, command, grammar_of, note, text_of, whole
from cky.grammar.generation import Generator, Shortest
from cky.grammar.rewrite.cnf import Style, to_cnf
from cky.support.wording import counted


def add_commands(commands: Commands) -> None:
    check = command(commands, "check", run_check, "report on a grammar's health")
    cnf = command(commands, "cnf", run_cnf, "print a grammar in Chomsky normal form")
    generate = command(commands, "generate", run_generate, "print sentences of a grammar")
    for parser in (check, cnf, generate):
        parser.add_argument("grammar", metavar="GRAMMAR")
        parser.add_argument(
            "--start", metavar="X", help="the start symbol, in place of the grammar's"
        )
    check.add_argument(
        "--tests", metavar="FILE", help="sentences that should parse and, with *, should not"
    )
    cnf.add_argument(
        "--side", choices=("right", "left"), default="right", help="where a helper goes"
    )
    cnf.add_argument("--names", choices=("at", "x"), default="at", help="helpers like @VP_V or X1")
    generate.add_argument(
        "-n", type=whole(0, 1_000_000), default=10, metavar="N", help="how many (10)"
    )
    generate.add_argument(
        "--seed", type=int, metavar="N", help="the same seed gives the same sentences"
    )
    generate.add_argument(
        "--shortest", action="store_true", help="the shortest ones, not random ones"
    )


def run_check(options: Options) -> int:
    from cky.views.grammars.findings import health, run_tests

    grammar = grammar_of(options, warn=False)
    sizes = (
        counted(len(grammar.rules), "rule"),
        counted(len(grammar.categories), "category", "categories"),
        counted(len(grammar.words), "word"),
    )
    print(f"{', '.join(sizes)}; start symbol {grammar.start}")
    for finding in health(grammar):
        print(f"{finding.status:<8}{finding.check}: {finding.text}")
    checks = run_tests(grammar, text_of(options.tests)) if options.tests else []
    for check in checks:
        print(f"{'ok' if check.passed else 'FAILS':<8}{check.sentence}: {check.result}")
    return int(not all(check.passed for check in checks))


def run_cnf(options: Options) -> None:
    from cky.views.grammars.cnf import empty_sentence

    grammar = grammar_of(options)
    result = to_cnf(grammar, Style(options.side, options.names))
    print(result, end="")
    if not all(rule.rhs for rule in grammar.rules):
        note(empty_sentence(result))


def run_generate(options: Options) -> None:
    grammar = grammar_of(options)
    generator, rng = Generator(grammar), random.Random(options.seed)
    if options.shortest:
        shortest = Shortest(grammar, 500_000)
        found = list(itertools.islice(shortest, options.n))
        print("".join(" ".join(words) + "\n" for words in found), end="")
        if len(found) < options.n:
            note(
                "That is the whole language."
                if shortest.complete_below == float("inf")
                else "The search stopped at its limit."
            )
        return
    steered = 0
    for _ in range(options.n):
        *_, last = generator.derive(rng)
        steered += last.steered
        print(" ".join(map(str, last.form)))
    if steered:
        note(f"{counted(steered, 'derivation')} grew long and took the quickest way to an end.")
