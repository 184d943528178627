"""What the server tells an editor."""

from cky import limits
from cky.errors import fault
from cky.scene.view import GRAMMAR, SENTENCE, Field, Inputs
from cky.teaching.workspace import FIELDS
from cky.ui.editor import GRAMMAR_FIELDS, editor_data
from cky.views.dependencies.fields import SCORES


def data_of(field, text, error=None):
    return editor_data(field, Inputs(None, {field.name: text}, {}), error)


def test_an_alternative_and_its_weight_are_one_chunk():
    [line] = data_of(GRAMMAR, "S -> S S [0.4] | 'a' [0.6] # all")["colours"]
    texts = ["".join(text for text, _, _ in chunk) for chunk in line]
    assert texts == ["S -> S S [0.4] ", "| 'a' [0.6] ", "# all"]
    lit = [text for chunk in line for text, _, parts in chunk if "r1" in parts.split()]
    assert lit == ["S", "'a'", " ", "[0.6]"]


def test_an_attempt_is_coloured_but_never_lit():
    assert set(GRAMMAR_FIELDS) <= set(FIELDS)
    [[chunk]] = data_of(Field("attempt", "Yours"), "S -> a")["colours"]
    assert chunk == [("S", "category", ""), (" -> ", "", ""), ("a", "word", "")]


def test_a_fault_goes_to_the_field_that_it_names():
    error = fault(2, "No arrow.", "Add one.", GRAMMAR.label)
    assert data_of(GRAMMAR, "x", error)["problems"] == [{"line": 2, "text": "No arrow. Add one."}]
    assert data_of(SENTENCE, "x", error)["problems"] == []


def test_a_long_text_shows_only_its_start():
    data = data_of(GRAMMAR, "S -> a\n" * limits.EDITOR_CHARACTERS)
    assert data["readOnly"]
    assert len(data["text"]) < limits.EDITOR_CHARACTERS
    assert data["colours"] == []


def test_scores_are_a_table_if_they_have_its_shape():
    table = data_of(SCORES, "# mine\ngo\nROOT x\ngo -")["table"]
    assert (table["comments"], table["rows"]) == (["# mine"], [["x"], ["-"]])
    assert data_of(SCORES, "go\nROOT 1")["table"] is None
