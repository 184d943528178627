"""`cky chunk train` and `cky chunk tag`."""

from collections.abc import Iterable, Sequence

from cky import limits
from cky.cli.arguments import Arguments, Commands, add_command, add_group
from cky.cli.files import read_input, write_output
from cky.cli.output import note, warn
from cky.cli.progress import StageLines, show_progress
from cky.sequence.chunk_columns import NO_POS_TAG, read_columns, words_and_pos_tags
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_taggers import BaselineTagger, PerceptronTagger, train_perceptron
from cky.sequence.chunks import OUTSIDE
from cky.support.files import read_file
from cky.support.wording import counted

ADD_POS_TAGS = "The file has none: put one after each word."


def add_to(commands: Commands) -> None:
    actions = add_group(commands, "chunk", "train a model on CoNLL-2000, or tag with one")
    parser = add_command(actions, "train", run_train, "train on a CoNLL-2000 file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-o", "--output", required=True, metavar="MODEL")
    parser.add_argument(
        "--baseline", action="store_true", help="the most frequent chunk tag of each part of speech"
    )
    parser = add_command(actions, "tag", run_tag, "tag a CoNLL-2000 file")
    parser.add_argument("model", metavar="MODEL")
    parser.add_argument("file", metavar="FILE")


def run_train(arguments: Arguments) -> None:
    sentences = read_chunked(read_input(arguments.file), arguments.file)
    if arguments.baseline:
        if _are_missing(sentence.pos_tags for sentence in sentences):
            warn(f"the baseline looks only at parts of speech. {ADD_POS_TAGS}")
        tagger = BaselineTagger(sentences).as_perceptron()
    else:
        with show_progress(StageLines()) as progress:
            tagger = train_perceptron(sentences, progress)
    write_output(arguments.output, tagger.to_json(), arguments.file)
    note(f"trained on {counted(len(sentences), 'sentence')}")


def run_tag(arguments: Arguments) -> None:
    """Print the file as it is, with the tagger's guesses as one more column."""
    tagger = PerceptronTagger.read(read_file(arguments.model, limits.MODEL_BYTES), arguments.model)
    text = read_input(arguments.file)
    lines = text.split("\n")
    table = read_columns(text, arguments.file, least_columns=1, bio_columns=0)
    sentences = words_and_pos_tags(table.sentences, bio_columns=0)
    if not tagger.uses_pos_tags():
        sentences = [(words, (NO_POS_TAG,) * len(words)) for words, _ in sentences]
    elif _are_missing(pos_tags for _, pos_tags in sentences):
        warn(f"the model was trained with parts of speech. {ADD_POS_TAGS}")
    for rows, (words, pos_tags) in zip(table.sentences, sentences):
        for row, guess in zip(rows, tagger.tag(words, pos_tags)):
            lines[row.line - 1] = _with_column(lines[row.line - 1], guess)
    for row in table.boundaries:
        lines[row.line - 1] = _with_column(lines[row.line - 1], OUTSIDE)
    print("\n".join(lines).removesuffix("\n"))


def _are_missing(pos_tags: Iterable[Sequence[str]]) -> bool:
    return all(tag == NO_POS_TAG for sentence in pos_tags for tag in sentence)


def _with_column(line: str, cell: str) -> str:
    line = line.rstrip()
    separator = "\t" if "\t" in line else " "
    return line + separator + cell
