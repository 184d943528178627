from cky.sequence.ngrams import (
    count_ngrams,
    frequent_contexts,
    frequent_followers,
    likeliest_repeated,
)

COUNTS = count_ngrams([list("abacab")], 2)


def test_a_sentence_is_padded_and_new_words_are_unknown():
    ngrams = list(COUNTS.ngrams_of(["A", "z"]))
    assert ngrams == [(("<s>",), "a"), (("a",), "<unk>"), (("<unk>",), "</s>")]
    assert COUNTS.unseen(ngrams) == ngrams[1:]


def test_the_contexts_take_turns_to_name_their_followers():
    contexts = frequent_contexts(COUNTS, 2)
    assert contexts == [("a",), ("b",)]
    assert frequent_followers(COUNTS, contexts, 3) == ["b", "a", "c"]


def test_an_ngram_seen_once_is_no_example():
    assert likeliest_repeated(COUNTS, [(("c",), "a"), (("a",), "b")]) == (("a",), "b")
