"""NLTK's feature grammars (.fcfg). NLTK's own reader is given one rule at a time.

It evaluates nothing but quoted strings. Logic in <…> is refused before it is parsed.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

from nltk.featstruct import FeatStructReader
from nltk.grammar import FeatStructNonterminal, read_grammar

from cky import limits
from cky.errors import CkyError, GrammarError, Problem
from cky.grammar.agreement.structures import FeatureRule, Structure, bare_category
from cky.grammar.model import Grammar
from cky.grammar.notation.formats.nltk_notation import looks_like_category
from cky.grammar.notation.nltk_features import (
    LAMBDA_TERMS,
    convert_category,
    convert_rule,
    expanded_grammar,
)
from cky.grammar.notation.raw_grammar import Meaning, RawGrammar, RawRule, check_rule_count
from cky.grammar.notation.spans import Alternative
from cky.grammar.notation.tokens import ARROW, Token
from cky.grammar.rule import Word
from cky.support.spelling import did_you_mean
from cky.support.wording import listed

_QUOTED = r"""'[^']*'|"[^"]*\""""
_ARROW_OR_COMMENT = re.compile(rf"{_QUOTED}|\[[^\[\]]*\]|(?P<arrow>{ARROW})|(?P<comment>\s#)")
_WORD_OR_BAR = re.compile(rf"{_QUOTED}|\|")
_START = re.compile(r"%\s*start\s+")
_WEIGHT = re.compile(r"\[[\d.]+\]")
_NLTK_FAULT = re.compile(r"\n {4}( *)\^ Expected (.*)")

# What NLTK expected -> what is wrong, and how to mend it.
_FAULTS = {
    "comma": ("A comma or ] is missing here.", "Write features as in NP[NUM=sg, PER=3]."),
    "close bracket": ("A bracket is not closed.", "Add a ]."),
    "equals sign": ("This feature has no value.", "Write NUM=sg, or +AUX for yes and -AUX for no."),
    "feature name": ("A feature's name is missing here.", "Write features as in NP[NUM=sg]."),
    "new name": ("This feature is given twice.", "Keep one."),
    "value": ("A value is missing here.", "Write sg, 3 or ?n, and put quotes round any other."),
    "open bracket": ("These brackets hold no feature.", "Give each a name, as in NP[NUM=sg]."),
    "bound identifier": ("This number names no earlier value.", "Write [A=(1)[N=sg], B->(1)]."),
    "Expected an arrow": ("An arrow must follow the first category.", "Write S -> NP[NUM=?n] VP."),
    "Unterminated string": ("A quote is not closed.", "Write a word as 'dog'."),
}
_OTHER_FAULT = (
    "This is neither a category nor a quoted word.",
    "In a feature grammar, write NP[NUM=sg], S/NP or 'dog', and | between alternatives.",
)


class _Line(NamedTuple):
    """A rule or directive as NLTK takes it, with the line and column of each character."""

    text: str
    places: list[tuple[int, int]]

    def token(self, start: int, end: int) -> Token:
        text = self.text[start:end].strip()
        if text[0] in "'\"":
            return Token("quoted", text[1:-1], *self.places[start])
        return Token("name", text, *self.places[start])

    def fault(self, position: int, message: str, mend: str = "") -> GrammarError:
        line, column = self.places[min(position, len(self.places) - 1)]
        return GrammarError([Problem(line, message, mend, column)])


class _NoLogic:
    """Stands in for NLTK's parser of logic."""

    def parse(self, text: str) -> NoReturn:
        raise _LogicError


class _LogicError(Exception):
    """Not a ValueError, which NLTK would catch."""


@dataclass
class FeatureText:
    """What was found in the text of a feature grammar."""

    raw: RawGrammar = field(default_factory=RawGrammar)  # its tokens, directives and faults
    rules: list[FeatureRule] = field(default_factory=list)  # one for each of `raw.rules`
    start: Structure | None = None
    unquoted: set[str] = field(default_factory=set)  # names with no rules, read as words

    def grammar(self) -> Grammar:
        notes = []
        if self.unquoted:
            notes.append(f"Read as words, as they have no rules: {listed(sorted(self.unquoted))}.")
        return expanded_grammar(self.rules, self.start or self.rules[0].lhs, notes)

    def alternatives(self, grammar: Grammar | None) -> list[Alternative]:
        """Each typed rule with the plain rules that it became, for the editor."""
        expansion = grammar.features if grammar else None
        alternatives = []
        for number, rule in enumerate(self.raw.rules):
            copies = expansion.plain_rules_of(number) if expansion else []
            meanings = [self._meaning(token) for token in rule.rhs]
            alternatives.append(Alternative(rule, meanings, [copy.production for copy in copies]))
        return alternatives

    def _meaning(self, token: Token) -> Meaning:
        is_word = token.kind == "quoted" or token.text in self.unquoted
        return token, [Word(token.text) if is_word else token.text]


def read_fcfg(text: str) -> FeatureText:
    found = FeatureText()
    for line in _lines(text):
        try:
            _read_line(found, line)
        except GrammarError as error:
            found.raw.problems += error.problems
        check_rule_count(len(found.rules))
    if not found.raw.problems:
        _check_start(found)
        _read_names_as_words(found)
    return found


