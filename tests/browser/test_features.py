from playwright.sync_api import expect


def test_the_expansion_steps_and_lights_the_typed_rule(app):
    app.open("feature-agreement").press(*["ArrowRight"] * 5)
    expect(app.caption).to_contain_text("6 − 2 = 4 copies")
    expect(app.player.locator(".panel-copies tbody tr")).to_have_count(6)
    lit = app.page.locator(".editor .lit")
    expect(lit.first).to_have_text("NP")
    assert "".join(lit.all_text_contents()) == "NP[NUM=?n]Det[NUM=?n] N[NUM=?n]"
    app.press("End")
    expect(app.caption).to_contain_text("1 parse")


def test_a_chart_lights_the_typed_rule_and_names_the_clash(app):
    app.open("feature-clash").press("ArrowRight")
    expect(app.page.locator(".editor .lit").last).to_have_text("'these'")
    app.press("End")
    expect(app.caption).to_contain_text("“these” is NUM=pl and “dog” is NUM=sg")
