"""The texts and settings that the dependency views share."""

from cky import limits
from cky.dependency.conll import read_conllu
from cky.dependency.tree import ROOT, DependencyTree
from cky.errors import CkyError
from cky.scene.setting import Setting
from cky.scene.view import Field, Inputs
from cky.support.wording import listed, quoted

TOPIC = "Dependencies"
NUMBER = Setting("number", "Sentence number", 1, bounds=(1, limits.DEPENDENCY_SENTENCE_NUMBER))
DEPENDENCIES = Field(
    "dependencies",
    "Number, word, tag, head, label; or CoNLL-U",
    "1 I PRP 2 subj\n2 booked VBD 0 root\n3 a DT 4 det\n4 flight NN 2 dobj\n5 from-LA PP 4 pmod",
    upload=limits.CORPUS_BYTES,
)
TRAINING = Field(
    "dependency_corpus",
    "Training trees (CoNLL-U)",
    file="small-dependencies.conllu",
    upload=limits.CORPUS_BYTES,
)
SCORES = Field(
    "arc_scores",
    "Arc scores: rows are heads",
    """\
      kids saw birds
ROOT    4   8    3
kids    -  11    2
saw    12   -   10
birds   3   2    -""",
    lines=9,
)


def gold_tree(inputs: Inputs) -> DependencyTree:
    """The chosen sentence's tree, which must have one root."""
    sentences = inputs.read(DEPENDENCIES, read_conllu)
    number = inputs[NUMBER]
    if number > len(sentences):
        raise CkyError(
            f"There is no sentence {number}: the text has {len(sentences):,}. Choose another"
            " under “Options”."
        )
    tree = sentences[number - 1].tree
    mend = "Choose another under “Options”."
    limits.check(len(tree.words), limits.PARSED_WORDS, f"Sentence {number}", "words", mend)
    roots = [quoted(tree.word(arc.dependent)) for arc in tree.arcs_from(ROOT)]
    if len(roots) > 1:
        raise CkyError(
            f"A tree has one root, but {listed(roots)} have head 0. Give all but one a head."
        )
    return tree
