import pytest
from nltk import RegexpParser, Tree
from nltk.chunk import tree2conlltags

from cky.errors import CkyError, LimitError
from cky.sequence.chunk_files import read_chunked
from cky.sequence.chunk_patterns import apply_patterns, read_patterns, score_patterns
from cky.sequence.chunks import ChunkedSentence, to_chunks
from tests.sequence.corpora import CHUNKED


def test_patterns_one_at_a_time_end_where_nltk_does():
    text = "NP: {<DT|JJ|NN.*|VBD>+}\n  }<VBD>{\nVP: {<MD>?<VB.*>}"
    first, _, last = apply_patterns(read_patterns(text), CHUNKED)
    theirs = [
        tree2conlltags(RegexpParser(text).parse(list(zip(s.words, s.pos_tags)))) for s in CHUNKED
    ]
    assert last == [tuple(tag for *_, tag in sentence) for sentence in theirs] != first


def test_a_score_after_each_pattern():
    sentences = read_chunked("[NP dogs/NNS] [VP bark/VBP]\n[NP cats/NNS]")
    nouns, verbs = score_patterns(read_patterns("NP: {<NNS>}\nVP: {<VBP>}"), sentences, examples=1)
    assert (nouns.scores.total, verbs.scores.total) == ((2, 2, 3), (3, 3, 3))
    assert nouns.examples == [("B-NP", "O")]


@pytest.mark.parametrize("pattern", ["{<NN>(}", "{" + "(" * 490 + "<NN>}"])
def test_a_bad_pattern(pattern):
    with pytest.raises(CkyError, match="line 2"):
        read_patterns("NP: {<DT>}\n" + pattern)


def test_a_slow_pattern(monkeypatch):
    monkeypatch.setattr("nltk.redos.DEFAULT_TIMEOUT", 0.2)
    patterns = read_patterns("NP: {(<NN>|<NN>|<N.>)*<NN><VB><X>}")
    sentence = ChunkedSentence(("a",) * 61, ("NN",) * 58 + ("VB", "NN", "X"), ())
    with pytest.raises(LimitError, match="time limit"):
        list(apply_patterns(patterns, [sentence]))


@pytest.mark.parametrize(
    "text, message", [("# NP: {<DT>}", "no patterns"), ("\n{<DT>}", "line 2: .* no chunk type")]
)
def test_faults(text, message):
    with pytest.raises(CkyError, match=message):
        read_patterns(text)


def test_a_comment_is_no_part_of_a_pattern():
    [pattern] = read_patterns("NP:\n  {<DT>}  # determiners")
    assert (str(pattern), pattern.line) == ("NP: {<DT>}", 2)


@pytest.mark.parametrize(
    "label",
    ["NP-SBJ", "NP$", "2NP", "名詞句", "संज्ञा", "noun phrase", "N'", "S/NP", "N#", "grup.nom"],
)
def test_any_label_that_nltk_takes(label):
    text = f" {label} : {{<DT>?<NN.*>}}\nPP:\n{{<IN><[^V].*>}}"
    *_, last = apply_patterns(read_patterns(text), CHUNKED)
    for sentence, tags in zip(CHUNKED, last):
        tree = RegexpParser(text).parse(list(zip(sentence.words, sentence.pos_tags)))
        theirs = [(part.label(), len(part.leaves())) for part in tree if isinstance(part, Tree)]
        assert [(name, end - start) for name, start, end in to_chunks(tags)] == theirs
    assert any(f"B-{label}" in tags for tags in last)


@pytest.mark.parametrize("line", ["{<:>}", "<:>}{<DT>", "{<DT>} # note: this", r"{<\#>}"])
def test_a_colon_in_a_pattern_or_comment_begins_no_stage(line):
    [pattern] = read_patterns(f"NP:\n{line}")
    assert (pattern.label, pattern.text) == ("NP", line.split()[0])


@pytest.mark.parametrize("tags", [("B-NP", "E-NP"), ("I-NP", "I-NP"), ("B", "I")])
def test_patterns_are_scored_against_any_scheme(tags):
    gold = [ChunkedSentence(("a", "b"), ("DT", "NN"), tags)]
    [result] = score_patterns(read_patterns("NP: {<DT><NN>}"), gold, examples=0)
    assert (result.scores.total, result.scores.accuracy) == ((1, 1, 1), 100)
