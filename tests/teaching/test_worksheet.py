from cky.teaching.worksheet import worksheet
from cky.teaching.workspace import Workspace


def test_a_worksheet_has_its_answers_only_in_the_key():
    blank, key = worksheet(Workspace("cky")).split("Answer key")
    assert "0.0009072" in key and "0.0009072" not in blank
