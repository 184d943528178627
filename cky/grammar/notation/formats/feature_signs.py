"""What shows that a text may be a feature grammar."""

import re

_QUOTED_OR_COMMENT = re.compile(r"""(?<!\w)'[^'\n]*'|"[^"\n]*"|(?<!\S)#.*""")
_FEATURES = re.compile(r"\w\[[^\]\n]{0,200}?(?:=|[+-][^\W\d]|\?\w)")  # NP[NUM=?n], V[+AUX]
_SLASH_VARIABLE = re.compile(r"\w/\?[A-Za-z_]")  # VP/?x


def has_features(text: str) -> bool:
    return "[" in text and _has(_FEATURES, text)


def has_slash_variables(text: str) -> bool:
    return "/?" in text and _has(_SLASH_VARIABLE, text)


def _has(sign: re.Pattern[str], text: str) -> bool:
    """Outside words and comments."""
    return bool(sign.search(text) and sign.search(_QUOTED_OR_COMMENT.sub("''", text)))
