from cky.support.resources import GRAMMARS

KIDS = GRAMMARS / "kids.cfg"


def test_check(cky, tmp_path):
    assert "NP → NP PP" in cky("check", KIDS)
    (tmp_path / "tests").write_text("kids saw fish\n*fish saw kids\n")
    assert "FAILS" in cky("check", KIDS, "--tests", tmp_path / "tests", status=1)
