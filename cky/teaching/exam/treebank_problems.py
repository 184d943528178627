"""Problems on estimating rules and on PARSEVAL. Their trees are model-labelled."""

from random import Random

from nltk import Tree

from cky.scene.question import GiveNumber
from cky.teaching.exam.exhibits import Exhibit, PhraseTree, Prose
from cky.teaching.exam.inputs import filled, words_for_frame
from cky.teaching.exam.items import Problem, asked_in
from cky.teaching.workspace import Workspace

TAGGED_WORD = "({tag} {word})"
TREES_TO_COUNT = 3
# Trees of five words. Any three have two different rules of NP.
TREEBANK_FRAMES = (
    "(S (NP NNS) (VP VBD (NP (NP NNS) (PP IN (NP NNS)))))",
    "(S (NP DT NNS) (VP VBD (NP JJ NNS)))",
    "(S (NP NNS) (VP (VP VBD (NP NNS)) (PP IN (NP NNS))))",
    "(S (NP DT NNS) (VP VBD (NP NNS) (NP NNS)))",
    "(S (NP JJ NNS) (VP (ADVP RB) (VP VBD (NP NNS))))",
    "(S (NP NNS) (VP VBD (NP DT NNS) (ADVP RB)))",
)
# The verb phrases of one sentence, with one bracket more in a gold tree than in a parser's.
GOLD_PHRASES = (
    "(VP VBD (NP (NP NNS) (PP IN (NP (NP NNS) (PP IN (NP NNS))))))",
    "(VP VBD (NP (NP (NP NNS) (PP IN (NP NNS))) (PP IN (NP NNS))))",
    "(VP (VP VBD (NP NNS)) (PP IN (NP (NP NNS) (PP IN (NP NNS)))))",
    "(VP (VP VBD (NP (NP NNS) (PP IN (NP NNS)))) (PP IN (NP NNS)))",
    "(VP (VP (VP VBD (NP NNS)) (PP IN (NP NNS))) (PP IN (NP NNS)))",
)
PARSED_PHRASES = (
    "(VP VBD (NP NNS) (PP IN (NP (NP NNS) (PP IN (NP NNS)))))",
    "(VP VBD (NP (NP NNS) (PP IN (NP NNS))) (PP IN (NP NNS)))",
    "(VP VBD (NP (NP NNS) (PP IN (NP NNS)) (PP IN (NP NNS))))",
    "(VP VBD (NP NNS (PP IN (NP (NP NNS) (PP IN (NP NNS))))))",
    "(VP (VP VBD (NP NNS)) (PP IN (NP NNS (PP IN (NP NNS)))))",
    "(VP (VP VBD (NP NNS (PP IN (NP NNS)))) (ADVP IN (NP NNS)))",
)


def estimating(rng: Random) -> Problem:
    """A rule of NP, whose uses the student has to count."""
    frames = rng.sample(TREEBANK_FRAMES, TREES_TO_COUNT)
    trees = [filled(frame, words_for_frame(rng, frame), TAGGED_WORD) for frame in frames]
    settings = {"slowly": TREES_TO_COUNT, "smooth": False}
    work = Workspace("estimate", {"treebank": "\n".join(trees)}, settings)
    on_np = [asked for asked in asked_in(work) if "P(NP →" in asked.question.prompt]
    exhibits = [PhraseTree(f"Tree {k}", Tree.fromstring(tree)) for k, tree in enumerate(trees, 1)]
    return Problem(exhibits, on_np[:1])


def parseval(rng: Random) -> Problem:
    """Precision, recall and F1."""
    frames = [f"(S (NP NNS) {rng.choice(phrases)})" for phrases in (GOLD_PHRASES, PARSED_PHRASES)]
    words = words_for_frame(rng, frames[0])
    gold, test = (filled(frame, words, TAGGED_WORD) for frame in frames)
    exhibits: list[Exhibit] = [
        Prose("Every phrase is a bracket, the whole sentence too. Parts of speech are not."),
        PhraseTree("The gold tree", Tree.fromstring(gold)),
        PhraseTree("The parser’s tree", Tree.fromstring(test)),
    ]
    work = Workspace("parseval", {"gold": gold, "test": test})
    return Problem(exhibits, asked_in(work, GiveNumber))
