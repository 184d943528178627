from cky.support.spelling import did_you_mean, near


def test_near_matches_ignore_case_and_swapped_letters_but_never_give_the_name_itself():
    assert near("PN", ["NP", "PN", "VP"]) == ["NP"]
    assert near("noun", ["Noun", "Verb"]) == ["Noun"]
    assert len(near("bird", ["birds", "birdy", "birde", "birda"])) == 3


def test_the_suggestion():
    assert did_you_mean("brids", ["birds", "fish"]) == " Did you mean “birds”?"
    assert did_you_mean("owl", ["birds", "fish"]) == ""
