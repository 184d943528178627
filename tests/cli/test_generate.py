from cky.support.resources import GRAMMARS

KIDS = GRAMMARS / "kids.cfg"
DOG = GRAMMARS / "dog-bit.cfg"


def test_the_same_seed_gives_the_same_sentences(cky):
    command = ("generate", KIDS, "-n", 4, "--seed", 1)
    assert cky(*command) == cky(*command)


def test_the_shortest_sentences(cky):
    assert len(cky("generate", DOG, "--shortest").splitlines()) == 4
