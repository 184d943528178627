"""Headings, captions and prose round the rules.

A line is skipped only on evidence. One that may be a broken rule stays, and becomes an error.
"""

import re

from cky.errors import Problem
from cky.grammar.notation.raw_grammar import RawGrammar
from cky.grammar.notation.surroundings.outline import Outline, blank, is_comment, symbols_in

_RULE_WORDS = (
    "grammar|rule|production|lexicon|p?cfg|e?bnf|cnf|grammatik|regeln|lexikon|grammaire|règle"
    "|lexique|gramática|regla|regra|léxico|грамматика|правила|словарь|文法|语法|规则|词典"
)
_HEADING_WORDS = (
    f"{_RULE_WORDS}|word|vocabulary|lexical|syntax|syntactic|phrase|structure|entries|probability"
    "|probabilities|prob|weight|(?:non|pre)?terminal|noun|verb|adjective|preposition|determiner"
    "|pronoun|adverb|figure|fig|table|exercise|question|problem|example|solution|answer"
)
_TOPIC_WORDS = (
    f"{_HEADING_WORDS}|sentence|string|language|parse|tree|derivation|symbol|variable|ambiguous"
    "|chart|algorithm|mark|point|following|generate|cky|cyk|below|above"
)
_RULE_WORD = re.compile(rf"\b(?:{_RULE_WORDS})s?\b", re.I)
_HEADING_WORD = re.compile(rf"(?:{_HEADING_WORDS})s?", re.I)
_TOPIC_WORD = re.compile(rf"(?:{_TOPIC_WORDS})s?", re.I)
_FUNCTION_WORD = re.compile(
    "the|an?|of|is|are|be|for|in|to|with|and|that|this|these|it|its|by|your?|what|which|how", re.I
)
_WORD = re.compile(r"[^\W\d_]+")
_DECORATION = re.compile(r"(?:```|~~~)[\w+-]*|[-=_*~─━═—+ ]{3,}")
_CODE = re.compile(r">>>|(?:import|from) nltk\b|print\(|<Grammar with |(?:In|Out) ?\[\d+\]:")
_ENUMERATOR = re.compile(r"(?:\(?(?:[0-9][0-9.]*|[a-z]|[ivx]+)[.)]|[-•*])\s+")
_CAPTION = re.compile(
    r"(?:Fig(?:ure)?|Table|Exercise|Question|Problem|Example|Task|Part|Q)\.? ?[A-Z]?\.?[0-9]"
    r"|(?:Note|Hint|Input|Sentence|String|Source)s?:|[(\[][0-9]+ (?:mark|point|pt)",
    re.I,
)
_BROKEN_ARROW = re.compile(r"\S+\s+[-–—>=<~←]+\s|[^\s:=>]+\s*[:=>]\s*\S")
_GRAMMAR_NAME = re.compile(r"\s*(G_?[0-9₁-₉]|Grammar [0-9A-Z])(?::|\s*$)")
_RULE_AFTER_HEADING = re.compile(r"([^:]*:)(?=\s+\S+\s*$)|(\s*[PR]\s*=)(?=\s+\S+\s*$)")


def blank_headings(outline: Outline, raw: RawGrammar) -> None:
    _warn_of_second_grammar(outline, raw)
    lines = outline.lines
    above = ""  # the last line of a rule
    is_apart = True  # does anything part this line from that one?
    follows_prose = False
    for index, line in enumerate(lines):
        text = line.strip()
        if not text or is_comment(text):
            is_apart = True
            continue
        if not outline.has_arrows and _is_colon_heading(text, outline):
            is_skipped = True
        elif index in outline.arrows:
            lines[index] = _without_opening_words(index, outline, raw)
            is_skipped = follows_prose = False
        elif not is_apart and above.endswith(("|", "\\", "->", "→", "=")):
            is_skipped = follows_prose = _is_no_continuation(_without_markup(text), outline)
        else:
            text = _without_markup(text)
            follows_prose = _is_prose(text, outline) or (follows_prose and _runs_on(text, outline))
            is_skipped = follows_prose or _is_heading(text, outline, is_apart)
        if is_skipped:
            lines[index] = blank(line)
        else:
            above = text
        is_apart = is_skipped


def _without_markup(text: str) -> str:
    """Without a number or bullet before it, and without stars or dashes round it."""
    if _DECORATION.fullmatch(text):
        return text
    enumerator = _ENUMERATOR.match(text)
    return text[enumerator.end() if enumerator else 0 :].strip("*_=-— \t") or text


def _is_colon_heading(text: str, outline: Outline) -> bool:
    """Where a colon is the arrow, “Rules:” is a heading unless a rule uses that name."""
    name = text.removesuffix(":")
    return name.istitle() and bool(_RULE_WORD.fullmatch(name)) and name not in outline.mentioned


def _is_category(symbol: str, outline: Outline) -> bool:
    """Has it rules, or does it look like a category whose only rule is broken?"""
    return symbol in outline.categories or (symbol in outline.mentioned and symbol[0].isupper())


