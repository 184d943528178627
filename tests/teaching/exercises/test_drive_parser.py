from cky.scene.markup import plain
from cky.teaching.exercises.drive_parser import driver_for, moves_scene
from cky.teaching.workspace import Workspace


def test_a_student_who_went_wrong_is_told_how_far_to_undo():
    texts = {"grammar": "S -> A | B\nA -> 'a'\nB -> 'b'", "sentence": "b"}
    driver = driver_for(Workspace("drive-descent", texts).view_inputs())
    wrong_move = next(iter(driver.moves(driver.start).values()))
    history = [(None, driver.start), (wrong_move, driver.apply(driver.start, wrong_move))]
    first, last = moves_scene(driver, history, asked=True).steps
    assert first.caption == "Step 0."
    assert plain(last.caption).endswith("One could at step 0, so undo to there.")
