import base64
import zlib

import pytest

from cky.errors import CkyError
from cky.teaching import links
from cky.teaching.workspace import Workspace


def packed(data):
    return "1." + base64.urlsafe_b64encode(zlib.compress(data, 9)).decode()


@pytest.mark.parametrize(
    "code, message",
    [
        ("", "damaged"),
        ("1.é", "damaged"),
        (packed(b"[]"), "damaged"),
        (packed(b"[" * 100_000), "damaged"),
        (packed(b" " * 5_000_000), "limit"),
        ("2.abc", "newer"),
    ],
    ids=range(6),
)
def test_bad_links(code, message):
    with pytest.raises(CkyError, match=message):
        links.decode(code)


def test_a_link_leaves_out_only_what_does_not_fit():
    code, left_out = links.encode_within_limit(
        Workspace("cky", {"grammar": "x" * 1_000_000, "sentence": "a b"})
    )
    assert (links.decode(code).inputs, left_out) == ({"sentence": "a b"}, ["grammar"])


@pytest.mark.parametrize("code", ["0.abc", "01.abc", "².abc"])
def test_only_a_higher_version_needs_a_newer_program(code):
    with pytest.raises(CkyError, match="damaged"):
        links.decode(code)