def _starts_as_rule(text: str, outline: Outline) -> bool:
    first = next(iter(symbols_in(text)), "").rstrip(":=")
    return _is_category(first, outline) or bool(_BROKEN_ARROW.match(text))


def _is_list(text: str) -> bool:
    return "|" in text or len(text.split()) - 1 <= text.count(",") > 0


def _is_prose(text: str, outline: Outline) -> bool:
    if _CAPTION.match(text):
        return not _is_category(text.split()[0].rstrip(":"), outline)
    words = _WORD.findall(text)
    if len(words) < 3 or text.startswith("|") or _BROKEN_ARROW.match(text):
        return False
    if not any(map(_FUNCTION_WORD.fullmatch, words)):
        return False
    is_on_topic = any(map(_TOPIC_WORD.fullmatch, words[1:]))
    is_sentence = text[0].isupper() and text.endswith((".", "?", "!", ":"))
    if _starts_as_rule(text, outline):  # as “A grammar for …” and “S is the start symbol” do
        return is_on_topic and not _is_list(text) and (words[0] == "A" or words[1] in ("is", "and"))
    return (is_on_topic and is_sentence) or ((is_on_topic or is_sentence) and not _is_list(text))


def _is_no_continuation(text: str, outline: Outline) -> bool:
    """After a rule that ends in a bar, it takes more to show that a line is not more of it."""
    if text.endswith(":") or _DECORATION.fullmatch(text):
        return True
    if "|" in text or not text[0].isupper():
        return False
    is_on_topic = any(map(_TOPIC_WORD.fullmatch, _WORD.findall(text)))
    return bool(_RULE_WORD.fullmatch(text)) or (is_on_topic and _is_prose(text, outline))


def _runs_on(text: str, outline: Outline) -> bool:
    """Is it more of the prose above, or a sentence that the prose gives as an example?"""
    symbols = symbols_in(text)
    if _is_list(text) or _BROKEN_ARROW.match(text) or not outline.categories.isdisjoint(symbols):
        return False
    is_example = all(symbol.strip(".") in outline.mentioned for symbol in symbols)
    return is_example or not any(_is_category(symbol, outline) for symbol in symbols)


def _is_heading(text: str, outline: Outline, is_apart: bool) -> bool:
    if _DECORATION.fullmatch(text) or _CODE.match(text):
        return True
    words = _WORD.findall(text)
    if not words or text.startswith(("|", "'", '"')):
        return False
    if _starts_as_rule(text, outline):  # as “NP rules” does
        return len(words) == 2 == len(text.split()) and words[1].lower() in ("rules", "productions")
    if text.endswith((":", "：")):
        return "|" not in text
    if words[0][0].islower():
        return all(map(_RULE_WORD.fullmatch, words))
    if all(map(_HEADING_WORD.fullmatch, words)):
        return True
    if _is_list(text) or text.startswith("<"):
        return False
    if _RULE_WORD.search(text):
        return True
    if any(_is_category(symbol, outline) for symbol in symbols_in(text)):
        return False
    if text[0].isupper() and _HEADING_WORD.fullmatch(words[-1]) and len(words[0]) > 3:
        return True
    is_title = len(words[0]) > 3 and words[0].istitle() and not re.search(r"['\"\[]", text)
    return is_apart and is_title


def _without_opening_words(index: int, outline: Outline, raw: RawGrammar) -> str:
    """A rule's line without the “Rules:” that opens it. A rule inside a sentence is a fault."""
    line = outline.lines[index]
    before_arrow = line[: outline.arrows[index][0]]
    if len(before_arrow.split()) < 2:
        return line
    heading = _RULE_AFTER_HEADING.match(before_arrow)
    if heading and (
        _RULE_WORD.search(heading[0]) or re.fullmatch(r"\s*[PRG].?\s*[:=]", heading[0])
    ):
        raw.add_note("opening", index + 1, f"“{heading[0].strip()}” was read as a heading.")
        return blank(line, 0, heading.end())
    words = _without_markup(before_arrow.strip()).split()
    is_sentence = len(words) > 2 and any(map(_FUNCTION_WORD.fullmatch, words[1:]))
    if is_sentence and not re.search("[<⟨]", before_arrow) and not _is_category(words[0], outline):
        _, end = outline.arrows[index]
        if line.startswith(("⇒*", "⇒+", "⇒∗"), end - 1):  # a derivation: “Show that S ⇒* ab”
            return blank(line)
        mend = "Put the rule on a line of its own, or start the line with # to skip it."
        raw.problems.append(Problem(index + 1, "This line has an arrow inside a sentence.", mend))
    return line


def _warn_of_second_grammar(outline: Outline, raw: RawGrammar) -> None:
    matches = enumerate(map(_GRAMMAR_NAME.match, outline.lines), 1)
    names = [(number, match[1]) for number, match in matches if match]
    if len({name for _, name in names}) > 1:
        number, name = names[1]
        warning = f"“{name}” may start another grammar, but all rules were read as one grammar."
        raw.add_warning("grammars", number, f"{warning} To keep them apart, paste one at a time.")
