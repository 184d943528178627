import shutil

from playwright.sync_api import expect

import cky
from cky.support.resources import GRAMMARS
from cky.teaching.lessons import load_course, read_lesson


def test_an_exported_file_steps_with_no_network(app, visitor, tmp_path):
    app.open("time-flies").click("Save")
    shutil.copy(app.download("Player as one HTML file"), tmp_path / "trace.html")
    alone = visitor("file:", offline=True)
    alone.page.goto((tmp_path / "trace.html").as_uri())
    alone.press("ArrowRight", "ArrowRight")
    alone.at(2)
    alone.press("End")
    expect(alone.page.locator(".panel-tree .leaf text")).to_have_text(
        ["time", "flies", "like", "an", "arrow"]
    )
    alone.page.locator(".entry", has_text="22").first.click()
    expect(alone.page.locator(".detail svg")).to_be_visible()


def test_a_lesson_saved_and_loaded_is_equal(app, tmp_path):
    app.open("her-duck").type("I saw her", "Sentence")
    expect(app.page.locator(".sentence .word")).to_have_count(3)
    app.click("Save")
    saved = app.download("Save as lesson").read_text("utf-8")
    lesson, original = read_lesson(saved, "saved"), load_course().lessons["her-duck"]
    assert (lesson.quizzes, lesson.work.inputs["sentence"]) == (original.quizzes, "I saw her")
    (tmp_path / "saved.toml").write_text(saved, "utf-8")
    app.open("baaba").click("Save")
    app.page.locator("input[type=file]").set_input_files(tmp_path / "saved.toml")
    expect(app.editor("Sentence")).to_have_value("I saw her")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.click("Save")
    assert app.download("Save as lesson").read_text("utf-8") == saved


def test_trees_and_tables_download(app):
    app.open("kids").click("Save")
    assert app.download("PNG").read_bytes().startswith(b"\x89PNG")
    assert "S 0.0009072" in app.download("CSV").read_text("utf-8")
    assert "Answer key" in app.download("Worksheet").read_text("utf-8")


def test_a_notebook_shows_the_player(visitor, browser):
    page = visitor("about:", offline=True).page
    page.set_content(
        cky.trace(GRAMMARS / "dog-bit.cfg", "the dog bit", algorithm="earley")._repr_html_()
    )
    frame = page.frame_locator("iframe")
    frame.get_by_role("button", name="Next (→)").click()
    expect(frame.get_by_test_id("player")).to_have_attribute("data-step", "1")


def test_save_gives_the_tree_on_screen(app):
    app.open("kids").show_as("All parses")
    expect(app.caption).to_contain_text("Parse 1")
    app.press("ArrowRight")
    expect(app.caption).to_contain_text("Parse 2")
    app.click("Save")
    expect(app.page.get_by_role("combobox", name="Tree")).to_have_value("parse 2")
    app.settle()
    assert "(VP (VP (V saw)" in app.download("Brackets").read_text()
