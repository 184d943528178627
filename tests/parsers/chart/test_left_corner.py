from tests.helpers import outcome


def test_the_table_filters_a_rule_that_begins_nothing_expected():
    steps = outcome("S -> A b\nA -> a\nB -> a", "a b", "left-corner").steps
    assert [(step.op, str(step.state)) for step in steps] == [
        ("project", "A → a •[0,1]"),
        ("filter", "B → a •[0,1]"),
        ("project", "S → A • b[0,1]"),
        ("scan", "S → A b •[0,2]"),
    ]
