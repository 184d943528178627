from cky.sequence.chunk_scores import chunk_errors, score_chunks

GOLD = ["B-NP", "I-NP", "B-VP", "O"]
TEST = ["B-NP", "B-NP", "B-VP", "O"]


def test_one_wrong_tag_spoils_a_chunk():
    scores = score_chunks([GOLD], [TEST])
    assert scores.total == (1, 3, 2)
    assert scores.by_type == {"NP": (0, 2, 1), "VP": (1, 1, 1)}
    assert scores.accuracy == 75
    assert chunk_errors(GOLD, TEST) == 3
