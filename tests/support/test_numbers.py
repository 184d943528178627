import pytest

from cky.support.numbers import read_number, show, show_log


def test_numbers_read_as_on_a_slide():
    assert [
        show(x)
        for x in (0.0024000000000000002, 2.16e-5, 22.0, 1e-4, 0.99999999, 9.9999999e-6, 36122)
    ] == [
        "0.0024",
        "2.16 × 10⁻⁵",
        "22",
        "0.0001",
        "1",
        "1 × 10⁻⁵",
        "36,122",
    ]
    assert (show_log(-1381.5510557964274), show(10**400)) == ("1 × 10⁻⁶⁰⁰", "1 × 10⁴⁰⁰")
    assert read_number("2.16 × 10⁻⁵") == pytest.approx(2.16e-5)
