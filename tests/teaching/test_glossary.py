"""The glossary, and that the course introduces its terms before it leans on them."""

from collections import Counter

import pytest

from cky.scene.markup import el
from cky.teaching.glossary import GLOSSARY_FILE, Glossary, Term, glossary_html, load_glossary

GLOSSARY = load_glossary()


def load_own(folder, text):
    (folder / "about").mkdir()
    (folder / GLOSSARY_FILE).write_text(text, "utf-8")
    return load_glossary(folder)


def test_the_bundled_glossary_is_sound():
    assert GLOSSARY.problems == []
    spellings = Counter(spelling for term in GLOSSARY.terms for spelling in term.spellings())
    assert [spelling for spelling, count in spellings.items() if count > 1] == []
    assert [term.name for term in GLOSSARY.terms if len(term.definition) > 200] == []


def test_a_folder_without_a_glossary_has_the_bundled_one(tmp_path):
    assert load_glossary(tmp_path) == GLOSSARY


def test_a_folder_adds_and_replaces_terms(tmp_path):
    glossary = load_own(tmp_path, '[span]\ndefinition = "Ours."\n[clitic]\ndefinition = "New."')
    assert glossary.terms[-2:] == [Term("span", "Ours."), Term("clitic", "New.")]
    assert len(glossary.terms) == len(GLOSSARY.terms) + 1


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("[span", "not valid TOML"),
        ("%PDF", "not plain text"),
        ('span = "Ours."', "[span] must be a heading"),
        ("[span]", "[span] needs a line definition"),
        ('[""]\ndefinition = "x"', "needs a name"),
        ('[span]\ndefinitoin = "x"', "has no field definitoin"),
        ('[span]\ndefinition = "x"\nforms = "spans"', "forms as a list"),
        ('[span]\ndefinition = "x"\nforms = [""]', "forms as a list"),
        ('[span]\ndefinition = "x"\nlesson = 3', "lesson in quotes"),
    ],
)
def test_a_fault_is_reported_and_spoils_nothing(tmp_path, text, problem):
    glossary = load_own(tmp_path, text)
    [found] = glossary.problems
    assert problem in found
    assert glossary.terms == GLOSSARY.terms


def test_the_list_is_alphabetical_and_its_text_stays_text():
    terms = [Term("Zed", "<b>", ("zeds",), "here"), Term("arc", "An arrow.", lesson="gone")]
    links = {"here": el("a", "Here"), "gone": ""}
    html = glossary_html(Glossary(terms), links.get)
    assert html.index("arc") < html.index("Zed")
    assert 'data-search="zed zeds &lt;b&gt;"' in html
    assert "<b>" not in html
    assert html.count("Lesson: ") == html.count("<a>Here</a>") == 1
