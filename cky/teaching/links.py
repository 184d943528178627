"""Work as the `w` of a link: "1." and then JSON, deflated and in URL-safe base64."""

import base64
import json
import re
import zlib
from dataclasses import replace

from cky import limits
from cky.errors import CkyError
from cky.support.files import tidy
from cky.teaching.workspace import Workspace, validation_errors

VERSION = "1"
_DAMAGED = "This link is damaged, perhaps cut short in an e-mail. Ask for it again."


def encode(work: Workspace) -> str:
    data = {"view": work.view, "inputs": dict(work.inputs), "settings": dict(work.settings)}
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    packed = zlib.compress(text.encode(), level=9)
    body = base64.urlsafe_b64encode(packed).decode().rstrip("=")
    return f"{VERSION}.{body}"


def encode_within_limit(work: Workspace) -> tuple[str, list[str]]:
    """The link's code, and the inputs that had to be left out, longest first, to keep it short."""
    inputs = dict(work.inputs)
    left_out: list[str] = []
    while True:
        if sum(map(len, inputs.values())) < limits.LINK_INPUT_CHARACTERS:
            code = encode(replace(work, inputs=inputs))
            if len(code) <= limits.LINK_CHARACTERS:
                return code, left_out
        longest = max(inputs, key=lambda name: len(inputs[name]))
        left_out.append(longest)
        del inputs[longest]


def decode(code: str) -> Workspace:
    limits.check(len(code), limits.LINK_CHARACTERS, "This link", "characters")
    version, _, body = code.partition(".")
    if version != VERSION:
        if re.fullmatch("[1-9][0-9]?", version) and int(version) > int(VERSION) and body:
            raise CkyError("This link was made by a newer CKY Lab. Upgrade to open it.")
        raise CkyError(_DAMAGED)
    data = _unpack(body)
    if not isinstance(data, dict):
        raise CkyError(_DAMAGED)
    if validation_errors(data.get("view"), data.get("inputs"), data.get("settings")):
        raise CkyError(_DAMAGED)
    inputs = {name: tidy(text) for name, text in data["inputs"].items()}
    return Workspace(data["view"], inputs, data["settings"])


def _unpack(body: str) -> object:
    """The JSON value in a link; None if the link is cut short."""
    decompressor = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(body + "==")
        text = decompressor.decompress(packed, limits.LINK_UNPACKED_BYTES)
        data = json.loads(text) if decompressor.eof else None
    except (ValueError, zlib.error, RecursionError) as error:
        raise CkyError(_DAMAGED) from error
    # Unpacking stops at the limit, so a text that reaches it counts as past it.
    limits.check_size(len(text) + 1, limits.LINK_UNPACKED_BYTES, "The work in this link")
    return data
