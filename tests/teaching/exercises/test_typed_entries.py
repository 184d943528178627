import pytest

from cky.teaching.exercises.typed_entries import read_entries


@pytest.mark.parametrize(
    "text, entries",
    [
        ("NP 0.5, s: .2", {"NP": "0.5", "S": ".2"}),
        ("{NP (0,5)}", {"NP": "0,5"}),
        ("S 9 x 10^-4 Q", {"S": "9x10^-4", "Q": ""}),
        (" none ", {}),
    ],
)
def test_entries_as_people_type_them(text, entries):
    assert read_entries(text, ["S", "NP"]) == entries
