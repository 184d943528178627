"""Training beside CRFsuite and NLTK, on public data: `python -m tests.benchmarks.learning`.

All times are CPU times, from sentences that have been read to a model, features included.
"""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

import pycrfsuite
from nltk.tag.perceptron import AveragedPerceptron

from cky.dependency import classifier
from cky.dependency.configuration import Action
from cky.dependency.conll import read_conllu
from cky.dependency.evaluation import attachment_scores
from cky.dependency.features import FEATURE_SETS, AttributeReader
from cky.dependency.transitions import follow_oracle
from cky.learning.templates import Templates
from cky.sequence import chunk_taggers
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_scores import score_chunks
from cky.support.progress import no_progress
from tests.helpers import DATA

NLTK_PASSES = 5  # as the models in format 1 were trained
NLTK_SAMPLE_EVERY = 5  # NLTK makes one pass over every fifth tree, and its time is scaled up

# CRFsuite scores pairs of tags itself, and cannot take features of the tags before a word.
WITHOUT_HISTORY = Templates(
    each for each in chunk_taggers.TEMPLATES.each if "c-1" not in each.attributes
)


def timed(function, *arguments):
    began = time.process_time()
    return function(*arguments), time.process_time() - began


def crfsuite_features(sentence):
    no_history = [""] * len(sentence.words)
    words = chunk_taggers.each_word(sentence.words, sentence.pos_tags, no_history)
    return [WITHOUT_HISTORY.features(attributes) for attributes in words]


def train_crfsuite(sentences, path):
    trainer = pycrfsuite.Trainer("ap", {"max_iterations": chunk_taggers.EPOCHS}, verbose=False)
    for sentence in sentences:
        trainer.append(crfsuite_features(sentence), sentence.bio)
    trainer.train(str(path))


def train_chunker(sentences, path):
    """CRFsuite writes its model as it ends, so this does too."""
    tagger = chunk_taggers.train_perceptron(sentences)
    path.write_text(tagger.to_json(), "utf-8")
    return tagger


def chunks():
    training, test = (
        read_chunked((DATA / "conll2000" / name).read_text("utf-8"), name)
        for name in ("train.txt", "test.txt")
    )
    gold = [sentence.bio for sentence in test]
    with tempfile.TemporaryDirectory() as folder:
        tagger, ours = timed(train_chunker, training, Path(folder, "ours"))
        _, theirs = timed(train_crfsuite, training, Path(folder, "theirs"))
        with pycrfsuite.Tagger().open(str(Path(folder, "theirs"))) as crfsuite:
            their_tags = [crfsuite.tag(crfsuite_features(sentence)) for sentence in test]
    our_tags = [tagger.tag(sentence.words, sentence.pos_tags) for sentence in test]
    print(f"Chunker on CoNLL-2000: {ours:.1f} s, F1 {score_chunks(gold, our_tags).total.f1:.2f}")
    print(f"  CRFsuite: {theirs:.1f} s, F1 {score_chunks(gold, their_tags).total.f1:.2f}")
    print(f"  ratio {ours / theirs:.2f}")


def nltk_pass(derivations):
    """One pass of NLTK's perceptron over the oracle's steps, with the features of format 1."""
    templates = FEATURE_SETS[1]
    actions, labels = AveragedPerceptron(), AveragedPerceptron()

    def learn(perceptron, features, truth):
        perceptron.classes.add(truth)
        guess, _ = perceptron.predict(dict.fromkeys(features, 1))
        perceptron.update(truth, guess, features)

    for tree, steps in derivations:
        reader = AttributeReader(tree)
        for c, (action, label), _ in steps:
            if len(classifier.SYSTEM.legal(c)) > 1:
                attributes = reader.attributes(c)
                attributes["action"] = action.value
                learn(actions, templates.actions.features(attributes), action.value)
                if action != Action.SHIFT:
                    learn(labels, templates.labels.features(attributes), label)


def projective_derivations(trees):
    runs = ((tree, follow_oracle(classifier.SYSTEM, tree)) for tree in trees)
    return [(tree, run.steps) for tree, run in runs if run.reaches_gold]


def nltk_seconds(trees, sample_every=NLTK_SAMPLE_EVERY):
    sample = trees[::sample_every]
    derivations, oracle = timed(projective_derivations, sample)
    _, one_pass = timed(nltk_pass, derivations)
    scale = sum(len(tree.words) for tree in trees) / sum(len(tree.words) for tree in sample)
    return scale * (oracle + NLTK_PASSES * one_pass)


def ewt(part):
    path = DATA / "ud-english-ewt" / f"en_ewt-ud-{part}.conllu"
    return [sentence.tree for sentence in read_conllu(path.read_text("utf-8"), path.name)]


def dependencies():
    training, dev = ewt("train"), ewt("dev")
    theirs = nltk_seconds(training)
    (model, _), ours = timed(classifier.train, training, no_progress)
    scores = attachment_scores(dev, [replace(tree, arcs=model.parse(tree)) for tree in dev])
    print(f"Parser on EWT: {ours:.1f} s, UAS {scores['uas']:.2f}, LAS {scores['las']:.2f} on dev")
    print(f"  NLTK's perceptron, scaled up from a sample: {theirs:.0f} s")
    print(f"  ratio {ours / theirs:.2f}")


if __name__ == "__main__":
    chunks()
    dependencies()
