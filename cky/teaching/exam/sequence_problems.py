"""Problems on dependencies, chunks and n-grams. Their trees and chunks are model-labelled."""

from random import Random

from cky.dependency.transitions import SYSTEMS, SystemName, follow_oracle
from cky.scene.question import options_of
from cky.sequence.smoothing import Smoothing
from cky.teaching.exam.exhibits import Arcs, Listing, Prose
from cky.teaching.exam.inputs import NOUNS, VERBS, filled, words_for, words_for_frame
from cky.teaching.exam.items import Asked, Problem, asked_in
from cky.teaching.workspace import Workspace
from cky.views.dependencies.fields import gold_tree

# The tag, head and label of each of six words. Every tree is projective.
DEPENDENCY_FRAMES = (
    "DT 2 det, NNS 3 subj, VBD 0 root, NNS 3 obj, IN 4 prep, NNS 5 pobj",
    "NNS 2 subj, VBD 0 root, DT 4 det, NNS 2 obj, IN 2 prep, NNS 5 pobj",
    "NNS 4 subj, IN 1 prep, NNS 2 pobj, VBD 0 root, JJ 6 amod, NNS 4 obj",
    "NNS 2 subj, VBD 0 root, NNS 2 obj, IN 2 prep, DT 6 det, NNS 4 pobj",
    "NNS 3 subj, RB 3 advmod, VBD 0 root, NNS 3 obj, IN 3 prep, NNS 5 pobj",
)
# The chunks and tags of eight words and a full stop.
CHUNK_FRAMES = (
    "[NP DT NNS] [VP VBD] [NP JJ NNS] [PP IN] [NP DT NNS] .",
    "[NP DT JJ NNS] [VP RB VBD] [NP NNS] [PP IN] [NP NNS] .",
    "[NP NNS] [PP IN] [NP DT NNS] [VP RB VBD] [NP JJ NNS] .",
)
TRAINING_SENTENCES = 6


def transition(name: SystemName, rng: Random) -> Problem:
    """A configuration in mid-parse, in which just one transition is right."""
    rows = rng.choice(DEPENDENCY_FRAMES).split(", ")
    words = words_for(rng, [row.split()[0] for row in rows])
    text = "\n".join(f"{k} {word} {row}" for k, (word, row) in enumerate(zip(words, rows), 1))
    work = Workspace("transitions", {"dependencies": text}, {"system": name.value})
    gold = gold_tree(work.view_inputs())
    candidates = [
        asked
        for asked, step in zip(asked_in(work), follow_oracle(SYSTEMS[name], gold).steps)
        if len(step.before.stack) >= 2 and _has_one_right_option(asked)
    ]
    return Problem([Arcs("The gold tree", gold)], [rng.choice(candidates)])


def _has_one_right_option(asked: Asked) -> bool:
    return sum(option.right for option in options_of(asked.question)) == 1


def chunk_tags(rng: Random) -> Problem:
    """One word that follows a chunk of another type, and one that does not."""
    frame = rng.choice(CHUNK_FRAMES)
    text = filled(frame, words_for_frame(rng, frame), "{word}/{tag}")
    _, *later = asked_in(Workspace("bio", {"chunked": text}))
    chosen = [
        rng.choice([asked for asked in later if len(options_of(asked.question)) == options])
        for options in (5, 3)
    ]
    return Problem([Prose("Square brackets mark the chunks. Use BIO tags.")], chosen)


def bigrams(rng: Random) -> Problem:
    """A seen bigram with no smoothing; then another bigram, and the sentence, with add-one."""
    nouns = rng.sample(NOUNS, 3)
    verbs = rng.sample(VERBS, 2)
    while True:
        sentences = [
            [rng.choice(nouns), rng.choice(verbs), rng.choice(nouns)]
            for _ in range(TRAINING_SENTENCES)
        ]
        if len({word for words in sentences for word in words}) == len(nouns + verbs):
            break
    subject, verb, _ = rng.choice(sentences)
    lines = [" ".join(words) for words in sentences]
    inputs = {"text": "\n".join(lines), "phrase": f"{subject} {verb} {rng.choice(nouns)}"}
    plain = asked_in(Workspace("chain-rule", inputs, {"smoothing": Smoothing.NONE.value}))
    smoothed = asked_in(Workspace("chain-rule", inputs, {"smoothing": Smoothing.ADD_K.value}))
    note = (
        "A bigram model is trained on this text. Each sentence is set between <s> and </s>."
        " The vocabulary has the text's words, </s>, and <unk> for any other word."
    )
    return Problem([Prose(note), Listing("Text", lines)], [plain[1], smoothed[2], smoothed[-1]])
