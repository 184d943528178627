from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from cky.support.resources import GRAMMARS
from cky.teaching import links
from cky.teaching.workspace import Workspace
from tests.serving import Server

KIDS = (GRAMMARS / "kids.cfg").read_text()
EDITED = KIDS.replace("'kids' [0.1]", "'kids' [0.05]")


def chart_has(app, text):
    expect(app.page.locator(".panel-chart")).to_contain_text(text)


def test_an_edit_changes_the_chart_and_outlasts_other_views(app):
    app.open("kids").press("End")
    app.editor().fill(EDITED)  # no key to apply it: a pause is enough
    expect(app.page.locator(".entry:visible", has_text="0.0004536")).to_be_visible()
    for topic, title in (("Search", "Partial tree"), ("Chunks", "Brackets"), ("CKY", "Chart")):
        app.topic(topic)
        expect(app.player).to_contain_text(title)
    expect(app.editor()).to_have_value(EDITED)
    chart_has(app, "0.0004536")


def test_a_typo_and_its_mend(app):
    broken = KIDS.replace("PP -> P NP", "PP P NP").replace("'with'", "'with")
    app.open("kids").type(broken)
    expect(app.heading).to_contain_text("line 2: This line has no arrow")
    expect(app.heading).to_contain_text("last good result")
    expect(app.sidebar.locator(".lines .bad")).to_have_count(2)
    expect(app.sidebar).to_contain_text("Write 'with'.")
    expect(app.editor()).to_have_value(broken)
    chart_has(app, "0.0009072")
    app.type(EDITED)
    chart_has(app, "0.0004536")
    expect(app.sidebar.locator(".lines .bad")).to_have_count(0)


def test_an_unknown_word_is_named(app):
    app.open("kids").type("kids saw brids", "Sentence")
    expect(app.sidebar).to_contain_text(
        "Unknown word “brids”: no rule has it. Did you mean “birds”"
    )


def test_reset_can_be_undone(app):
    app.open("kids").type(EDITED)
    chart_has(app, "0.0004536")
    app.click("Reset")
    expect(app.editor()).to_have_value(KIDS)
    app.click("Undo")
    expect(app.editor()).to_have_value(EDITED)
    chart_has(app, "0.0004536")


def test_an_upload(app, tmp_path):
    (tmp_path / "mine.cfg").write_bytes(EDITED.replace("\n", "\r\n").encode("utf-16"))
    app.open("kids").click("Upload")
    app.page.locator("input[type=file]").set_input_files(tmp_path / "mine.cfg")
    expect(app.editor()).to_have_value(EDITED)
    chart_has(app, "0.0004536")


def test_a_broken_tree_among_uploads_names_its_file(app, tmp_path):
    (tmp_path / "a.mrg").write_text("(S (NP cats) (VP sleep))")
    (tmp_path / "b.mrg").write_text("\n(S (NP cats) (VP sleep)")
    app.open("estimate").click("Upload")
    app.page.locator("input[type=file]").set_input_files([tmp_path / "a.mrg", tmp_path / "b.mrg"])
    expect(app.heading).to_contain_text("b.mrg: line 2")


def test_one_click_parses_with_the_converted_grammar(app):
    app.open("houston-cnf").click("Parse with the result")
    chart_has(app, "2.16 × 10⁻⁵")
    assert "X1 VP [0.1]" in app.editor().input_value()


def test_a_link_opens_in_a_new_browser_at_its_step(app, visitor):
    app.open("kids").type(EDITED)
    chart_has(app, "0.0004536")
    app.choose("Layout", "Staircase")
    expect(app.page.locator("table.staircase")).to_be_visible()
    app.press(*["ArrowRight"] * 7)
    app.click("Copy link")
    other = visitor(app.url, locale="en-GB")
    other.page.goto(app.page.evaluate("navigator.clipboard.readText()"))
    other.at(7)
    expect(other.editor()).to_have_value(EDITED)
    expect(other.page.locator("table.staircase")).to_be_visible()


def test_back_returns_to_the_lesson_before(app):
    app.open("dragon").click("Next lesson")
    expect(app.heading).to_contain_text("baaba")
    app.page.go_back()
    expect(app.heading).to_contain_text("Your first chart")
    app.settle()
    app.page.go_forward()
    expect(app.heading).to_contain_text("baaba")


