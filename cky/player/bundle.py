"""The player's code and a scene's data, as a host needs them."""

import base64
import gzip
import html
import json
from functools import cache
from pathlib import Path

from cky import limits
from cky.player.payload import drawings_of, payload
from cky.scene.scene import Scene
from cky.support.json_types import Json

# Any other file of the folder comes after these, and may build on them.
_FIRST_SCRIPTS = ("dom.js", "player.js")
_FIRST_STYLES = ("player.css", "frame.css")

_PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>{title}</title>
<style>
:root {{ color-scheme: light dark; }}
body {{ margin: 0 auto; padding: 0.6rem 1.2rem; font: 15px/1.4 system-ui, sans-serif;
  color: light-dark(#1b2430, #e8ecf1); background: light-dark(#fff, #11161d); }}
h1 {{ margin: 0; font-size: 1.4rem; }}
header p {{ margin: 0.2rem 0 0.6rem; }}
a {{ color: light-dark(#005c96, #7cc4f5); }}
main:has(> header + #player) {{ display: flex; flex-direction: column;
  height: calc(100dvh - 1.2rem); min-height: 30rem; }}
#player {{ --player-height: 100%; min-height: 0; }}
header + #player {{ flex: 1; }}
@media (max-width: 900px) {{ body {{ padding-inline: 0.5rem; }} h1 {{ font-size: 1.1rem; }} }}
{css}</style></head>
<body><main>{body}</main>{footer}{script}</body></html>
"""
_START = """
const bytes = Uint8Array.from(atob("{data}"), (char) => char.charCodeAt(0));
const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
const [scene, host] = await new Response(unzipped).json();
new Player(document.getElementById("player"), scene, {{ ...host, title: document.title }});
"""


@cache
def source(name: str) -> str:
    return (Path(__file__).parent / name).read_text("utf-8")


@cache
def script() -> str:
    """The player as one module. Its files are joined, so there is no build step."""
    return _joined("*.js", _FIRST_SCRIPTS)


@cache
def style_sheet() -> str:
    return _joined("*.css", _FIRST_STYLES)


def _joined(pattern: str, first: tuple[str, ...]) -> str:
    others = sorted({path.name for path in Path(__file__).parent.glob(pattern)} - set(first))
    return "\n".join(map(source, [*first, *others]))


def page(title: str, body: str, code: str = "", after: str = "") -> str:
    """A whole HTML page that needs nothing from outside. `body` and `after` are HTML."""
    css = style_sheet() if code else ""
    tag = f'<script type="module">{code}</script>' if code else ""
    footer = f"<footer>{after}</footer>" if after else ""
    return _PAGE.format(title=html.escape(title), body=body, css=css, script=tag, footer=footer)


def standalone(
    scene: Scene,
    title: str = "",
    before: str = "",
    after: str = "",
    host: Json = None,
    code: str = "",
) -> str:
    """One HTML file that plays the scene.

    `before` and `after` are HTML around the player, `host` has its options, and `code` runs last.
    """
    key_steps = [step for step in scene.steps if step.key] + [scene.steps[-1]]
    wanted = dict.fromkeys(
        [*drawings_of(key_steps), *drawings_of(scene.steps), *range(len(scene.drawings))]
    )
    drawings = list(wanted)[: limits.EXPORTED_DRAWINGS]
    data = json.dumps([payload(scene, drawings), host], ensure_ascii=False)
    packed = base64.b64encode(gzip.compress(data.encode(), 6, mtime=0)).decode()
    title = title or scene.title
    body = f'<header><h1>{html.escape(title)}</h1>{before}</header><div id="player"></div>'
    return page(title, body, script() + _START.format(data=packed) + code, after)


def framed(scene: Scene) -> str:
    """The player in a frame of its own, for a notebook."""
    content = html.escape(standalone(scene))
    title = html.escape(scene.title)
    return (
        f'<iframe title="{title}" srcdoc="{content}" allowfullscreen'
        ' style="width:100%;height:640px;border:0"></iframe>'
    )
