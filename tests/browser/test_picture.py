"""The menu of pictures, in an exported file."""

import io
import re
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from cky.player import bundle
from tests.shown import scene_of

SVG = "{http://www.w3.org/2000/svg}"
DARK_PAPER = (0x11, 0x16, 0x1D)
NEW_IN_LIGHT = (0x00, 0x6B, 0x4D)
COPIED_TYPES = "async () => (await navigator.clipboard.read())[0].types"


@pytest.fixture
def exported(visitor, tmp_path):
    """Opens a scene's file, presses the keys, and opens the menu."""

    def open_menu(scene, keys, subject=None, **options):
        file = tmp_path / "player.html"
        file.write_text(bundle.standalone(scene), "utf-8")
        app = visitor(file.as_uri(), **options)
        app.page.goto(app.url)
        app.press(*keys)
        app.click("Picture")
        if subject:
            app.page.get_by_label("Picture of").select_option(subject)
        return app

    return open_menu


def saved_png(app, button="Save PNG"):
    return Image.open(io.BytesIO(app.download(button).read_bytes())).convert("RGBA")


def colours(picture):
    return {colour[:3] for _, colour in picture.getcolors(picture.width * picture.height)}


def test_a_step_is_saved_with_its_marks_and_can_be_copied(exported):
    app = exported(scene_of("cky", grammar="S -> 'a'", sentence="a"), ["ArrowRight"])
    expect(app.page.get_by_role("button", name="Save SVG")).to_be_disabled()
    step = saved_png(app)
    app.page.get_by_label("Picture of").select_option("chart")
    chart = saved_png(app)
    assert step.height > chart.height
    assert NEW_IN_LIGHT in colours(chart)
    assert step.getextrema()[3] == (255, 255)

    assert Axe().run(app.page, ".controls").response["violations"] == []

    app.click("Copy PNG")
    expect(app.page.locator(".picture-status")).to_have_text("Copied.")
    assert app.page.evaluate(COPIED_TYPES) == ["image/png"]
    app.page.keyboard.press("Escape")
    expect(app.page.locator(".picture-menu")).to_be_hidden()


def test_a_chart_that_scrolls_is_saved_whole_where_the_clipboard_is_refused(exported):
    word = "long" * 12
    scene = scene_of("cky", grammar=f"S -> S S | '{word}'", sentence=f"{word} " * 3)
    options = {"color_scheme": "dark", "viewport": {"width": 720, "height": 480}}
    app = exported(scene, ["End"], "chart", **options)
    app.page.evaluate("() => { navigator.clipboard.write = () => Promise.reject(new Error()) }")
    picture = saved_png(app, "Copy PNG")
    expect(app.page.locator(".picture-status")).to_contain_text("refused the clipboard. Saved as")
    assert picture.width > 2 * 720
    right_margin = picture.crop((picture.width - 10, 0, picture.width, picture.height))
    last_column = picture.crop((picture.width - 150, 0, picture.width, picture.height))
    assert colours(right_margin) == {DARK_PAPER}
    assert len(colours(last_column)) > 1

    scrolled = "body => (body.scrollBy(45, 25), body.scrollLeft + body.scrollTop)"
    assert app.page.locator(".panel-chart .body").evaluate(scrolled) > 0
    assert saved_png(app).tobytes() == picture.tobytes()


def test_an_svg_stands_alone_with_real_text(exported):
    scene = scene_of("cky", grammar="S -> 'a&b' '<c>'", sentence="a&b <c>")
    text = exported(scene, ["End"], "tree").download("Save SVG").read_text("utf-8")
    labels = list(ElementTree.fromstring(text).iter(f"{SVG}text"))
    assert {label.text for label in labels} >= {"S", "a&b", "<c>"}
    assert all(re.fullmatch("#[0-9a-f]{6}", label.get("fill")) for label in labels)
    assert not re.search(r"foreignObject|class=|var\(|color\(", text)
