"""Work as the `w` of a link: "1." and then JSON, deflated and in URL-safe base64."""

import base64
import json
import zlib
from dataclasses import replace

from cky import limits
from cky.errors import CkyError
from cky.support.files import tidy
from cky.teaching.workspace import Workspace, faults

VERSION = "1"
LONGEST = 7_500  # characters; web servers commonly refuse an address past 8 KB
_DAMAGED = "This link is damaged, perhaps cut short in an e-mail. Ask for it again."


def encode(work: Workspace) -> str:
    data = {"view": work.view, "inputs": dict(work.inputs), "settings": dict(work.settings)}
    packed = zlib.compress(json.dumps(data, ensure_ascii=False, separators=(",", ":")).encode(), 9)
    return f"{VERSION}.{base64.urlsafe_b64encode(packed).decode().rstrip('=')}"


def fitting(work: Workspace) -> tuple[str, list[str]]:
    """The link's code, and the inputs that had to be left out to keep it short enough."""
    inputs = dict(work.inputs)
    left_out: list[str] = []
    while True:
        if sum(map(len, inputs.values())) < limits.MB // 4:
            code = encode(replace(work, inputs=inputs))
            if len(code) <= LONGEST:
                return code, left_out
        left_out.append(max(inputs, key=lambda name: len(inputs[name])))
        del inputs[left_out[-1]]


def decode(code: str) -> Workspace:
    limits.check(len(code), LONGEST, "This link", "characters")
    version, _, body = code.partition(".")
    if version != VERSION:
        newer = version.isdigit() and body
        raise CkyError(
            "This link was made by a newer CKY Lab. Upgrade to open it." if newer else _DAMAGED
        )
    try:
        unpacker = zlib.decompressobj()
        text = unpacker.decompress(base64.urlsafe_b64decode(body + "=="), 2 * limits.MB)
        data = json.loads(text) if unpacker.eof else None
    except (ValueError, zlib.error, RecursionError) as error:
        raise CkyError(_DAMAGED) from error
    limits.check_size(len(text) + 1, 2 * limits.MB, "The work in this link")
    if not isinstance(data, dict) or faults(
        data.get("view"), data.get("inputs"), data.get("settings")
    ):
        raise CkyError(_DAMAGED)
    return Workspace(
        data["view"], {name: tidy(text) for name, text in data["inputs"].items()}, data["settings"]
    )
