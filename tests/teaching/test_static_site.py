import html
import re
from dataclasses import replace
from urllib.parse import parse_qs, urlsplit

import pytest

from cky.cli import main
from cky.teaching import links
from cky.teaching.lessons import load_course
from cky.teaching.static_site import site_files
from tests.shown import COURSE

NAMES = ("her-duck", "practice-arcs", "restaurant")


def addresses(page):
    return [html.unescape(to) for to in re.findall('<a href="(.*?)"', page.partition("<script")[0])]


def test_every_link_leads_to_a_page_or_to_the_same_work_in_the_app():
    course = replace(load_course(), lessons={name: COURSE[name] for name in NAMES})
    pages = dict(site_files(course, pytest.fail, "https://example.org/cky/"))
    assert {f"{name}.html" for name in NAMES} < set(addresses(pages["index.html"]))
    assert "backpointer" in pages["glossary.html"]
    for file, page in pages.items():
        outside = [to for to in addresses(page) if to not in pages and not to.startswith("#")]
        if "is now" not in page:
            [in_app] = outside
            assert in_app.startswith("https://example.org/cky/?")
        if (name := file.removesuffix(".html")) in NAMES:
            [code] = parse_qs(urlsplit(in_app).query)["w"]
            assert links.decode(code) == COURSE[name].work


def test_the_app_must_be_a_web_address(tmp_path, capsys):
    assert main(["site", str(tmp_path), "--app", "javascript:alert(1)"]) == 2
    assert "--app needs" in capsys.readouterr().err
