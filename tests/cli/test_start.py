"""What `cky app` loads before its server starts."""

import subprocess
import sys

import pytest

import cky
from cky import cli
from tests.helpers import ROOT


def test_the_server_starts_before_any_parser_is_imported():
    code = (
        "import sys, cky.cli, cky.ui.launch as ui;"
        "ui.launch = lambda *_: print(*sys.modules);"
        "cky.cli.main(['app'])"
    )
    modules = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert "cky.cli.app" in modules
    assert not {"nltk", "numpy", "pandas", "cky.grammar", "cky.views"} & set(modules)


def test_bad_lessons_are_reported_before_the_server_starts(tmp_path, monkeypatch, capsys):
    (tmp_path / "good.toml").write_text('format = 2\ntitle = "Good"')
    (tmp_path / "bad.toml").write_text("format = 2")
    heard = []
    monkeypatch.setattr("cky.ui.launch.launch", lambda *_: heard.append(capsys.readouterr().err))
    assert cli.main(["app", "--lessons", str(tmp_path)]) == 0
    assert "bad.toml: title" in heard[0]


def test_help_lists_every_command(capsys):
    with pytest.raises(SystemExit):
        cli.main(["--help"])
    listed = {line.split()[0] for line in capsys.readouterr().out.splitlines() if line.strip()}
    assert set(cli.COMMANDS) <= listed


def test_every_public_name_is_listed_and_found():
    assert set(cky.__all__) <= set(dir(cky))
    assert [getattr(cky, name).__name__ for name in cky.__all__] == cky.__all__
    assert not hasattr(cky, "pars")
