def test_a_rule_of_probability_zero_stays_at_zero():
    scene = scene_of("reestimate", grammar="S -> 'a' [1] | 'b' [0]", sentences="a")
    assert Shown(scene, 2).panel("rules").rows[2] == ["S → b", "0", "0", "0"]
