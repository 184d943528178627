import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk import RegexpParser, lm
from nltk.chunk import tree2conlltags
from nltk.lm.preprocessing import padded_everygram_pipeline
from pytest import approx

from cky.errors import CkyError, LimitError
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_patterns import apply_patterns, read_patterns
from cky.sequence.chunks import Chunked, from_tree, to_bio, to_chunks
from cky.sequence.ngram_counts import count_sentences, read_counts
from cky.sequence.smoothing import METHODS, Model
from cky.support.resources import GRAMMARS
from cky.treebank.reader import read_one_tree

SENTENCES = read_chunked((GRAMMARS / "small-chunks.txt").read_text())
CORPORA = st.lists(
    st.lists(st.sampled_from("abcd"), min_size=1, max_size=6), min_size=1, max_size=12
)


def test_brackets_to_tags_and_back():
    [sentence] = read_chunked("[NP I] [VP gave] [NP the dog] [NP a bone] .")
    assert sentence.bio == ("B-NP", "B-VP", "B-NP", "I-NP", "B-NP", "I-NP", "O")
    assert all(to_bio(to_chunks(s.bio), len(s.bio)) == s.bio for s in SENTENCES)
    assert to_chunks(["I-NP", "I-VP", "O", "I-VP"]) == [("NP", 0, 1), ("VP", 1, 2), ("VP", 3, 4)]


def test_base_chunks():
    tree = read_one_tree(
        "(S (NP (PRP it)) (VP (MD will) (VP (VB rise) (PP (IN in) (NP (NP (DT the) (NN town)) (PP"
        " (IN of) (NP (NNP X))))))) (. .))"
    )
    assert " ".join(from_tree(tree).bio) == "B-NP B-VP I-VP B-PP B-NP I-NP B-PP B-NP O"


def test_patterns_one_at_a_time_end_where_nltk_does():
    text = "NP: {<DT|JJ|NN.*|VBD>+}\n  }<VBD>{\nVP: {<MD>?<VB.*>}"
    first, _, last = apply_patterns(read_patterns(text), SENTENCES)
    theirs = [
        tree2conlltags(RegexpParser(text).parse(list(zip(s.words, s.tags)))) for s in SENTENCES
    ]
    assert last == [tuple(tag for *_, tag in sentence) for sentence in theirs] != first


def test_bad_and_slow_patterns(monkeypatch):
    with pytest.raises(CkyError, match="line 2"):
        read_patterns("NP: {<DT>}\n{<NN>(}")
    monkeypatch.setattr("nltk.redos.DEFAULT_TIMEOUT", 0.2)
    with pytest.raises(LimitError, match="time limit"):
        list(
            apply_patterns(
                read_patterns("NP: {(<NN>|<NN>|<N.>)*<NN><VB><X>}"),
                [Chunked(("a",) * 61, ("NN",) * 58 + ("VB", "NN", "X"), ())],
            )
        )


def test_the_restaurant_bigrams():
    counts = read_counts((GRAMMARS / "restaurant-counts.txt").read_text(), 2)
    plain, added = Model(counts, "none"), Model(counts, "add-k")
    assert (plain(("I",), "I").p, plain(("want",), "to").p) == (8 / 3437, 786 / 1215)
    assert added(("want",), "to").p == 787 / 2831


@pytest.mark.parametrize("method", METHODS)
@given(
    CORPORA,
    st.sampled_from([2, 3]),
    st.lists(st.sampled_from(["<s>", *"abcd"]), min_size=2, max_size=2),
)
def test_every_distribution_sums_to_one(method, corpus, order, before):
    counts, context = count_sentences(corpus, order), tuple(before[: order - 1])
    probabilities = [Model(counts, method, 0.3)(context, word).p for word in counts.vocabulary]
    assert sum(probabilities) == approx(0 if method == "none" and not counts.totals[context] else 1)
    assert method == "none" or min(probabilities) > 0


@given(CORPORA)
def test_agrees_with_nltk(corpus):
    counts = count_sentences(corpus, 2)
    for ours, theirs in (
        (Model(counts, "none"), lm.MLE(2)),
        (Model(counts, "add-k", 0.5), lm.Lidstone(0.5, 2)),
    ):
        theirs.fit(*padded_everygram_pipeline(2, corpus))
        counts.size = len(theirs.vocab)  # NLTK also counts <s>, which is never predicted
        grams = [(*context, word) for words in corpus for context, word in counts.events(words)]
        assert ours.perplexity(corpus) == approx(theirs.perplexity(grams))


def test_witten_bell_and_good_turing_by_hand():
    counts = count_sentences([list("abacab")], 2)  # after a: b twice, c once; V = 5
    assert Model(counts, "witten-bell")(("a",), "b").p == approx(2 / (3 + 2))
    assert Model(counts, "witten-bell")(("a",), "a").p == approx(2 / (3 + 2) / 3)
    assert Model(counts, "good-turing").good_turing(1) == approx(2 * 1 / 5)
