"""Grammars as Python or JSON dictionaries, from each category to its right sides."""

import re

from cky.grammar.notation.formats.literals import Value, top_level
from cky.grammar.notation.formats.scanning import without_directives
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.textbook.joined_symbols import are_single_letters
from cky.grammar.notation.tokens import Token
from cky.support.numbers import read_number

_OPENING = re.compile(
    r"""(?:\s|(?:\#|%|//|import\ |from\ ).*|\w++\ *=\ *['"]\w+['"])*+  # what may come first
    (?:\w[\w.\ ]*+(?::[^=\n]*+)?=\s*+)?\{(?:\s|(?:\#|//).*)*+          # grammar = {
    (?:u?(?:'[^'\n]*+'|"[^"\n]*+")|\(['"][^()\n]*+\))\s*+:             # "S":""",
    re.VERBOSE,
)
_START = re.compile(r"start(?:[_ ]?(?:symbol|variable))?", re.I)
_START_ASSIGNMENT = re.compile(rf"^{_START.pattern} *= *['\"](\S+)['\"]", re.I | re.M)
_PARTS = ("rules", "productions", "grammar", "lexicon", "syntax")  # keys that may hold the rules
_EMPTY = ("ε", "ϵ", "λ")
_MAYBE_EMPTY = ("eps", "epsilon", "EPSILON", "lambda")
_ANGLED = re.compile(r"(<[^<>\s]+>)")


def is_dictionary(text: str) -> bool:
    return bool(_OPENING.match(text))


def read_dictionary(text: str) -> RawGrammar:
    raw = RawGrammar(exact=True)
    raw.add_note("dictionary", 0, "Read as a dictionary: its keys are the categories.")
    entries = _entries(raw, without_directives(text, raw))
    categories = {lhs.text for lhs, _ in entries}
    for lhs, value in entries:
        for items in _alternatives(value):
            raw.rules.append(_rule(raw, lhs, items, categories))
        check_rule_count(len(raw.rules))
    is_flat = all(item.kind == "string" for _, value in entries for item in value.items)
    if all(len(rule.rhs) < 2 for rule in raw.rules):
        if are_single_letters(categories) and _has_joined_strings(raw, categories):
            raw.exact = False
        elif is_flat:
            _read_lists_as_sequences(raw, entries, categories)
    if raw.exact:
        _settle_words(raw, categories)
    return raw


def _entries(raw: RawGrammar, text: str) -> list[tuple[Token, Value]]:
    """Each category with its value, from every dictionary in the text."""
    if start := _START_ASSIGNMENT.search(text):
        line = text.count("\n", 0, start.start()) + 1
        raw.directives.setdefault("start", [Token("name", start[1], line, 1)])
    parts = list(top_level(text))
    dictionaries = [part for part in parts if isinstance(part, Value)]
    if dictionaries and not isinstance(last := parts[-1], Value) and last.text != ";":
        raw.add_note("code", last.line, "the code after the dictionary was skipped.")
    values = [value for dictionary in dictionaries for value in _unwrapped(raw, dictionary)]
    return [(_key(value), value) for value in values]


def _unwrapped(raw: RawGrammar, dictionary: Value) -> list[Value]:
    """The entries, which may lie inside others, as in {"start": "S", "rules": {…}}."""
    named = [(_key(value).text, value) for value in dictionary.items]
    parts = [value for name, value in named if name.lower() in _PARTS and _holds_rules(value)]
    if not parts:
        return dictionary.items
    for name, value in named:
        if _START.fullmatch(name) and value.kind == "string":
            raw.directives.setdefault("start", [value.piece.token("name", value.text)])
        elif not any(value is part for part in parts):
            raw.add_note("key", value.piece.line, f"“{name}” holds no rules and was skipped.")
    return [value for part in parts for value in part.items]


def _holds_rules(value: Value) -> bool:
    if value.kind == "list":
        return any(item.kind == "dictionary" for item in value.items)
    return value.kind == "dictionary" and value.items[0].kind != "number"


def _key(value: Value) -> Token:
    key = value.key
    if not key or key.kind != "string" or len(key.text.split()) != 1:
        mend = 'Give each category its right sides, as in {"S": [["NP", "VP"]]}.'
        raise (key or value).piece.error("A key must be one category, in quotes.", mend)
    return key.piece.token("name", key.text.strip())


