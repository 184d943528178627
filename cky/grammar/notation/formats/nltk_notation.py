"""NLTK's notation, with the writer's directives and escapes.

What NLTK accepts means the same here, except for a symbol that has no rules and does not look
like a category. NLTK would never use its rule, so it is read as in any other grammar.
"""

import copy
import re
from collections import defaultdict

from cky.errors import GrammarError
from cky.grammar.notation.directives import read_directive
from cky.grammar.notation.formats.nltk_lines import LineCutter, OtherNotationError
from cky.grammar.notation.progress import reported_lines
from cky.grammar.notation.raw_grammar import RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.tokens import Token
from cky.support.progress import Progress, no_progress
from cky.support.wording import listed

SUM_TOLERANCE = 0.01  # NLTK refuses a category whose probabilities miss 1 by this or more

_AFTER_APOSTROPHE = re.compile(r"(?<=\w')(\w+)'")  # the t of 'don't'


def read_nltk(
    text: str, surroundings: RawGrammar | None = None, progress: Progress = no_progress
) -> RawGrammar | None:
    """The rules, added to what was found around them. None if the notation is another."""
    raw = copy.deepcopy(surroundings) if surroundings else RawGrammar()
    raw.exact = True
    raw.has_rule_lines = True
    raw.starts_with_first_rule = True
    cutter = LineCutter(text)
    try:
        for tokens in reported_lines(cutter.lines(), text.count("\n") + 1, progress):
            _read_line(raw, tokens)
        _settle_weights(raw)
        _settle_symbols_without_rules(raw, text)
    except (OtherNotationError, GrammarError):
        return None
    if word := cutter.backslash_word:
        note = f"the backslash in {word.text} is part of the word, as in NLTK."
        raw.add_note("backslash", word.line, note)
    if cutter.has_hash_rule:
        raw.add_note("#", 0, "As in NLTK, a line that starts with # is a comment, not a rule.")
    return raw if raw.rules else None


def _read_line(raw: RawGrammar, tokens: list[Token]) -> None:
    kinds = [token.kind for token in tokens]
    if kinds[:2] == ["name", "arrow"] and "arrow" not in kinds[2:]:
        _read_alternatives(raw, tokens[0], tokens[2:])
    elif kinds[:1] == ["bare"] and tokens[0].text.startswith("%") and set(kinds[1:]) == {"name"}:
        _read_directive(raw, tokens)
    else:
        raise OtherNotationError


def _read_directive(raw: RawGrammar, tokens: list[Token]) -> None:
    earlier = raw.directive("start")
    if tokens[0].text == "%start" and earlier and earlier != tokens[1].text:
        warning = f"“%start” is given twice. As in NLTK, the last counts, not {earlier}."
        raw.add_warning("starts", tokens[0].line, warning)
        del raw.directives["start"]
    read_directive(raw, tokens)


def _read_alternatives(raw: RawGrammar, lhs: Token, tokens: list[Token]) -> None:
    """Weights stay among the symbols for now."""
    rules = [RawRule(lhs, [], lhs.line)]
    for token in tokens:
        if token.kind == "bar":
            rules.append(RawRule(lhs, [], lhs.line))
        else:
            rules[-1].rhs.append(token)
    for rule in rules:
        if all(token.kind == "weight" for token in rule.rhs):
            raw.note_blank_alternative(rule)
        elif any(token.kind == "bare" for token in rule.rhs):
            rule.rhs = [word for token in rule.rhs for word in _split_at_spaces(raw, token)]
    raw.rules += rules
    check_rule_count(len(raw.rules))


def _split_at_spaces(raw: RawGrammar, token: Token) -> list[Token]:
    if token.kind != "bare":
        return [token]
    words = token.text.split()
    if len(words) > 1 and token.text[-1].isspace():
        raise OtherNotationError  # the quotes of `N 's N | N 's` are no pair
    if len(words) > 1:
        note = f"'{token.text}' was read as {len(words)} words, as sentences are split at spaces."
        raw.add_note("spaces", token.line, note)
    return [token._replace(kind="quoted", text=word) for word in words]


