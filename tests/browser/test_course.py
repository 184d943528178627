"""The course as a newcomer meets it: the opening unit, terms, the exam and the static site."""

import zipfile
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from cky.teaching.lessons import load_course
from cky.teaching.static_site import site_files
from tests.shown import COURSE


def test_the_opening_unit_and_the_glossary_are_one_click_away(app):
    expect(app.open().title).to_have_text(COURSE["dragon"].title)
    app.intro.locator(".glossary-term").first.focus()
    expect(app.page.get_by_role("tooltip")).to_be_visible()
    app.click("First steps", "link")
    expect(app.page.locator(".position")).to_contain_text("First steps, 1 of")
    app.click("Glossary", "link").page.get_by_role("searchbox").fill("backpointer")
    expect(app.page.locator("[data-search]:visible").first).to_contain_text("ackpointer")


def test_a_mock_exam_is_kept_marked_and_explained(app):
    app.open(query="page=exam")
    for box in app.page.get_by_role("checkbox").all()[1:]:
        box.uncheck()
    answer = app.click("Start the exam").page.get_by_role("textbox").first
    answer.fill("Nonsense")
    answer.blur()
    app.settle().page.reload()
    expect(answer).to_have_value("Nonsense")
    app.settle().click("Mark my exam")
    expect(app.page.locator(".note.success").first).to_contain_text("Exam 1:")
    app.click("See the step that explains it", "link")
    expect(app.player).to_be_visible()
    assert int(app.player.get_attribute("data-step")) > 0
    app.settle().page.go_back()
    sheets = app.click("Sheets to print").download("Download the sheets")
    assert len(zipfile.ZipFile(sheets).namelist()) == 8


def test_the_static_site_has_working_quizzes(visitor, browser, tmp_path):
    course = replace(load_course(), lessons={"her-duck": COURSE["her-duck"]})
    for name, text in site_files(course, pytest.fail):
        (tmp_path / name).write_text(text, "utf-8")
    site = visitor("file:", offline=True)
    site.page.goto((tmp_path / "index.html").as_uri())
    site.click("I saw her duck", "link")
    expect(site.player).to_be_visible()
    quiz = site.page.locator(".lesson-quiz")
    site.click("Check my answer")
    expect(quiz).to_contain_text("should be ticked. VP[1,3] is built by")
    quiz.get_by_role("checkbox", name="NP[2,3]").check()
    site.click("Check my answer")
    expect(quiz).to_contain_text("Right.")
