"""Each lesson's claims are tested beside its view. Here: that none is left out."""

import re

from tests.helpers import ROOT
from tests.shown import COURSE


def test_every_lesson_has_a_test_that_does_its_try_this():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    decorators = " ".join(re.findall(r"^@tries\((.*?)\)", source, re.MULTILINE | re.DOTALL))
    assert set(COURSE) - set(re.findall('"(.*?)"', decorators)) == set()