def test_a_click_that_carries_an_old_address_does_not_undo_the_work(app):
    """As on a busy server, whose news of each new address is late: here it never comes."""

    def relay(browser):
        def pass_on(data):
            if not ForwardMsg.FromString(data).HasField("page_info_changed"):
                browser.send(data)

        browser.connect_to_server().on_message(pass_on)

    app.page.route_web_socket("**/_stcore/stream", relay)
    app.open("dragon").click("Next lesson")
    expect(app.heading).to_contain_text("baaba")
    app.click("Save")
    saved = app.download("Save as lesson").read_text("utf-8")
    assert app.page.url.endswith("?lesson=dragon") and "baaba" in saved


def test_a_click_that_carries_old_widget_values_does_not_undo_the_work(app):
    """The second click is sent before the browser has heard anything of the first."""
    held, holding = [], []

    def relay(browser):
        def pass_on(data):
            if holding:
                held.append(ForwardMsg.FromString(data).WhichOneof("type"))
            else:
                browser.send(data)

        browser.connect_to_server().on_message(pass_on)

    app.page.route_web_socket("**/_stcore/stream", relay)
    app.open("dragon")
    holding.append(True)
    app.click("Next lesson")
    for _ in range(600):
        if "script_finished" not in held:
            app.page.wait_for_timeout(50)
    holding.clear()
    app.click("Save")
    expect(app.heading).to_contain_text("baaba")
    expect(app.editor("Sentence")).to_have_value("b a a b a")
    expect(app.page.locator("table.staircase")).to_be_visible()


def test_damaged_and_oversized_links_get_a_message(app):
    app.open("kids", "&w=" + links.encode(Workspace("cky", {"grammar": EDITED}))[:-9])
    expect(app.heading).to_contain_text("This link is damaged")
    app.open("kids", "&w=1." + "A" * 9000)
    expect(app.heading).to_contain_text("the limit is 7,500")
    app.open("../README")
    expect(app.heading).to_contain_text("There is no lesson")


def test_a_grammar_too_long_for_a_link_is_offered_for_download(app, tmp_path):
    long = KIDS + "".join(f"X -> 'w{k * 7919 % 100_003}' [0.0002]\n" for k in range(4000))
    (tmp_path / "long.cfg").write_text(long)
    app.open("kids").click("Upload")
    app.page.locator("input[type=file]").set_input_files(tmp_path / "long.cfg")
    expect(app.sidebar).to_contain_text("too long for a link")
    assert app.download("Download the grammar").read_text() == long
    edited = long.replace(KIDS, EDITED)
    app.editor().evaluate("(box, text) => { box.value = text }", edited)  # fill() crawls on this
    app.editor().press("Control+Enter")
    chart_has(app, "0.0004536")
    app.settle()
    assert app.download("Download the grammar").read_text() == edited


def test_a_restart_loses_nothing(visitor, browser):
    with Server() as server:
        app = visitor(server.url).open("kids")
        app.type(EDITED)
        chart_has(app, "0.0004536")
        server.kill()
        app.editor().press("End")
        app.page.keyboard.type(" # half a thou")
        server.start()
        app.page.reload()
        chart_has(app, "0.0004536")
        assert app.editor().input_value().startswith(EDITED.rstrip())


def test_typing_during_a_restart_is_applied_once_the_server_is_back(visitor, browser):
    with Server() as server:
        app = visitor(server.url).open("kids")
        server.kill()
        app.editor().fill(EDITED)
        server.start()
        chart_has(app, "0.0004536")
        expect(app.editor()).to_have_value(EDITED)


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
        expect(app.sidebar).to_contain_text("faulty.toml: settings.mode: must be one of")
        expect(app.heading.locator("h1")).to_have_text(word)
        assert (
            app.page.locator(".st-key-move-0").inner_text().replace("\u2060", "")
            == f"shift “{word}”"
        )
        app.topic("CKY")
        expect(app.page.locator(".sentence .word")).to_have_text(word)
        app.press("End")
        expect(app.page.locator(".panel-tree .leaf text")).to_have_text(word)
        expect(app.page.locator(".stApp :is(img, a[href*=':'], strong, .katex)")).to_have_count(0)
