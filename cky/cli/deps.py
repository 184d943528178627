"""`cky deps train` and `cky deps parse`."""

from cky import limits
from cky.cli.arguments import Arguments, Commands, add_command, add_group
from cky.cli.files import read_input, write_output
from cky.cli.output import note, warn
from cky.cli.progress import StageLines, show_progress
from cky.dependency import classifier
from cky.dependency.conll import read_conllu
from cky.support.files import read_file
from cky.support.wording import counted, listed

UNKNOWN_TAGS_LISTED = 4  # tags named in the warning that a model knows few of a file's tags


def add_to(commands: Commands) -> None:
    actions = add_group(commands, "deps", "train a model on CoNLL-U, or parse with one")
    parser = add_command(actions, "train", run_train, "train on a CoNLL-U file")
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("-o", "--output", required=True, metavar="MODEL")
    parser = add_command(actions, "parse", run_parse, "parse a CoNLL-U file")
    parser.add_argument("model", metavar="MODEL")
    parser.add_argument("file", metavar="FILE")


def run_train(arguments: Arguments) -> None:
    trees = [sentence.tree for sentence in read_conllu(read_input(arguments.file), arguments.file)]
    with show_progress(StageLines()) as progress:
        model, lifted = classifier.train(trees, progress)
    write_output(arguments.output, model.text(), arguments.file)
    report = f"trained on {counted(len(trees), 'tree')}"
    if lifted:
        report += f"; lifted the crossing arcs of {counted(lifted, 'non-projective tree')}"
    note(report)


def run_parse(arguments: Arguments) -> None:
    model = classifier.Model.read(read_file(arguments.model, limits.MODEL_BYTES), arguments.model)
    sentences = read_conllu(read_input(arguments.file), arguments.file, heads=False)
    unknown_tags = [tag for sentence in sentences for tag in model.unknown_tags(sentence.tree)]
    word_count = sum(len(sentence.tree.words) for sentence in sentences)
    if len(unknown_tags) > word_count / 2:
        examples = listed(dict.fromkeys(unknown_tags), UNKNOWN_TAGS_LISTED)
        warn(f"most tags are new to the model ({examples}). Tag the file as its training file was.")
    for sentence in sentences:
        print(sentence.text(model.parse(sentence.tree)), end="")
