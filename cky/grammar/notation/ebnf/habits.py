"""What a whole grammar shows of its author's habits, which settles the meaning of many signs."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import zip_longest

from cky.grammar.notation.ebnf.pieces import Group, Piece, cut, find_groups, has_signs
from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.textbook.empty_marks import EMPTY_LETTERS, is_empty_mark
from cky.grammar.notation.textbook.joined_symbols import are_single_letters
from cky.support.caching import cached_property
from cky.support.graphs import strongly_connected_components

_FORMULA_SIGNS = frozenset("+-−*×/=;<>^%&")


class Habits:
    def __init__(self, raw: RawGrammar, categories: set[str]) -> None:
        self.raw = raw
        self.categories = categories
        self._rules = list(raw.rules)

    @cached_property
    def _sides(self) -> list[tuple[str, list[Piece]]]:
        marked = self.raw.marks_categories
        return [(rule.lhs.text, cut(rule.rhs, self.categories, marked)) for rule in self._rules]

    @cached_property
    def _pieces(self) -> list[Piece]:
        return [piece for _, side in self._sides for piece in side]

    @cached_property
    def quoted(self) -> set[str]:
        return {piece.token.text for piece in self._pieces if piece.token.kind == "quoted"}

    @cached_property
    def quotes_words(self) -> bool:
        """Are its words in quotes? A name in capitals, such as NUMBER, may go without."""
        bare = (piece.token.text for piece in self._pieces if piece.is_bare_word)
        return bool(self.quoted) and all(text.isupper() or is_empty_mark(text) for text in bare)

    @cached_property
    def quotes_signs(self) -> bool:
        """Are even its signs in quotes, so that one without is notation?"""
        signs = _FORMULA_SIGNS | set("()[]{},:")
        return self.quotes_words and any(signs.issuperset(word) for word in self.quoted if word)

    @cached_property
    def formula_signs(self) -> set[str]:
        """The signs of arithmetic and programs that stand alone without quotes, as in E + T."""
        return {
            piece.token.text
            for _, side in self._sides
            for piece, following in zip_longest(side, side[1:])
            if piece.token.kind == "bare"
            and _FORMULA_SIGNS.issuperset(piece.token.text)
            and not (piece.is_category or piece.touches or (following and following.touches))
        }

    @cached_property
    def with_empty_rule(self) -> set[str]:
        return {
            lhs
            for lhs, side in self._sides
            if all(piece.is_bare_word and piece.token.text in EMPTY_LETTERS for piece in side)
        }

    @cached_property
    def has_one_letter_categories(self) -> bool:
        return are_single_letters(self.categories)

    @cached_property
    def has_round_options(self) -> bool:
        """Does it have (Det), as linguists write an optional symbol?"""
        return any(
            group.sign == "("
            and group.is_tight
            and not (group.has_postfix or group.is_whole_side or group.separators("|"))
            and any(piece.is_category for piece in group.inside)
            for group in self._groups
        )

    @cached_property
    def is_ebnf(self) -> bool:
        """Do its braces repeat, and its round brackets only group?"""
        if self.quotes_signs and not self.has_round_options:
            return True
        if self.raw.marks_categories:
            return True
        has_lower_case_names = not any(name.isupper() for name in self.categories)
        if self.quotes_words and has_lower_case_names and not self.has_round_options:
            return True
        return any(group.sign == "{" and repeats_neighbour(group) for group in self._groups)

    @cached_property
    def _groups(self) -> list[Group]:
        return [
            group
            for rule, (_, side) in zip(self._rules, self._sides)
            if has_signs(rule.rhs, self.categories)
            for group in find_groups(side)
        ]

    @cached_property
    def _mentions(self) -> dict[str, set[str]]:
        """For each category, those on the right sides of its rules."""
        mentions: dict[str, set[str]] = defaultdict(set)
        for lhs, side in self._sides:
            mentions[lhs].update(piece.token.text for piece in side if piece.is_category)
        return dict(mentions)

    @cached_property
    def _component(self) -> dict[str, int]:
        mentions = self._mentions
        components = strongly_connected_components(mentions, lambda name: mentions.get(name, ()))
        return {name: number for number, names in enumerate(components) for name in names}

    def lead_back_to(self, lhs: str, pieces: Iterable[Piece]) -> bool:
        """Do these pieces of a rule lead back to its left side, as E does in F → (E)?"""
        names = (piece.token.text for piece in pieces if piece.is_category)
        return any(self._component[name] == self._component[lhs] for name in names)

    @cached_property
    def lists(self) -> set[str]:
        """The categories that repeat by their own rules, as in stmts → stmt stmts."""
        return {
            lhs
            for lhs, side in self._sides
            if 2 <= len(side) <= 3 and lhs in (side[0].token.text, side[-1].token.text)
        }


def repeats_neighbour(group: Group) -> bool:
    """Is it like `term { + term }`, where the symbol before the group comes again at its end?"""
    before = group.before
    if not before or before.sign or not group.inside or group.separators("/"):
        return False
    is_choice = len(group.inside) > 1 and group.inside[-2].sign == "|"
    if is_choice or (group.separators(",") and group.inside[0].is_category):
        return False
    return before.token.text == group.inside[-1].token.text
