"""A semicolon, comma or full stop at the end of a rule: punctuation, or a word?"""

import re

from cky.grammar.notation.raw_grammar import RawGrammar, RawRule
from cky.grammar.notation.tokens import COMMAS, SEMICOLONS, Token, without_final_sign

_STOPS = ".。"
_ABBREVIATION = re.compile(r"(?:[A-Z]|Mrs?|Ms|[DJS]r|St|Prof|Inc|Co|etc|vs|.*\..*|[0-9]+)\.")


def drop_rule_ends(raw: RawGrammar, categories: set[str], quotes_words: bool) -> None:
    """Drop the signs that only end rules, and warn of those that may be either."""
    last_alternatives = list({rule.lhs: rule for rule in raw.rules}.values())
    signs = [_final_sign(rule, categories) for rule in last_alternatives]
    ended = [(rule, sign) for rule, sign in zip(last_alternatives, signs) if sign]
    if not ended:
        return
    if _all_are_ended(last_alternatives, signs):
        note = f"Every rule ends in “{signs[0]}”, so it was dropped. Quote it to keep it."
        raw.add_note("end", 0, note)
        for rule, sign in ended:
            rule.rhs = without_final_sign(rule.rhs, sign)
        return

    word_signs = _signs_used_as_words(raw, {id(rule) for rule, _ in ended})
    if 2 * len(ended) < len(signs) and not word_signs.isdisjoint("={}"):
        word_signs.add(";")  # the grammar is of a programming language
    stuck = {sign for rule, sign in ended if _is_stuck(rule.rhs)}
    for rule, sign in ended:
        last = rule.rhs[-1]
        if len(rule.rhs) > 1 and rule.rhs[-2].kind == "weight":
            rule.rhs = without_final_sign(rule.rhs, sign)
        elif sign == "." and _is_abbreviation(last.text, categories):
            continue
        elif len(rule.rhs) == 1 and last.text == sign:
            if quotes_words or sign in stuck:
                _warn_of_word(raw, sign, last.line)
        elif sign in word_signs and sign not in COMMAS:
            _keep_as_word(raw, rule, sign)
        elif _is_stuck(rule.rhs) or (sign not in _STOPS and (quotes_words or sign in stuck)):
            _drop(raw, rule, sign)
        else:
            _keep_as_word(raw, rule, sign)


def part_final_signs(raw: RawGrammar, categories: set[str]) -> None:
    """A sign that is still stuck to a symbol, as in `S → id = E; | skip`, is a word of its own."""
    for rule in raw.rules:
        sign = _final_sign(rule, categories)
        symbol = rule.rhs[-1].text[:-1] if sign else ""
        if symbol in categories or (symbol.isalnum() and sign not in _STOPS):
            _keep_as_word(raw, rule, sign)


def _final_sign(rule: RawRule, categories: set[str]) -> str:
    if not rule.rhs or rule.rhs[-1].kind != "bare" or rule.rhs[-1].text in categories:
        return ""
    sign = rule.rhs[-1].text[-1]
    return sign if sign in SEMICOLONS + COMMAS + _STOPS else ""


def _all_are_ended(rules: list[RawRule], signs: list[str]) -> bool:
    """Do all rules end in one sign, or all in one and the last in a full stop, as in prose?"""
    if len(signs) < 2 or len(set(signs[:-1])) > 1 or not signs[0]:
        return False
    return signs[-1] == signs[0] or (signs[-1] == "." and _is_stuck(rules[-1].rhs))


def _signs_used_as_words(raw: RawGrammar, ended: set[int]) -> set[str]:
    """The signs that stand alone inside a rule, or end an alternative that is not the last."""
    signs: set[str] = set()
    for rule in raw.rules:
        inner = rule.rhs[:-1] if id(rule) in ended else rule.rhs
        signs.update(token.text for token in inner if token.kind == "bare")
        if inner and id(rule) not in ended and inner[-1].kind == "bare":
            signs.add(inner[-1].text[-1])
    return signs


def _is_stuck(tokens: list[Token]) -> bool:
    """Is there no space before the final sign?"""
    last = tokens[-1]
    if len(last.text) > 1 or len(tokens) == 1:
        return len(last.text) > 1
    return tokens[-2].touches(last)


def _is_abbreviation(text: str, categories: set[str]) -> bool:
    is_decimal = bool(re.fullmatch(r".*[0-9]\.[0-9]+\.", text))
    return text[:-1] not in categories and not is_decimal and bool(_ABBREVIATION.fullmatch(text))


def _drop(raw: RawGrammar, rule: RawRule, sign: str) -> None:
    warning = f"“{sign}” was read as the end of the rule, and dropped. To keep it, use quotes."
    raw.add_warning(f"end {sign}", rule.rhs[-1].line, warning)
    rule.rhs = without_final_sign(rule.rhs, sign)


def _keep_as_word(raw: RawGrammar, rule: RawRule, sign: str) -> None:
    last = rule.rhs[-1]
    _warn_of_word(raw, sign, last.line)
    if len(rule.rhs) > 1:
        word = Token("bare", sign, last.line, last.column + len(last.text) - 1)
        rule.rhs = [*without_final_sign(rule.rhs, sign), word]


def _warn_of_word(raw: RawGrammar, sign: str, line: int) -> None:
    warning = (
        f"“{sign}” was read as a word. If it only ends the rule, remove it."
        f" If it is a word, write '{sign}'."
    )
    raw.add_warning(f"word {sign}", line, warning)