def _settle_weights(raw: RawGrammar) -> None:
    """NLTK lets a probability be missing, misplaced or repeated, as long as the sums are 1."""
    misplaced: list[Token] = []
    for rule in raw.rules:
        if rule.rhs and rule.rhs[-1].kind == "weight":
            rule.weight = rule.rhs.pop()
        if inside := [token for token in rule.rhs if token.kind == "weight"]:
            misplaced += inside
            rule.weight = rule.weight or inside[-1]
            rule.rhs = [token for token in rule.rhs if token.kind != "weight"]
    unweighted = [rule for rule in raw.rules if not rule.weight]
    if len(unweighted) == len(raw.rules):
        return
    if raw.directive("weights") or not _sums_are_one(raw.rules):
        if misplaced or unweighted:
            raise OtherNotationError
        return
    if misplaced:
        warning = (
            f"“[{misplaced[0].text}]” stands inside a rule. As in NLTK, a rule has the last"
            " probability in it. For two rules, add a | after it."
        )
        raw.add_warning("misplaced", misplaced[0].line, warning)
    for rule in unweighted:
        warning = f"A rule for “{rule.lhs.text}” has no probability, so it has 0, as in NLTK."
        raw.add_warning("unweighted", rule.line, f"{warning} Add one, such as [0.5].")
        rule.weight = Token("weight", "0", rule.line, 0)
    raw.keeps_best_repeat = True


def _sums_are_one(rules: list[RawRule]) -> bool:
    sums: dict[str, float] = defaultdict(float)
    for rule in rules:
        sums[rule.lhs.text] += float(rule.weight.text) if rule.weight else 0.0
    return all(map(is_nearly_one, sums.values()))


def is_nearly_one(total: float) -> bool:
    return 1 - SUM_TOLERANCE < total < 1 + SUM_TOLERANCE


def _settle_symbols_without_rules(raw: RawGrammar, text: str) -> None:
    known = raw.categories()
    unknown = [
        (token, len(rule.rhs) == 1)
        for rule in raw.rules
        for token in rule.rhs
        if token.kind == "name" and token.text not in known
    ]
    if not unknown:
        return
    categories = {
        token.text: token for token, alone in unknown if looks_like_category(token.text, alone)
    }
    others = {token.text for token, _ in unknown} - categories.keys()
    has_words = any(token.kind == "quoted" for rule in raw.rules for token in rule.rhs)
    has_signs = any("->" in token.text or token.text.startswith("//") for token, _ in unknown)
    if not has_words or has_signs or not others.isdisjoint(_AFTER_APOSTROPHE.findall(text)):
        raise OtherNotationError
    if categories:
        raw.directives.setdefault("categories", []).extend(categories.values())
        note = f"Read as categories with no rules yet, as in NLTK: {listed(list(categories))}."
        advice = "Quote a word, and put spaces between categories."
        raw.add_note("no rules", 0, f"{note} {advice}")
    if others:
        _leave_to_guesses(raw, others)


def looks_like_category(name: str, alone: bool) -> bool:
    """NP is one, and so is Det in `Det N`. Robin or I alone is a word."""
    if alone:
        return name[0].isupper() and name.isupper() and name != "I"
    return name[0].isupper()


def _leave_to_guesses(raw: RawGrammar, names: set[str]) -> None:
    """Make these names bare. Words get back the escapes that the guessing reader undoes."""

    def inexact(token: Token) -> Token:
        if token.kind == "quoted":
            text = re.sub(r"[\s\\]", lambda match: f"\\u{ord(match[0]):04x}", token.text)
            return token._replace(text=text)
        return token._replace(kind="bare") if token.text in names else token

    raw.exact = False
    for rule in raw.rules:
        rule.rhs = [inexact(token) for token in rule.rhs]