def _lines(text: str) -> Iterator[_Line]:
    """A backslash at the end joins a line to the next."""
    joined = ""
    places: list[tuple[int, int]] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        piece = line.strip()
        if not joined and (not piece or piece[0] == "#"):
            continue
        goes_on = piece.endswith("\\")
        piece = piece[:-1].rstrip() + " " if goes_on else piece
        indent = len(line) - len(line.lstrip())
        joined += piece
        places += [(number, indent + k + 1) for k in range(len(piece))]
        if not goes_on:
            if joined.strip():
                yield _as_in_nltk(joined, places)
            joined, places = "", []


def _as_in_nltk(text: str, places: list[tuple[int, int]]) -> _Line:
    """Without a comment at its end, and with its arrow as " ->", for which NLTK needs the space."""
    signs = [match for match in _ARROW_OR_COMMENT.finditer(text) if match.lastgroup]
    end = next((sign.start() for sign in signs if sign["comment"]), len(text))
    text = text[:end].rstrip()
    arrows = [sign for sign in signs if sign["arrow"] and sign.end() <= end]
    if arrows and not text.startswith("(", arrows[0].end()):  # ->(1) refers to a value
        start, end = arrows[0].span()
        text = f"{text[:start]} ->{text[end:]}"
        places = [*places[:start], *[places[start]] * 3, *places[end:]]
    indent = len(text) - len(text.lstrip())
    return _Line(text[indent:], places[indent:])


def _read_line(found: FeatureText, line: _Line) -> None:
    reader = FeatStructReader(fdict_class=FeatStructNonterminal, logic_parser=_NoLogic())
    stretches: list[tuple[int, int]] = []  # of the categories

    def read_category(text: str, position: int) -> tuple[Any, int]:
        if _WEIGHT.match(text, position):
            raise line.fault(position, "A feature grammar takes no weights.", "Remove them.")
        try:
            category, end = reader.read_partial(text, position)
            convert_category(category)
        except _LogicError:
            raise line.fault(text.find("<", position), LAMBDA_TERMS) from None
        except CkyError as error:
            raise line.fault(position, str(error)) from None
        except (ValueError, TypeError, RecursionError) as error:
            raise _category_fault(line, position, error) from None
        stretches.append((position, end))
        return category, end

    if line.text.startswith("%"):
        directive = _START.match(line.text)
        category, end = read_category(line.text, directive.end()) if directive else (None, 0)
        if end < len(line.text):
            message = "The only directive of a feature grammar is %start, with one category."
            raise line.fault(end, message, "Write %start S. A comment starts with #.")
        found.start = convert_category(category)
        found.raw.directives["start"] = [line.token(*stretches[0])]
        return
    try:
        _, productions = read_grammar([line.text], read_category)
    except ValueError as error:
        if isinstance(error.__cause__, GrammarError):
            raise error.__cause__ from None
        position = stretches[-1][1] if stretches else 0
        raise line.fault(position, *_FAULTS.get(str(error.__cause__), _OTHER_FAULT)) from None
    for production, raw_rule in zip(productions, _raw_rules(line, stretches)):
        subject = f"The right side on line {raw_rule.line}"
        limits.check(len(raw_rule.rhs), limits.RIGHT_SIDE, subject, "symbols")
        found.rules.append(convert_rule(production, raw_rule.line))
        found.raw.rules.append(raw_rule)


def _category_fault(line: _Line, position: int, error: Exception) -> GrammarError:
    if isinstance(error, RecursionError) or "depth" in str(error).partition("\n")[0]:
        return line.fault(position, "These features are nested too deeply.", "Use fewer levels.")
    fault = _NLTK_FAULT.search(str(error))
    if not fault:
        return line.fault(position, *_OTHER_FAULT)
    return line.fault(len(fault[1]), *_FAULTS.get(fault[2], _OTHER_FAULT))


def _raw_rules(line: _Line, stretches: list[tuple[int, int]]) -> list[RawRule]:
    """The tokens of each alternative. Words and bars are what stands between the categories."""
    lhs = line.token(*stretches[0])
    rules = [RawRule(lhs, [], lhs.line)]
    last = (len(line.text), len(line.text))
    for (_, gap), (start, end) in zip(stretches, [*stretches[1:], last]):
        for piece in _WORD_OR_BAR.finditer(line.text, gap, start):
            if piece[0] == "|":
                rules.append(RawRule(lhs, [], lhs.line))
            else:
                rules[-1].rhs.append(line.token(*piece.span()))
        if start < end:
            rules[-1].rhs.append(line.token(start, end))
    return rules


def _check_start(found: FeatureText) -> None:
    names = {rule.lhs.name for rule in found.rules}
    if not names:
        problem = Problem(0, "The grammar has no rules.", "Write one, as in S -> NP VP.")
        found.raw.problems.append(problem)
    elif found.start and found.start.name not in names:
        [token] = found.raw.directives["start"]
        message = f"The start symbol {found.start.name} has no rules."
        mend = did_you_mean(found.start.name, names).strip() or "Give it a rule."
        found.raw.problems.append(Problem(token.line, message, mend, token.column))


def _read_names_as_words(found: FeatureText) -> None:
    """As in any grammar, a name that has no rules and does not look like a category is a word."""
    names = {rule.lhs.name for rule in found.rules}
    words: dict[Structure | Word, Word] = {
        child: Word(child.name)
        for rule in found.rules
        for child in rule.children
        if child.name not in names
        and child == bare_category(child.name)
        and not looks_like_category(child.name, alone=len(rule.rhs) == 1)
    }
    found.unquoted = {word.text for word in words.values()}
    found.rules = [
        rule._replace(rhs=tuple(words.get(symbol, symbol) for symbol in rule.rhs))
        for rule in found.rules
    ]
