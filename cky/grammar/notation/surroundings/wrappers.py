"""What is wrapped round all the rules: Python code, Markdown's backticks, P = { … } and [ … ]."""

import re

from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.surroundings.outline import FIRST_ARROW, RULE_START, blank, is_comment
from cky.grammar.notation.tokens import ARROW

_RULE_LINE = re.compile(rf"^[ \t]*[\w<>]+[ \t]*{ARROW}", re.M)
_PYTHON = re.compile(r"(?:fromstring|parse_p?cfg)\s*\(|(?:^|[=(])[ \t]*[ru]?(?:\"{3}|'{3})", re.M)
_STRING_OR_COMMENT = re.compile(
    r"""\#[^\n]*
    |(?P<triple>"{3}|'{3})(?:\\\n)?(?P<long>.*?)(?:(?P=triple)(?!["'])|\Z)
    |(?P<quote>["'])(?P<short>(?:\\.|(?!(?P=quote))[^\\\n])*)(?P=quote)?""",
    re.VERBOSE | re.DOTALL,
)
_PROMPT = re.compile(r"^[ \t]*\.\.\.:?(?!\S)", re.M)
_ESCAPED_QUOTES = re.compile(r"""\\(['"])([^\\\n]*)\\\1""")
_CODE_SPAN = re.compile(rf"(?<![^\s|])`({RULE_START}[^`\n]*)`(?!`)")
_SET_OPENING = re.compile(rf"[{{\[](?=\s*(?:\(?\w{{1,3}}[.):]\s+)?{RULE_START})")
_SET_SIGN = re.compile(r"""'[^\s']'|"[^\s"]"|[{}\[\]]""")
_RULE_SEPARATOR = re.compile(
    rf"[,;](?=\s*(?:\(?\w{{1,3}}[.):]\s+)?{RULE_START}|\s+[^\w\s'\"]{{1,2}} {ARROW}|\s*\Z)"
)
_EMPTY_RULE = re.compile(rf"({ARROW} )(?:,(?=\s+{RULE_START})|\\n)")


def without_python(text: str, raw: RawGrammar) -> str:
    """Of Python code, only the strings that hold the grammar."""
    code = _PYTHON.search(text)
    if not code or _RULE_LINE.search(text, 0, code.end()):
        return text
    matches = _STRING_OR_COMMENT.finditer(text)
    strings = [match for match in matches if match.lastgroup and FIRST_ARROW.search(match[0])]
    spans = [match.span("long" if match["triple"] else "short") for match in strings]
    if not spans:
        return text
    pieces = []
    position = 0
    for start, end in spans:
        between = text[position:start]
        if position and re.search(r"\w\(", between):  # another call, so another grammar
            warning = "Only the first grammar in the code was read. For this one, paste it alone."
            raw.add_warning("python", text.count("\n", 0, start) + 1, warning)
            break
        pieces += [blank(between), _string_value(text[start:end])]
        position = end
    return "".join(pieces) + blank(text[position:])


def _string_value(string: str) -> str:
    """A string's text without prompts and escapes, at the same length."""
    string = _PROMPT.sub(lambda match: blank(match[0]), string)
    string = _ESCAPED_QUOTES.sub(r" \1\2\1 ", string)
    string = _EMPTY_RULE.sub(lambda match: match[0].replace("\\n", "ε "), string)
    return re.sub(r"(?<!\\)\\[nt]", "  ", string)


def without_code_marks(text: str) -> str:
    """`S -> a` in Markdown's backticks loses them."""
    return _CODE_SPAN.sub(r" \1 ", text) if "`" in text else text


def without_set_brackets(text: str, raw: RawGrammar) -> str:
    """Of P = { S → a, S → b }, or of NLTK's list of productions, only the rules."""
    pieces = []
    position = 0  # all before it is in `pieces`
    searched = 0
    while opening := _SET_OPENING.search(text, searched):
        line_start = text.rfind("\n", 0, opening.start()) + 1
        searched = _line_end(text, opening.end())
        before = text[line_start : opening.start()]
        is_stuck_on = before[-1:] not in " \t=:,"  # as it is inside a name
        if is_stuck_on or FIRST_ARROW.search(before) or is_comment(before):
            continue
        closing = _closing_bracket(text, opening.start())
        searched = _line_end(text, closing)
        after = text[closing + 1 : searched]
        if FIRST_ARROW.search(after) or "|" in after:
            continue
        rules = _without_separators(text[opening.end() : closing])
        pieces += [text[position:line_start], blank(before), " ", rules]
        pieces.append(blank(text[closing:searched]))
        if not position:
            note = f"the “{opening[0]}” was read as opening a list of rules."
            raw.add_note("set", text.count("\n", 0, line_start) + 1, note)
        position = searched
    return "".join(pieces) + text[position:]


def _line_end(text: str, position: int) -> int:
    end = text.find("\n", position)
    return len(text) if end < 0 else end


def _closing_bracket(text: str, opening: int) -> int:
    """The position of the bracket that matches the one at `opening`, or else the text's end."""
    steps = {"{": 1, "}": -1} if text[opening] == "{" else {"[": 1, "]": -1}
    depth = 0
    for sign in _SET_SIGN.finditer(text, opening):
        depth += steps.get(sign[0], 0)
        if depth == 0:
            return sign.start()
    return len(text)


def _without_separators(rules: str) -> str:
    rules = _EMPTY_RULE.sub(lambda match: match[0].replace(",", "ε"), rules)
    return _RULE_SEPARATOR.sub(" ", rules)
