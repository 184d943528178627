import re

from playwright.sync_api import expect


def answer(app, text, reply):
    box = app.page.locator(".panel-chart").get_by_role("textbox", name="entries")
    box.fill(text)
    box.press("Enter")
    expect(app.player).to_contain_text(reply)


def play(app, *moves):
    for move in moves:
        steps = app.steps
        app.click(move)
        expect(app.player).to_have_attribute(
            "data-steps", str(steps + (-1 if move == "Take back" else 1))
        )
        app.settle()


def test_a_chart_is_filled_in_its_cells_and_outlasts_a_reload(app):
    app.open("practice-weights").type("I saw her", "Sentence")
    expect(app.player).to_contain_text("0 of 6 cells")
    app.settle()
    answer(app, "NP 0.3", "0.3")
    expect(app.player).to_contain_text("0 of 6 cells")
    answer(app, "np 1/5", "1 of 6 cells")
    app.settle().page.reload()
    expect(app.player).to_contain_text("1 of 6 cells")
    answer(app.settle(), "Verb 1", "2 of 6 cells")
    app.click("Another one")
    expect(app.player).to_contain_text(re.compile(r"0 of 1\d cells"))


def test_driving_recursive_descent(app):
    app.open("practice-descent").type("my dog ate", "Sentence")
    expect(app.caption).to_contain_text("my dog ate")
    play(app, "expand S", "expand NP → Det N PP")
    app.click("Can it still parse?")
    expect(app.caption).to_contain_text("It could at step 1")
    play(app, "Take back")
    play(app, re.compile("expand NP → Det N$"))
    play(app, "Det → my", "match", "N → dog", "match")
    play(app, re.compile("expand VP → V$"))
    play(app, "V → ate", "match")
    expect(app.caption).to_contain_text("Solved")


def test_driving_shift_reduce(app):
    app.open("practice-shift-reduce").type("S -> N V\nN -> my\nV -> dog")
    app.type("my dog", "Sentence")
    expect(app.caption).to_contain_text("“my dog”")
    play(app, "shift “my”", "shift “dog”", "V → dog")
    expect(app.caption).to_contain_text("Dead end")
    play(app, "Take back", "Take back", "N → my", "shift “dog”", "V → dog", "S → N V")
    expect(app.caption).to_contain_text("Solved in 5 moves")


def test_driving_arc_standard(app):
    app.open("practice-arcs")
    play(app, "shift “I”", "shift “booked”", "right-arc")
    app.click("Can it still parse?")
    expect(app.caption).to_contain_text("the gold tree cannot be reached")
    play(
        app,
        "Take back",
        "left-arc",
        "shift “a”",
        "shift “flight”",
        "left-arc",
        "shift “from",
        "right-arc",
        "right-arc",
    )
    expect(app.caption).to_contain_text("Solved in 9 moves")


def test_writing_a_grammar(app):
    app.open("practice-grammar").type("S -> a S | S b | a b", "Your grammar")
    expect(app.caption).to_contain_text("Counterexample: your grammar accepts “a a b”")
    app.type("S → aSb | ab", "Your grammar")
    expect(app.caption).to_contain_text("Solved")


def test_converting_to_cnf(app):
    rules = "\nX -> S B\nT -> C T | c\nA -> a\nB -> b\nC -> c"
    app.open("practice-cnf").type("S -> A X | T" + rules, "Your grammar in CNF")
    expect(app.caption).to_contain_text("Not in CNF: S → T")
    app.type("S -> A X | c" + rules, "Your grammar in CNF")
    expect(app.caption).to_contain_text("Counterexample: “c c”")
    app.type("S -> A X | C T | c" + rules, "Your grammar in CNF")
    expect(app.caption).to_contain_text("Solved")


def test_a_quiz(app):
    app.open("her-duck")
    for option, reply in (
        ("Det[2,3]", "should not be ticked"),
        ("Det[2,3]", "should be ticked"),
        ("NP[2,3]", "Right."),
    ):
        app.page.get_by_role("checkbox", name=option).click()
        app.click("Check my answer")
        expect(app.page.locator(".quiz-form")).to_contain_text(reply)


def test_another_one_is_the_same_for_everyone_with_the_link(app, visitor):
    app.open("practice-chart").click("Another one")
    sentence = app.page.locator(".sentence")
    expect(sentence).not_to_have_text("0Ahmad1called2Ali3from4Hail5")
    other = visitor(app.url, locale="en-GB")
    other.page.goto(app.page.url)
    expect(other.page.locator(".sentence")).to_have_text(sentence.text_content())
