"""`cky generate`."""

import itertools
import math
import random

from cky import limits
from cky.cli.arguments import Arguments, Commands, add_command, add_start_symbol, whole_number
from cky.cli.files import open_grammar
from cky.cli.output import note
from cky.grammar.generation import SentenceGenerator, ShortestSentences
from cky.grammar.model import Grammar
from cky.support.wording import counted


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "generate", run, "print sentences of a grammar")
    parser.add_argument("grammar", metavar="GRAMMAR")
    add_start_symbol(parser)
    parser.add_argument(
        "-n",
        type=whole_number(0, limits.PRINTED_SENTENCES),
        default=10,
        metavar="N",
        help="how many (10)",
    )
    parser.add_argument(
        "--seed", type=int, metavar="N", help="the same seed gives the same sentences"
    )
    parser.add_argument(
        "--shortest", action="store_true", help="the shortest ones, not random ones"
    )


def run(arguments: Arguments) -> None:
    grammar = open_grammar(arguments)
    generator = SentenceGenerator(grammar)  # refuses a grammar that derives no sentence
    if arguments.shortest:
        _print_shortest(grammar, arguments.n)
    else:
        _print_random(generator, arguments.n, random.Random(arguments.seed))


def _print_shortest(grammar: Grammar, count: int) -> None:
    search = ShortestSentences(grammar, limits.COMMAND_SHORTEST_SEARCH_FORMS)
    sentences = list(itertools.islice(search, count))
    for words in sentences:
        print(" ".join(words))
    if len(sentences) == count:
        return
    if search.complete_below == math.inf:
        note("That is the whole language.")
    else:
        note("The search stopped at its limit.")


def _print_random(generator: SentenceGenerator, count: int, rng: random.Random) -> None:
    steered = 0
    for _ in range(count):
        *_, last_step = generator.derive(rng)
        print(" ".join(map(str, last_step.form)))
        if last_step.steered:
            steered += 1
    if steered:
        note(f"{counted(steered, 'derivation')} grew long and took the quickest way to an end.")
