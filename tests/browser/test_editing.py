from playwright.sync_api import expect

from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.workspace import Workspace
from tests.serving import Server

KIDS = (GRAMMARS / "kids.cfg").read_text()
EDITED = KIDS.replace("'kids' [0.1]", "'kids' [0.05]")


def test_an_edit_changes_the_chart_and_outlasts_other_views(app):
    app.open("kids").press("End")
    app.editor().fill(EDITED)  # no key to apply it: a pause is enough
    expect(app.page.locator(".entry:visible", has_text="0.0004536")).to_be_visible()
    expect(app.page.locator(".panel-grammar:visible")).to_have_count(0)
    expect(app.show_as("Recursive descent").player).to_contain_text("Partial tree")
    app.show_as("CKY chart").chart_has("0.0004536")
    expect(app.editor()).to_have_value(EDITED)
    app.editor("Sentence").fill("kids saw brids")
    expect(app.side).to_contain_text("Unknown word “brids”: no rule has it. Did you mean “birds”")


def test_a_typo_and_its_mend(app):
    broken = KIDS.replace("PP -> P NP", "PP P NP").replace("'with'", "'with")
    app.open("kids").type(broken)
    expect(app.intro).to_contain_text("line 2: This line has no arrow")
    expect(app.intro).to_contain_text("last good result")
    expect(app.side.locator(".lines .bad")).to_have_count(2)
    expect(app.side).to_contain_text("Write 'with'.")
    expect(app.editor()).to_have_value(broken)
    app.chart_has("0.0009072")
    app.type(EDITED).chart_has("0.0004536")
    expect(app.side.locator(".lines .bad")).to_have_count(0)


def test_uploads(app, tmp_path):
    (tmp_path / "mine.cfg").write_bytes(EDITED.replace("\n", "\r\n").encode("utf-16"))
    app.open("kids").click("Upload")
    app.page.locator("input[type=file]").set_input_files(tmp_path / "mine.cfg")
    expect(app.editor()).to_have_value(EDITED)
    app.chart_has("0.0004536")
    expect(app.page.get_by_role("dialog")).to_have_count(0)
    app.click("Undo")
    expect(app.editor()).to_have_value(KIDS)

    (tmp_path / "a.mrg").write_text("(S (NP cats) (VP sleep))")
    (tmp_path / "b.mrg").write_text("\n(S (NP cats) (VP sleep)")
    app.open("estimate").click("Upload")
    app.page.locator("input[type=file]").set_input_files([tmp_path / "a.mrg", tmp_path / "b.mrg"])
    expect(app.intro).to_contain_text("b.mrg: line 2")


def test_one_click_parses_with_the_converted_grammar(app):
    app.open("houston-cnf").click("Parse with the result").chart_has("2.16 × 10⁻⁵")
    assert "X1 VP [0.1]" in app.editor().input_value()


def test_a_link_opens_in_a_new_browser_at_its_step(app, visitor):
    app.open("kids").type(EDITED).chart_has("0.0004536")
    app.choose("Chart layout", "Staircase")
    app.press(*["ArrowRight"] * 7)
    app.click("Copy link")
    other = visitor(app.url, locale="en-GB")
    other.page.goto(app.page.evaluate("navigator.clipboard.readText()"))
    other.settle().at(app.player.get_attribute("data-step"))
    expect(other.editor()).to_have_value(EDITED)
    expect(other.page.locator("table.staircase")).to_be_visible()


def test_damaged_and_oversized_links_get_a_message(app):
    app.open("kids", "&w=" + links.encode(Workspace("cky", {"grammar": EDITED}))[:-9])
    expect(app.intro).to_contain_text("This link is damaged")
    app.open("kids", "&w=1." + "A" * 9000)
    expect(app.intro).to_contain_text("the limit is 7,500")


def test_the_editor_can_be_widened(app):
    app.open("kids").page.get_by_role("separator", name="Width of the editor").press("ArrowRight")
    assert app.side.bounding_box()["width"] == 340
    app.at(0)


def test_markup_stays_text(visitor, browser, tmp_path):
    word = "<img/src=x>**b**[l](u):red[r]$x$"
    (tmp_path / "odd.toml").write_text(
        f"format = 1\ntitle = '{word}'\nwatch = '{word}'\ntry = '{word}'\nview ="
        f" 'drive-shift-reduce'\n[inputs]\nsentence = '{word}'\ngrammar = \"S ->"
        f" '{word}'\"\n[[quiz]]\nquestion = '{word}'\noptions = ['{word}', 'www.example.org"
        " a@example.org']\nanswer = [1]\n"
    )
    (tmp_path / "faulty.toml").write_text(
        "format = 1\ntitle = 'Faulty'\n[settings]\nmode = 'bset'\n"
    )
    command = Server().command[:-2] + ["--lessons", tmp_path, "--port"]
    with Server(command) as server:
        app = visitor(server.url).open("odd")
        expect(app.side).to_contain_text("faulty.toml: settings.mode: must be one of")
        expect(app.title).to_have_text(word)
        expect(app.page.locator("button.move")).to_have_text(f"shift “{word}”")
        app.show_as("CKY chart").press("End")
        expect(app.page.locator(".sentence .word")).to_have_text(word)
        expect(app.page.locator(".panel-tree .leaf text")).to_have_text(word)
        expect(app.page.locator(".stApp :is(img, a[href*=':'], strong, .katex)")).to_have_count(0)
