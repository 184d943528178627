"""Alternatives that were typed with commas or slashes in place of bars."""

from collections import Counter
from dataclasses import replace

from cky.grammar.notation.rule_lines import RawGrammar, RawRule
from cky.grammar.notation.tokens import Token


def split_lists(raw: RawGrammar, categories: set[str]) -> None:
    """`Det → the, a`, `Det → {the, a}` and `Det → the / a` each become two drafts."""
    rules_of = Counter(draft.lhs.text for draft in raw.rules)
    drafts = []
    for draft in raw.rules:
        items = [] if draft.weight else _by_commas(draft.rhs, categories)
        if not items and not draft.weight and rules_of[draft.lhs.text] == 1:
            items = _by_slashes(draft, categories)
        if items:
            note = (
                "the list was read as alternatives, as if with |. For a sequence, quote each word"
                " and sign."
            )
            raw.note("list", draft.line, note)
        drafts += [replace(draft, rhs=[item]) for item in items] or [draft]
    raw.rules = drafts


def _by_commas(tokens: list[Token], categories: set[str]) -> list[Token]:
    """Words that each have a comma right after them, but for the last."""
    items: list[Token] = []
    commas = 0
    for k, token in enumerate(tokens):
        text = token.text
        if token.kind == "bare":
            text = text.removeprefix("{") if k == 0 else text
            text = text.removesuffix("}") if k == len(tokens) - 1 else text
            commas += text.endswith(",")
            if text in categories or (text == "," and (not items or items[-1].kind != "quoted")):
                return []
            text = text.removesuffix(",")
        if token.kind == "name" or (token.kind == "bare" and text in categories):
            return []
        if text:
            items.append(token._replace(text=text))
    return items if 0 < commas == len(items) - 1 else []


def _by_slashes(draft: RawRule, categories: set[str]) -> list[Token]:
    """Single tokens between slashes, unless it is a division such as T / F."""
    items, signs = draft.rhs[::2], draft.rhs[1::2]
    slashed = len(items) > len(signs) > 0 and all(sign[:2] == ("bare", "/") for sign in signs)
    return items if slashed and categories.isdisjoint(item.text for item in items) else []
