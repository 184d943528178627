"""`cky induce`, `cky score`, `cky deps` and `cky chunk`."""

import json
import re
from pathlib import Path
from typing import Any

from cky import limits
from cky.cli.output import Commands, Options, Passes, command, note, save, tell, text_of, whole
from cky.dependency import classifier
from cky.dependency.arcs import attachment_scores
from cky.dependency.conll import read_conllu
from cky.errors import CkyError
from cky.learning.perceptron import MODEL_BYTES
from cky.sequence import chunk_taggers
from cky.sequence.chunk_files import Row, read_chunked, read_columns
from cky.sequence.chunk_scores import score_chunks
from cky.support.files import read_file
from cky.support.wording import counted, listed
from cky.treebank import parseval
from cky.treebank.estimate import Recipe, induce, prepared
from cky.treebank.reader import NLTK_TREEBANK, load_trees, read_by_line


def add_commands(commands: Commands) -> None:
    parser = command(commands, "induce", run_induce, "estimate a grammar from bracketed trees")
    parser.add_argument(
        "trees", nargs="+", metavar="TREES", help=f"files, folders, or {NLTK_TREEBANK}"
    )
    parser.add_argument(
        "--parent", action="store_true", help="mark each category and tag with its parent"
    )
    parser.add_argument(
        "--markov", type=whole(0, limits.RIGHT_SIDE), metavar="N", help="horizontal Markov order"
    )
    parser.add_argument("--lexicalize", action="store_true", help="add head words, with back-off")
    parser.add_argument("-o", "--output", required=True, metavar="GRAMMAR")

    parser = command(
        commands, "score", run_score, "score trees, CoNLL-U or chunks against gold ones"
    )
    parser.add_argument("gold", metavar="GOLD")
    parser.add_argument(
        "test", nargs="?", metavar="TEST", help="not needed for chunks in the last two columns"
    )
    parser.add_argument("--prm", metavar="FILE", help="an EVALB parameter file")
    parser.add_argument("--json", action="store_true")

    for name, verb, train, use, what in (
        ("deps", "parse", train_deps, parse_deps, "CoNLL-U"),
        ("chunk", "tag", train_chunks, tag_chunks, "CoNLL-2000"),
    ):
        group = commands.add_parser(
            name, help=f"train a model on {what}, or {verb} with one"
        ).add_subparsers(required=True, metavar="ACTION")
        parser = command(group, "train", train, f"train on a {what} file")
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("-o", "--output", required=True, metavar="MODEL")
        if name == "chunk":
            parser.add_argument(
                "--baseline",
                action="store_true",
                help="the most frequent chunk tag of each part of speech",
            )
        parser = command(group, verb, use, f"{verb} a {what} file")
        parser.add_argument("model", metavar="MODEL")
        parser.add_argument("file", metavar="FILE")


def run_induce(options: Options) -> None:
    trees = prepared(load_trees(options.trees, note))
    grammar = induce(trees, Recipe(options.parent, options.markov, options.lexicalize))
    text = str(grammar).encode()
    limits.check_size(len(text), limits.GRAMMAR_BYTES, "The grammar")
    save(options.output, text, *options.trees)
    note(
        f"{counted(len(grammar.rules), 'rule')} from {counted(len(trees), 'tree')}, written to"
        f" {options.output}"
    )


def run_score(options: Options) -> None:
    gold = None if Path(options.gold).is_dir() else text_of(options.gold)
    first = re.search(r"^[ \t]*[^\s#*%].*", gold or "", re.M)
    line = first[0].strip() if first else ""
    if gold is None or (
        line.startswith("(") and not re.fullmatch(r"\(\s+\S+(\s+(O|[BI]-\S+))+", line)
    ):
        figures = _score_trees(options, gold)
    elif re.match(r"\d\S*\s", line) and not re.search(r"\s(O|[BI]-\S+)$", line):
        trees = [
            [block.tree for block in read_conllu(text, path, trees=False)]
            for text, path in ((gold, options.gold), (_test(options), options.test))
        ]
        figures = attachment_scores(*trees)
    else:
        figures = _score_chunks(options, gold)
    if options.json:
        print(json.dumps(figures))
    else:
        _print_figures(figures)


def _test(options: Options) -> str:
    if not options.test:
        raise CkyError("Scoring trees or CoNLL-U takes two files: GOLD and TEST.")
    return text_of(options.test)


