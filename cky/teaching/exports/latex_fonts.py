"""Fonts for the scripts that pdflatex cannot set. They need XeLaTeX or LuaLaTeX.

Each word is set by itself, so the words of a sentence stay in order from left to right.
"""

import re
import unicodedata

from cky.support.scripts import is_attached

# A script, as fontspec names it, and its font.
_FONTS = {
    "Arabic": "Noto Naskh Arabic",
    "CJK": "Noto Serif CJK SC",
    "Cyrillic": "Noto Serif",
    "Greek": "Noto Serif",
    "Hangul": "Noto Serif CJK KR",
    "Syriac": "Noto Sans Syriac",
    "Thaana": "Noto Sans Thaana",
} | {
    script: f"Noto Serif {script}"
    for script in (
        *("Armenian", "Bengali", "Devanagari", "Ethiopic", "Georgian", "Gujarati", "Gurmukhi"),
        *("Hebrew", "Kannada", "Khmer", "Lao", "Malayalam", "Myanmar", "Sinhala", "Tamil"),
        *("Telugu", "Thai", "Tibetan"),
    )
}
_OTHER_NAMES = {"Extended": "Arabic"} | dict.fromkeys(
    ("Hiragana", "Katakana", "Ideographic", "Fullwidth", "Halfwidth"), "CJK"
)
# pdflatex stops at any character but these: most of Latin-1 and Latin Extended-A, and punctuation.
_BEYOND_PDFLATEX = re.compile("[^\n -~\u00a0-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„†‡…‰‹›€™]")
_ENGINES = r"""\usepackage{iftex,fontspec}
\ifluatex
  \defaultfontfeatures{Renderer=HarfBuzz}
  \newcommand{\rtl}{\textdir TRT\relax}
\else
  \newcommand{\rtl}{}% XeTeX finds the direction of a word by itself
\fi
\setmainfont{Noto Serif}"""


def script_runs(text: str) -> list[tuple[str, str]]:
    """The text in stretches of one script. The script is "" where the main font will do."""
    runs: list[tuple[str, list[str]]] = []
    for char in text:
        script = _script_of(char)
        if runs and (script == runs[-1][0] or is_attached(char)):
            runs[-1][1].append(char)
        else:
            runs.append((script, [char]))
    return [(script, "".join(chars)) for script, chars in runs]


def _script_of(char: str) -> str:
    """A character's name in Unicode begins with its script."""
    name = re.split("[ -]", unicodedata.name(char, ""))[0]
    script = name if name == "CJK" else name.title()
    return script if script in _FONTS else _OTHER_NAMES.get(script, "")


def in_font(script: str, word: str) -> str:
    right_to_left = any(unicodedata.bidirectional(char) in ("R", "AL") for char in word)
    direction = r"\rtl" if right_to_left else ""
    return rf"{{\font{script}{direction} {word}}}"


def font_preamble(body: str) -> list[str]:
    """The lines that load the fonts which a document's body needs."""
    scripts = [script for script in _FONTS if rf"{{\font{script}" in body]
    if not _BEYOND_PDFLATEX.search(body):
        return [r"\usepackage[T1]{fontenc}"]
    return [
        "% Compile with xelatex or lualatex. Other fonts may take the place of Noto's.",
        _ENGINES,
        *(
            rf"\newfontfamily\font{script}{{{_FONTS[script]}}}[Script={script}]"
            for script in scripts
        ),
    ]
