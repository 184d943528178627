from cky.sequence.chunk_taggers import BaselineTagger, PerceptronTagger
from tests.sequence.corpora import CHUNKED


def test_a_saved_baseline_gives_the_same_tags():
    baseline = BaselineTagger(CHUNKED[:3])
    saved = PerceptronTagger.read(baseline.as_perceptron().to_json(), "model")
    for words, pos_tags, _ in CHUNKED:
        assert saved.tag(words, pos_tags) == baseline.tag(words, pos_tags)