def _score_trees(options: Options, gold: str | None) -> dict[str, Any]:
    conventions = (
        parseval.read_conventions(text_of(options.prm), options.prm)
        if options.prm
        else parseval.Conventions()
    )
    golds = (
        list(load_trees([options.gold], note)) if gold is None else read_by_line(gold, options.gold)
    )
    tests = (
        list(load_trees([options.test], note))
        if options.test and Path(options.test).is_dir()
        else read_by_line(_test(options), options.test)
    )
    scores = [parseval.score(*pair, conventions) for pair in parseval.aligned(golds, tests)]
    for status, reason in (
        ("skipped", "no parse"),
        ("error", "other words than the gold tree, once punctuation is deleted"),
    ):
        if numbers := [number for number, score in enumerate(scores, 1) if score.status == status]:
            tell(
                f"warning: left out, as EVALB does, for having {reason}: sentence {listed(numbers)}"
            )
    short = parseval.summary(
        [s for s in scores if s.length <= conventions.cutoff], conventions.labelled
    )
    return parseval.summary(scores, conventions.labelled) | {
        "short": {"cutoff": conventions.cutoff, **short}
    }


def _score_chunks(options: Options, text: str) -> dict[str, Any]:
    gold = read_columns(text, options.gold, 2, 1 if options.test else 2)
    test = read_columns(text_of(options.test), options.test, 2, 1) if options.test else gold
    for a, b in zip([*gold, [Row(0, [""])]], [*test, [Row(0, [""])]]):
        if [row[0] for _, row in a] != [row[0] for _, row in b]:
            raise CkyError(
                f"The files have different words, from the sentence on line {a[0][0] or b[0][0]}."
            )
    column = -1 if options.test else -2
    return score_chunks(
        [[row[column] for _, row in s] for s in gold], [[row[-1] for _, row in s] for s in test]
    ).figures()


def _print_figures(figures: dict[str, Any], indent: str = "") -> None:
    for name, value in figures.items():
        title = indent + (name.upper() if name in ("f1", "uas", "las") else name.replace("_", " "))
        if isinstance(value, dict):
            print(title)
            _print_figures(value, indent + "  ")
        else:
            print(
                f"{title:<22}{value:>8.2f}"
                if isinstance(value, float)
                else f"{title:<22}{value:>8}"
            )


def train_deps(options: Options) -> None:
    sentences = [block.tree for block in read_conllu(text_of(options.file), options.file)]
    model, skipped = classifier.train(sentences, Passes())
    save(options.output, model.text(), options.file)
    note(
        f"trained on {counted(len(sentences) - skipped, 'tree')}; {skipped:,} non-projective ones"
        " were left out"
    )


def parse_deps(options: Options) -> None:
    model = classifier.Model.read(read_file(options.model, MODEL_BYTES), options.model)
    blocks = read_conllu(text_of(options.file), options.file, heads=False)
    unknown = [tag for block in blocks for tag in model.unknown_tags(block.tree)]
    if 2 * len(unknown) > sum(len(block.tree.words) for block in blocks):
        examples = listed(dict.fromkeys(unknown), 4)
        tell(
            f"warning: most tags are new to the model ({examples}). Tag the file as its training"
            " file was."
        )
    for block in blocks:
        print(block.text(model.parse(block.tree)), end="")


def train_chunks(options: Options) -> None:
    sentences = read_chunked(text_of(options.file), options.file)
    tagger = (
        chunk_taggers.BaselineTagger(sentences).as_perceptron()
        if options.baseline
        else chunk_taggers.train_perceptron(sentences, Passes())
    )
    save(options.output, tagger.to_json(), options.file)
    note(f"trained on {counted(len(sentences), 'sentence')}")


def tag_chunks(options: Options) -> None:
    tagger = chunk_taggers.PerceptronTagger.read(
        read_file(options.model, MODEL_BYTES), options.model
    )
    text = text_of(options.file)
    lines = text.split("\n")
    for sentence in read_columns(text, options.file, 2, 0):
        words, tags, *_ = zip(*(row for _, row in sentence))
        for (number, _), tag in zip(sentence, tagger.tag(words, tags)):
            line = lines[number - 1].rstrip()
            lines[number - 1] = line + ("\t" if "\t" in line else " ") + tag
    print("\n".join(lines), end="" if not lines[-1] else "\n")
