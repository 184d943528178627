from itertools import islice

from cky.sequence.chunk_taggers import TEMPLATES, BaselineTagger, PerceptronTagger, each_word
from tests.sequence.corpora import CHUNKED


def test_a_saved_baseline_gives_the_same_tags():
    baseline = BaselineTagger(CHUNKED[:3])
    saved = PerceptronTagger.read(baseline.as_perceptron().to_json(), "model")
    for words, pos_tags, _ in CHUNKED:
        assert saved.tag(words, pos_tags) == baseline.tag(words, pos_tags)


def features(words, pos_tags, history):
    """Of the word after the history."""
    attributes = next(islice(each_word(words, pos_tags, history), len(history), None))
    return TEMPLATES.features(attributes)


def test_the_features_that_saved_models_name():
    found = features(["A", "b", "cdef", "g"], ["P", "Q", "R", "S"], ["B", "I"])
    assert {"w-2=a", "w-1=b", "w=cdef", "w+1=g", "w+2=-", "end=def"} < set(found)
    assert {"t-2,t-1,t=P Q R", "t+1,t+2=S -", "c-2,c-1=B I"} < set(found)
    assert {"w-1=-", "w+2=c", "c-1=-"} < set(features("abc", "PQR", []))
    assert {"bias", "w-2=-", "w-1=-", "w+1=-", "w+2=-"} < set(features("a", "P", []))
