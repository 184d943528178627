from cky.support.resources import GRAMMARS

KIDS = GRAMMARS / "kids.cfg"
DOG = GRAMMARS / "dog-bit.cfg"


def test_the_same_seed_gives_the_same_sentences(cky):
    command = ("generate", KIDS, "-n", 4, "--seed", 1)
    assert cky(*command) == cky(*command)


def test_the_shortest_sentences(cky):
    assert len(cky("generate", DOG, "--shortest").splitlines()) == 4
    assert "That is the whole language." in cky.err
    assert len(cky("generate", KIDS, "--shortest").splitlines()) == 10
    assert cky.err == ""


def test_a_search_that_stops_says_so(cky, monkeypatch):
    monkeypatch.setattr("cky.limits.COMMAND_SHORTEST_SEARCH_FORMS", 3)
    cky("generate", KIDS, "--shortest")
    assert "stopped at its limit" in cky.err


def test_steered_derivations_are_counted(cky, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> S S [1] | 'a' [0]")
    assert len(cky("generate", tmp_path / "g.cfg", "-n", 2).splitlines()) == 2
    assert "2 derivations grew long" in cky.err
    cky("generate", DOG)
    assert cky.err == ""
