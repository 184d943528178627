"""From a file as a treebank or a parser has it to plain trees. Every line keeps its number."""

import re
from typing import NamedTuple

from cky.support.files import Notify, tidy
from cky.support.wording import counted
from cky.treebank.lemmas import first_lemma, without_lemmas
from cky.treebank.square_brackets import has_square_brackets, in_round_brackets

NO_PARSE = "()"
QUOTED_LEMMA_CHARACTERS = 60  # characters of a word with its lemma that a note quotes
HEAD_CHARACTERS = 100_000  # characters in which the first tree is looked for

_COMMENT = re.compile(
    r"""\n(?: \*x\* | % | ;;
    | \#(?!\s*+\#?\s*+\))  # "# #)" ends a tagged "#"
    | </?[A-Za-z][^()\n]*+(?<=>)(?=\n)  # the Chinese Treebank has <S ID=1>
    ).*""",
    re.X,
)
_LOG_LINE = re.compile(
    r"""\n(?: Loading\ (?:parser|grammar) | Parsing\ (?:file|\[sent\.) | Parsed\ (?:file|\d+\ words)
    | done\ \[ | \[main\]\ [A-Z]{4} | SLF4J: | FactoredParser:
    | Sentence\ (?:skipped:|too\ long|has\ no\ parse) | Skipping\ sentence
    | [a-z][\w:]*+\([^\s(]+-\d++'*+,\ \S+-\d++'*+\)(?=\n)  # a dependency: nsubj(swim-2, otters-1)
    ).*""",
    re.X,
)
_EMPTY_PARSE = re.compile(r"\((?:ROOT|TOP|S1)?+[ \t]*+\([ \t]*+\)[ \t]*+\)")
_SCORE_OF_NODE = re.compile(r" \[-?\d++\.\d++\](?= ++[^\s)]| *+\n)")  # (NP [12.5] (NN [8.1] rain))
_PROBABILITY = re.compile(r"\((?:p|logp|logprob)=[-+.\de]++\)")  # NLTK prints it after a tree
_BRACKET_AS_WORD = re.compile(r"\((-[LR]RB-|\$LRB[^\s()]*+) ([()])\)")
_START_OF_TREE = re.compile(
    r"""\s*+ (?: \\Tree | \\begin\{ | SENTENCE_SKIPPED
    | (?:[-+]?\d[-+.:\de]*+\s++)? [(\[]
      (?: \s*+[^\s()\[\]]*+\s*+[(\[] | \) | [^\s()\[\]]++[ \t][^()\[\]\n]*+[()\[\]] ) )""",
    re.X,
)
_ESCAPES = {"(": "-LRB-", ")": "-RRB-"}


class PlainText(NamedTuple):
    text: str
    closer: str = ")"  # the closing bracket as it was typed, for messages


def plain_text(text: str, name: str = "", notify: Notify | None = None) -> PlainText:
    """`notify` hears of what is left out, other than comments and scores."""
    text, log_lines = _without_other_lines(text)
    if log_lines and notify:
        notify(f"{name}: skipped {counted(log_lines, 'line')} of a parser's other output.")
    if has_square_brackets(text):
        return PlainText(in_round_brackets(text), "]")
    text = _EMPTY_PARSE.sub(NO_PARSE, text)
    text = _SCORE_OF_NODE.sub("", text)
    text = _PROBABILITY.sub("", text)
    text = text.replace("($(", "($LRB")  # the tag $( of the German treebanks
    text = _BRACKET_AS_WORD.sub(lambda leaf: f"({leaf[1]} {_ESCAPES[leaf[2]]})", text)
    lemma = first_lemma(text)
    if lemma is None:
        return PlainText(text)
    if notify:
        notify(
            f"{name}: a leaf such as {lemma[0][:QUOTED_LEMMA_CHARACTERS]} was read as a word and"
            " its lemma. For two words, give each its own tag."
        )
    return PlainText(without_lemmas(text))


def starts_with_tree(text: str) -> bool:
    """Is a tree the first thing, after any comments, log lines and score?"""
    head, _ = _without_other_lines(text[:HEAD_CHARACTERS])
    return _START_OF_TREE.match(head) is not None


def _without_other_lines(text: str) -> tuple[str, int]:
    """The text with comments and log lines made blank, and the number of log lines."""
    text = _COMMENT.sub("\n", f"\n{tidy(text)}\n")
    text, log_lines = _LOG_LINE.subn("\n", text)
    return text[1:-1], log_lines
