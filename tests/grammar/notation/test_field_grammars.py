"""Grammars in the notations of real courses. Where one is in doubt, a warning may stand in."""

import pytest

import cky
from tests.helpers import lines


@pytest.mark.parametrize("case", lines("field-grammars.jsonl"), ids=lambda case: case["kind"])
def test_read_rightly_or_warned_of(case):
    grammar = cky.read_grammar(case["grammar"])
    sentences = case["accept"] + case["reject"]
    if [s for s in sentences if cky.parse(grammar, s).accepted] != case["accept"]:
        assert "or_warn_of" in case
        assert f"“{case['or_warn_of']}”" in " ".join(grammar.warnings)


def test_a_heading_above_prolog_rules_is_skipped():
    grammar = cky.read_grammar("Rules:\ns --> np, [hoot].\nnp --> [owls].")
    assert cky.parse(grammar, "owls hoot").accepted
    assert "Rules" in " ".join(grammar.notes)
