from cky.support.resources import GRAMMARS

KIDS = GRAMMARS / "kids.cfg"


def test_check(cky, tmp_path):
    assert "NP → NP PP" in cky("check", KIDS)
    (tmp_path / "tests").write_text("kids saw fish\n*fish saw kids\n")
    assert "FAILS" in cky("check", KIDS, "--tests", tmp_path / "tests", status=1)


def test_the_report_and_tests_that_all_behave(cky, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> A A\nA -> 'a'\n")
    (tmp_path / "tests").write_text("a a\n*a\n")
    lines = cky("check", tmp_path / "g.cfg", "--tests", tmp_path / "tests").splitlines()
    assert lines[0] == "2 rules, 2 categories, 1 word; start symbol S"
    assert lines[1] == "ok      Undefined symbols: None."
    assert lines[-2:] == ["ok      a a: 1 parse", "ok      *a: no parse"]
