"""Decide what a pair of brackets means: an option, a choice, a repetition, a group, or words."""

from cky.grammar.notation.ebnf.expression import Operator
from cky.grammar.notation.ebnf.habits import Habits, repeats_neighbour
from cky.grammar.notation.ebnf.pieces import Group, Piece, as_typed
from cky.grammar.notation.tokens import error_at

QUOTED_CHARACTERS = 60  # characters of a group that a note repeats

GROUP = (Operator.CLOSE,)
OPTION = (Operator.CLOSE, Operator.OPTIONAL)
REPETITION = (Operator.CLOSE, Operator.PLUS, Operator.OPTIONAL)


class BracketReader:
    """Sets the meaning of one group's brackets and separators, and tells the user of it."""

    def __init__(self, group: Group, lhs: str, habits: Habits) -> None:
        self.group = group
        self.lhs = lhs
        self.habits = habits
        self.opening = group.pieces[group.start]
        self.closing = group.pieces[group.end]
        self.has_bars = bool(group.separators("|"))
        self.has_category = any(piece.is_category for piece in group.inside)
        self.leads_back = habits.lead_back_to(lhs, group.inside)
        self.is_quoted_elsewhere = group.sign in habits.quoted

    def read(self) -> None:
        inside = self.group.inside
        if not inside or inside[0].sign == "|":
            return  # as in Bracket → ( | )
        if self._is_part_of_a_word():
            self._keep_as_words()
        elif len(inside) > 2 and inside[0].sign == inside[-1].sign == "*" and not self.has_bars:
            self._keep_as_words("If it is a comment, put it after a #.")
        elif self.group.sign == "(":
            self._read_round()
        elif self.group.sign == "[":
            self._read_square()
        else:
            self._read_braces()

    def _is_part_of_a_word(self) -> bool:
        """As in dog(s), (un)tie and the count in X{2,3}."""
        before, after = self.group.before, self.group.after
        if self.opening.continues and all(
            piece.token.text.isdigit() or piece.sign == "," for piece in self.group.inside
        ):
            return True
        if self.group.has_postfix:
            return False
        if before and before.is_bare_word and self.opening.continues:
            return True
        return bool(after and after.is_bare_word and after.continues and not self.has_category)

    def _nests(self) -> bool:
        """Is it like F → (E) or S → [S] S, where brackets are words that nest?"""
        if self.is_quoted_elsewhere or self.has_bars or not self.leads_back:
            return False
        return self.group.is_whole_side or self.habits.has_one_letter_categories

    def _read_round(self) -> None:
        group, habits = self.group, self.habits
        after = group.after
        has_spaced_postfix = after and after.sign in ("*", "+", "?") and habits.quotes_signs
        if group.has_postfix or (has_spaced_postfix and (self.has_bars or not self._nests())):
            self._settle(GROUP, self._slashes())
        elif self.has_bars:
            self._read_round_choice()
        elif self._nests():
            self._keep_as_words()
            if group.is_tight:
                note = (
                    f"the brackets round {self._inner_text()} were read as words. If it is"
                    " optional, write the rule with and without it."
                )
                self._note("nested", note)
        elif group.is_tight:
            self._read_option()
        elif self.is_quoted_elsewhere and habits.is_ebnf:
            self._settle(GROUP)
        elif self.has_category and not (self.leads_back or habits.formula_signs):
            self._keep_as_words(self._for_an_option())
        else:
            self._keep_as_words()

    def _read_round_choice(self) -> None:
        habits = self.habits
        text = self._text()
        if habits.has_round_options and not habits.is_ebnf:
            self._settle(OPTION)
            self._warn(f"was read as an optional choice in {text}. If one is needed, use braces.")
            return
        self._settle(GROUP)
        if habits.is_ebnf or self.group.is_whole_side:
            self._note("choice", f"{text} was read as a choice of one.")
        else:
            self._warn(
                f"was read as a choice of one in {text}. If it is optional, put ? right after it."
                " For brackets as words, quote them."
            )

    def _read_square(self) -> None:
        group, habits = self.group, self.habits
        is_marked = habits.raw.marks_categories
        opens_with_keyword = habits.is_ebnf and self.has_category and group.inside[0].is_bare_word
        if self._nests() and not (habits.quotes_signs or opens_with_keyword):
            self._keep_as_words(self._for_an_option() if group.is_tight else "")
        elif group.is_tight:
            is_one_word = len(group.inside) == 1 and group.inside[0].is_bare_word
            if is_one_word and not group.after and not is_marked:
                message = f"{self._text()} is not a weight."
                mend = f"Write a number, as in [0.25]. {self._for_an_option()}"
                raise error_at(self.opening.token, message, mend)
            self._read_option()
        elif self.has_bars or self.is_quoted_elsewhere or (habits.quotes_words and habits.is_ebnf):
            self._read_option()
        elif opens_with_keyword:
            self._settle(OPTION)  # as in [ else <statement> ]
            self._warn(f"was read as making {self._inner_text()} optional. For a word, quote it.")
        elif habits.is_ebnf or not (self.leads_back or habits.formula_signs):
            self._keep_as_words(self._for_an_option())
        else:
            self._keep_as_words()

    def _read_option(self) -> None:
        self._settle(OPTION, self._slashes())
        mend = "For brackets as words, quote them."
        if self.group.sign == "(" and self.habits.formula_signs and self.has_category:
            self._warn(f"was read as making {self._inner_text()} optional. {mend}")
        else:
            self._note("optional", f"{self._inner_text()} was read as optional. {mend}")

    def _read_braces(self) -> None:
        group, habits = self.group, self.habits
        commas = group.separators(",")
        if self.has_bars:
            self._read_braces_with_bars()
        elif slashes := group.separators("/"):
            self._read_choice(slashes)
        elif commas and not (habits.is_ebnf and habits.quotes_words):
            if group.is_tight or commas[0].touches:
                self._read_choice(commas)
            else:
                self._keep_as_words("For a choice, write {A, B}.")
        elif group.is_whole_side and len(group.inside) == 1 and group.inside[0].is_bare_word:
            if group.is_tight:
                self._read_choice([])  # a set of one word
        else:
            self._read_plain_braces()

    def _read_braces_with_bars(self) -> None:
        habits = self.habits
        choice = f"({self._inner_text()})"
        if habits.is_ebnf:
            mend = f"For a choice of one, write {choice}."
            self._read_repetition(mend, is_sure=habits.quotes_words)
        elif habits.has_round_options or self.group.has_postfix:
            self._read_choice([])
        else:
            self._settle(GROUP)
            self._warn(f"was read as a choice of one. For any number, write {choice}*.")

    def _read_plain_braces(self) -> None:
        group, habits = self.group, self.habits
        mend = "For braces as words, quote them."
        for_repetition = f"For any number of them, write ({self._inner_text()})*."
        holds_list = all(piece.token.text in habits.lists for piece in group.inside)
        if self.is_quoted_elsewhere or (habits.quotes_signs and not holds_list):
            is_sure = self.is_quoted_elsewhere or not (group.is_whole_side and self.leads_back)
            self._read_repetition(mend, is_sure)
        elif repeats_neighbour(group) and group.inside[-1].token.text != self.lhs:
            self._read_repetition(mend, is_sure=True)
        elif self._nests():
            is_block = group.is_whole_side and not group.is_tight
            self._keep_as_words("" if is_block else for_repetition)
        elif holds_list and not group.is_tight:
            self._keep_as_words(for_repetition if habits.quotes_words else "")
        elif group.is_tight or habits.quotes_words:
            self._read_repetition(mend, is_sure=habits.is_ebnf and not holds_list)
        else:
            self._keep_as_words(for_repetition)

    def _read_choice(self, separators: list[Piece]) -> None:
        self._settle(GROUP, separators)
        self._note("choice", f"{self._text()} was read as a choice of one.")

    def _read_repetition(self, mend: str, is_sure: bool) -> None:
        self._settle(REPETITION)
        meaning = f"was read as any number of {self._inner_text()}, or none. {mend}"
        if self.group.separators(","):
            meaning += " For a choice of one, write {A/B}."
            is_sure = self.habits.quotes_signs
        if is_sure:
            self._note("braces", f"{self._text()} {meaning}")
        else:
            self._warn(meaning)

    def _slashes(self) -> list[Piece]:
        """Those of (NP/CP), where each stands between categories."""
        members = self.group.members
        is_choice = all(piece.is_category for piece in members[::2]) and all(
            piece.sign == "/" for piece in members[1::2]
        )
        return self.group.separators("/") if is_choice else []

    def _settle(self, closing: tuple[Operator, ...], separators: list[Piece] | None = None) -> None:
        self.opening.meaning = (Operator.OPEN,)
        self.closing.meaning = closing
        for comma in self.group.separators(","):
            if self.habits.quotes_words:
                comma.meaning = ()  # in ISO EBNF it stands between the symbols of a sequence
        for piece in self.group.members:
            piece.stands_apart |= piece is self.group.members[0] and bool(piece.sign)  # (,id)*
        for separator in separators or []:
            separator.meaning = (Operator.OR,)

    def _keep_as_words(self, other_reading: str = "") -> None:
        self.opening.stands_apart = self.closing.stands_apart = self.has_category
        if other_reading:
            self._warn(f"was read as a word in {self._text()}. {other_reading}")

    def _for_an_option(self) -> str:
        return f"If it is optional, write ({self._inner_text()})?."

    def _text(self) -> str:
        return self._typed([self.opening, *self.group.inside, self.closing])

    def _inner_text(self) -> str:
        return self._typed(self.group.inside)

    def _typed(self, pieces: list[Piece]) -> str:
        text = as_typed(pieces, self.habits.raw.marks_categories)
        return text if len(text) <= QUOTED_CHARACTERS else f"{text[:QUOTED_CHARACTERS]}…"

    def _note(self, kind: str, text: str) -> None:
        self.habits.raw.add_note(kind, self.opening.token.line, text)

    def _warn(self, text: str) -> None:
        """One warning for each sign and reading."""
        kind = f"{self.group.sign} {self.closing.meaning}"
        self.habits.raw.add_warning(kind, self.opening.token.line, f"“{self.group.sign}” {text}")
