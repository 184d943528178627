import contextlib
import os
import re
import subprocess
import sys

import pytest

from cky.cli import main, progress
from cky.support.resources import GRAMMARS

DOG = GRAMMARS / "dog-bit.cfg"
CHUNKS = GRAMMARS / "small-chunks.txt"


@pytest.fixture
def sentences(tmp_path):
    (tmp_path / "in").write_text("the dog bit\n" * 99 + "the cat\n")
    return tmp_path / "in"


def on_a_terminal(*arguments, size=(24, 80)):
    """All that a command writes to a terminal, which is both its output and its standard error."""
    termios = pytest.importorskip("termios")
    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, size)
    command = [sys.executable, "-m", "cky", *arguments]
    written = b""
    with subprocess.Popen(command, stdout=terminal, stderr=terminal) as process:
        os.close(terminal)
        with contextlib.suppress(OSError):  # Linux reports the end of a terminal as an error
            while piece := os.read(screen, 4096):
                written += piece
    os.close(screen)
    assert process.returncode == 0
    return written.decode()


def lines_left_on_screen(written):
    """What follows the last carriage return of each line."""
    return [line.rpartition("\r")[2] for line in written.split("\r\n")]


def test_a_terminal_gets_a_bar_that_leaves_no_trace(sentences):
    written = on_a_terminal("parse", DOG, "--input", sentences)
    assert re.search(r"Parsing: +\d+%\|", written)
    *trees, no_tree, message, last = lines_left_on_screen(written)
    assert trees == ["(S (NP (DT the) (NN dog)) (VP (V bit)))"] * 99
    assert (no_tree, last) == ("()", "")
    assert message.startswith("line 100: Unknown word")


def test_training_gets_a_bar_even_on_a_terminal_of_unknown_size(tmp_path):
    written = on_a_terminal("chunk", "train", CHUNKS, "-o", tmp_path / "model", size=(0, 0))
    assert "Reading examples:   0%|" in written and "Training, pass 1 of 8:" in written
    assert lines_left_on_screen(written)[0].startswith("note: trained on")


def test_without_a_terminal_training_gets_a_line_a_pass(cky, tmp_path):
    cky("chunk", "train", CHUNKS, "-o", tmp_path / "model")
    passes = "".join(f"Training, pass {number} of 8\n" for number in range(1, 9))
    stages = f"Reading examples\nCounting features\n{passes}Naming features\n"
    assert cky.err.startswith(stages + "Trained\nnote: ")


def test_without_a_terminal_a_long_batch_gets_a_line_a_quarter(cky, sentences, monkeypatch):
    monkeypatch.setattr("cky.cli.progress.QUIET_SECONDS", 0)
    cky("parse", DOG, "--input", sentences)
    assert cky.err.startswith("Parsing (25%)\nParsing (50%)\nParsing (75%)\nline 100: ")
    assert cky.err.endswith("\nParsing (100%)\n")
    assert "\r" not in cky.err and "\033" not in cky.err


def test_without_a_terminal_a_short_batch_gets_no_line(cky, sentences, monkeypatch):
    monkeypatch.setattr("cky.cli.progress.QUIET_SECONDS", 1000)
    cky("parse", DOG, "--input", sentences)
    assert "Parsing" not in cky.err


@pytest.mark.parametrize("is_slow", [True, False])
def test_only_a_slow_grammar_shows_its_reading(is_slow, tmp_path, monkeypatch, capsys):
    (tmp_path / "long").write_text("".join(f"S → w{k}\n" for k in range(2000)), "utf-8")
    monkeypatch.setattr(progress, "LATE_SECONDS", 0 if is_slow else 1000)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    assert main(["parse", str(tmp_path / "long"), "w7"]) == 0
    told = re.findall(r"Reading the grammar \((\d+)%\)", capsys.readouterr().err)
    assert told == (["35", "70", "85", "100"] if is_slow else [])
