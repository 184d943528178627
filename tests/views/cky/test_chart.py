import contextlib

from hypothesis import given, settings
from hypothesis import strategies as st

from cky.errors import CkyError
from cky.teaching.workspace import Workspace
from cky.views.cky.chart import CKY
from cky.views.cky.settings import CELL_LEVEL, SPLIT_LEVEL
from tests.helpers import grammars, sentences

choices = st.fixed_dictionaries(
    {setting.name: st.sampled_from(list(setting.choices)) for setting in CKY.settings}
)


def scene(grammar, sentence, view="cky", **chosen):
    return Workspace(view, {"grammar": grammar, "sentence": sentence}, chosen).scene()


@settings(max_examples=50)
@given(grammars(), sentences, choices, st.sampled_from(["cky", "beam"]))
def test_steps_mark_only_what_is_drawn_under_any_settings(grammar, words, chosen, view):
    with contextlib.suppress(CkyError):
        built = scene(str(grammar), " ".join(words), view, width=1, **chosen)
        assert all(built.drawings[number] for number in built.steps[-2].draw.values())


def test_each_cell_is_asked_about_before_it_and_summed_up_after():
    steps = scene("S -> A B\nA -> 'a'\nB -> 'b'", "b a").steps
    assert [question.prompt for step in steps for question in step.questions] == [
        "Which categories, if any, go into [0,1], over “b”?",
        "Which categories, if any, go into [1,2], over “a”?",
        "Which categories, if any, go into [0,2], over “b a”?",
    ]
    last_of_top_cell = steps[-2]
    assert last_of_top_cell.caption.endswith("[0,2] stays empty.")
    assert last_of_top_cell.level == CELL_LEVEL
    assert SPLIT_LEVEL not in last_of_top_cell.recaps
    assert "no rule fits" in last_of_top_cell.recaps[CELL_LEVEL].caption


def test_the_backpointers_of_a_long_chain_are_followed():
    chain = "\n".join(f"A{k} -> A{k + 1}" for k in range(1100))
    steps = scene(f"{chain}\nA1100 -> 'a'", "a").steps
    assert sum(step.record["op"] == "follow" for step in steps) == 1101