def _alternatives(value: Value) -> list[list[Value]]:
    """For each right side, its strings and its weight."""
    if value.kind == "string":
        return [[Value(value.piece, text)] for text in value.text.split("|")]
    if value.kind == "dictionary":
        return [[*_flattened(item.key or item), item] for item in value.items]
    if value.kind == "number" or any(item.kind == "number" for item in value.items):
        return [_flattened(value)]
    return [_flattened(item) for item in value.items]


def _flattened(value: Value) -> list[Value]:
    """The items of "NP VP", ["NP", "VP", 0.5] or (["NP", "VP"], 0.5)."""
    if value.kind != "list":
        return [value]
    lists = [item for item in value.items if item.kind == "list"]
    if len(lists) > 1:
        return value.items
    return [inner for item in value.items for inner in _items_or_self(item)]


def _items_or_self(value: Value) -> list[Value]:
    return value.items if value.kind == "list" else [value]


def _rule(raw: RawGrammar, lhs: Token, items: list[Value], categories: set[str]) -> RawRule:
    rule = RawRule(lhs, [], items[0].piece.line if items else lhs.line)
    for item in items:
        is_weight = item.kind == "number" and len(items) > 1 and not rule.weight
        if item.kind == "string":
            rule.rhs += [item.piece.token("bare", text) for text in _split(item.text, categories)]
        elif is_weight and read_number(item.text) is not None:
            rule.weight = item.piece.token("weight")
        else:
            mend = 'Write quoted symbols and at most one weight, as in ["NP", "VP", 0.5].'
            raise item.piece.error(f"This is not a right side for {lhs.text}.", mend)
    if len(items) == 1 and len(rule.rhs) > 1 and any(token.text == "|" for token in rule.rhs):
        warning = "“|” was read as a word. For alternatives, give each a string of its own."
        raw.add_warning("bar", rule.line, warning)
    return rule


def _split(text: str, categories: set[str]) -> list[str]:
    """At spaces, and round categories such as <term>."""
    parts = [f" {part} " if part in categories else part for part in _ANGLED.split(text)]
    return "".join(parts).split()


def _has_joined_strings(raw: RawGrammar, categories: set[str]) -> bool:
    """Is there a string such as "aSb"?"""
    texts = {token.text for rule in raw.rules for token in rule.rhs} - categories
    return any(not categories.isdisjoint(text) for text in texts)


def _read_lists_as_sequences(
    raw: RawGrammar, entries: list[tuple[Token, Value]], categories: set[str]
) -> None:
    """Where no rule would have two symbols, "S": ["NP", "VP"] is one rule and not two."""
    sequences = {
        lhs: [item.piece.token("bare", item.text) for item in value.items]
        for lhs, value in entries
        if len(value.items) > 1 and all(item.text in categories for item in value.items)
    }
    rules = []
    for rule in raw.rules:
        if rule.lhs not in sequences:
            rules.append(rule)
        elif rhs := sequences[rule.lhs]:
            rules.append(RawRule(rule.lhs, rhs, rule.line))
            sequences[rule.lhs] = []
            warning = (
                f"The list for “{rule.lhs.text}” was read as one right side. For alternatives,"
                " put each in a list of its own."
            )
            raw.add_warning("sequence", rule.line, warning)
    raw.rules = rules


def _settle_words(raw: RawGrammar, categories: set[str]) -> None:
    """Drop the marks for the empty string, and the inner quotes of "'the'"."""
    for rule in raw.rules:
        rhs = []
        for token in rule.rhs:
            text = token.text
            if text in categories:
                rhs.append(token)
            elif len(rule.rhs) == 1 and text in _MAYBE_EMPTY:
                note = f"{text} was read as the empty string. For the word, write \"'{text}'\"."
                raw.add_note("empty", token.line, note)
            elif len(text) > 2 and text[0] == text[-1] and text[0] in "'\"":
                rhs.append(token._replace(kind="quoted", text=text[1:-1]))
            elif text not in _EMPTY:
                rhs.append(token)
        rule.rhs = rhs
