"""The app, installed outside the checkout. Building it is slow, so only CI does so unasked."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pytest
from playwright.sync_api import expect

from tests.helpers import ROOT
from tests.serving import Server


def run(*command, cwd=None):
    return subprocess.run(
        [*map(str, command)], cwd=cwd, check=True, capture_output=True, text=True
    ).stdout


@pytest.mark.skipif(
    not os.environ.get("CKY_TEST_INSTALL"), reason="set CKY_TEST_INSTALL=1 to build and install"
)
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_app_has_its_lessons_grammars_and_theme(visitor, tmp_path, source):
    run("git", "clone", "--quiet", ROOT, tmp_path / "clone")
    target = f"git+{(tmp_path / 'clone').as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, tmp_path / "clone")
        [target] = tmp_path.glob("*.whl")
    venv.create(tmp_path / "env")
    python = tmp_path / "env" / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", target)
    shutil.rmtree(tmp_path / "clone")
    # The dependencies come from the tests' own environment, which saves minutes.
    [packages] = (tmp_path / "env").glob("lib/*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    assert run(python, "-c", "import cky; print(cky.__file__)", cwd=tmp_path).startswith(
        str(packages)
    )
    with Server([python.with_name("cky"), "app", "--port"], cwd=tmp_path) as server:
        app = visitor(server.url).open("time-flies")
        app.press("End")
        expect(app.page.locator(".panel-tree svg.drawing")).to_be_visible()
        expect(app.title).to_have_css("color", "rgb(27, 36, 48)")
        app.open(query="page=course")
        expect(app.page.locator(".card").first).to_contain_text("0 First steps")


def test_streamlit_run_works_too(visitor, browser):
    with Server([sys.executable, "-m", "streamlit", "run", "app.py", "--server.port"]) as server:
        expect(visitor(server.url).open().title).to_contain_text("Your first chart")
