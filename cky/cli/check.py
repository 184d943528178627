"""`cky check`."""

from cky.cli.arguments import Arguments, Commands, ExitStatus, add_command, add_start_symbol
from cky.cli.files import open_grammar, read_input
from cky.parsers.judgements import judge_sentences
from cky.support.wording import counted


def add_to(commands: Commands) -> None:
    parser = add_command(commands, "check", run, "report on a grammar's health")
    parser.add_argument("grammar", metavar="GRAMMAR")
    add_start_symbol(parser)
    parser.add_argument(
        "--tests", metavar="FILE", help="sentences that should parse and, with *, should not"
    )


def run(arguments: Arguments) -> ExitStatus:
    from cky.views.grammars.findings import describe_judgement, health_findings

    grammar = open_grammar(arguments, warnings=False)  # the findings include the warnings
    rules = counted(len(grammar.rules), "rule")
    categories = counted(len(grammar.categories), "category", "categories")
    words = counted(len(grammar.words), "word")
    print(f"{rules}, {categories}, {words}; start symbol {grammar.start}")
    for finding in health_findings(grammar):
        print(f"{finding.status:<8}{finding.check}: {finding.text}")
    if not arguments.tests:
        return ExitStatus.DONE
    judgements = judge_sentences(grammar, read_input(arguments.tests))
    for judgement in judgements:
        result = "ok" if judgement.passed else "FAILS"
        print(f"{result:<8}{judgement.sentence}: {describe_judgement(judgement)}")
    all_passed = all(judgement.passed for judgement in judgements)
    return ExitStatus.DONE if all_passed else ExitStatus.REJECTED
