"""The glossary, and that the course introduces its terms before it leans on them."""

import re
from collections import Counter
from functools import cache

import pytest

from cky.scene.markup import el
from cky.teaching.glossary import GLOSSARY_FILE, Glossary, Term, glossary_html, load_glossary
from tests.shown import COURSE, captions, lesson_scene, read_html

GLOSSARY = load_glossary()
TERMS = {spelling: term for term in GLOSSARY.terms for spelling in term.spellings()}
SPELLINGS = "|".join(
    re.escape(spelling) if spelling != spelling.lower() else f"(?i:{re.escape(spelling)})"
    for spelling in sorted(TERMS, key=len, reverse=True)
)
QUOTE_OR_TERM = re.compile(rf"“[^”]*”|(?<!\w)'[^'\s]+'|(?<![\w'’-])({SPELLINGS})(?![\w(-])")

# These lessons name a term only to say that a later one explains it.
SIGNPOSTS = {("empty-loop", "Earley"), ("repeated-work", "Earley")}


def terms_in(text):
    """The terms that terms.js marks in a text."""
    found = filter(None, QUOTE_OR_TERM.findall(text))
    return {TERMS.get(written) or TERMS[written.lower()] for written in found}


def terms_of_texts(name):
    lesson = COURSE[name]
    return terms_in("\n".join([lesson.title, lesson.watch, lesson.try_this]))


@cache
def terms_on_stage(name):
    scene = lesson_scene(name)
    panels = [f"{panel.title} {read_html(panel.html).text}" for panel in scene.panels]
    return terms_in("\n".join([*set(captions(scene)), *panels]))


def load_own(folder, text):
    (folder / "about").mkdir()
    (folder / GLOSSARY_FILE).write_text(text, "utf-8")
    return load_glossary(folder)


def test_the_bundled_glossary_is_sound():
    assert GLOSSARY.problems == []
    spellings = Counter(spelling for term in GLOSSARY.terms for spelling in term.spellings())
    assert [spelling for spelling, count in spellings.items() if count > 1] == []
    assert [term.name for term in GLOSSARY.terms if len(term.definition) > 200] == []


def test_terms_are_found_whole_and_outside_quotes():
    found = terms_in("Unary rules, NPs and a spaniel; not np, P(w), “the chart” or 'cell'.")
    assert {term.name for term in found} == {"unary rule", "NP"}


def test_each_term_is_used_by_its_lesson():
    assert [term.name for term in GLOSSARY.terms if term.lesson not in COURSE] == []
    unused = [
        f"{term.lesson} does not use “{term.name}”"
        for term in GLOSSARY.terms
        if term not in terms_of_texts(term.lesson) and term not in terms_on_stage(term.lesson)
    ]
    assert unused == []


def test_no_term_is_used_before_its_lesson():
    order = list(COURSE)
    early = [
        f"{name} uses “{term.name}” before {term.lesson}"
        for name in order
        for term in terms_of_texts(name)
        if order.index(name) < order.index(term.lesson) and (name, term.name) not in SIGNPOSTS
    ]
    assert early == []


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
