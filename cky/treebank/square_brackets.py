r"""Trees in square brackets, rewritten in round ones. Every line keeps its number.

linguists' brackets   [S [NP owls] [VP hoot]], also with [_NP or [_{NP}
qtree                 \Tree [.S \qroof{barn owls}.NP [.VP hoot ] ]
forest                [S [NP [owls]] [VP [hoot]]]
"""

import re

_FIRST_BRACKET = re.compile(r"[(\[]")
_WRAPPER = re.compile(
    r"\\Tree\b|\\(?:begin|end)\{\w++\}|^[ \t]*+for tree ?= ?\{[^{}\n]*+\},?", re.M
)
_ROOF = re.compile(r"\\qroof\{([^{}\n]*+)\}\.([^\s\[\]]++)")
_MARK_OF_LABEL = re.compile(r"\[(?:_|\.(?=[^\s\].]))")  # in "[. .]" the full stop is a tag
_REPEATED_LABEL = re.compile(r"\](?:\.|_)[^\s\[\]]++")  # qtree allows [.NP owls ].NP
_PRIME = re.compile(r"\$'\$|\\1")
_GROUP = re.compile(r"\{([^{}\[\]\n]*+)\}")
_BARE_WORD = re.compile(r"\]\s*+[^\s\[\]]|\[\s*+[^\s\[\]]++\s++[^\s\[\]]")
_FOREST_OPTION = re.compile(r", ?(?:roof|triangle)(?=\s*\])")
_INNERMOST = re.compile(r"\[([^\[\]]++)\]")
_TO_ROUND = str.maketrans({"[": "(", "]": ")", "(": "-LRB-", ")": "-RRB-"})


def has_square_brackets(text: str) -> bool:
    first = _FIRST_BRACKET.search(text)
    return first is not None and first[0] == "["


def in_round_brackets(text: str) -> str:
    is_forest = r"\begin{forest}" in text
    text = _WRAPPER.sub("", text)
    text = _ROOF.sub(r"[\2 \1]", text)
    text = _MARK_OF_LABEL.sub("[", text)
    text = _REPEATED_LABEL.sub("]", text)
    text = _PRIME.sub("'", text)
    text = _GROUP.sub(r"\1", text)
    if is_forest or not _BARE_WORD.search(text):  # then words have brackets of their own
        text = _INNERMOST.sub(r" \1 ", _FOREST_OPTION.sub("", text))
    return text.translate(_TO_ROUND)
