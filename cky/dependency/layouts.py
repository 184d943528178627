"""Which column of a dependency file holds what. Columns have their names in CoNLL-U."""

import re
from collections.abc import Iterator, Sequence

from cky import limits
from cky.errors import fault
from cky.support.wording import counted, listed

Layout = tuple[str, ...]  # the names of the columns, in order
Columns = dict[str, str]  # one line's values, by those names

EMPTY = "_"  # a column that has no value

CONLLU = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
TYPED = ("ID", "FORM", "UPOS", "HEAD", "DEPREL")
MALT = ("FORM", "UPOS", "HEAD", "DEPREL")

# The layouts of one family may be mixed in a file. The first family that fits is taken.
FAMILIES: Sequence[Sequence[Layout]] = (
    (CONLLU, TYPED),  # CoNLL-X has the ten columns of CoNLL-U
    (CONLLU[:8],),  # CoNLL-X without its projective heads
    (("ID", "FORM", "LEMMA", "UPOS", "FEATS", "HEAD", "DEPREL"),),  # NLTK's seven
    (TYPED[:4],),
    (MALT, MALT[:3]),
)
FAMILIES_WITHOUT_HEADS: Sequence[Sequence[Layout]] = ((CONLLU[:6],), (TYPED[:3],), (MALT[:2],))

HEADER = "# global.columns ="  # CoNLL-U Plus names its columns after this

NUMBER = re.compile(f"[0-9]{{1,{limits.CONLLU_NUMBER_DIGITS}}}")
WORD_ID = re.compile(f"{NUMBER.pattern}([-.]{NUMBER.pattern})?")  # 3, 3-4 or 3.1
_HEAD = re.compile(r"-?[0-9]+|_")
_HEADER = re.compile(r"#\s*global\.columns\s*=(.*)")


def read_header(number: int, line: str, name: str) -> Layout:
    """The columns that this comment names; none if it is any other comment."""
    header = _HEADER.match(line)
    if not header:
        return ()
    layout = tuple(header[1].upper().split())
    if "FORM" not in layout or len(set(layout)) < len(layout):
        message = "The columns need a name each, all different, and one must be FORM."
        raise fault(number, message, f"For example: {HEADER} {' '.join(TYPED)}", name)
    return layout


def find_family(line: str, heads: bool = True) -> Sequence[Layout]:
    """The layouts of a file in which this is the first word's line; none if none fits."""
    families = FAMILIES if heads else (*FAMILIES, *FAMILIES_WITHOUT_HEADS)
    for family in families:
        if any(_fits(columns) for columns in _readings(line, family)):
            return family
    return ()


def is_comment(line: str, family: Sequence[Layout]) -> bool:
    """Where words have no numbers, a line may also begin with the word "#"."""
    if not line.startswith("#"):
        return False
    for columns in _readings(line, family):
        tag = columns.get("UPOS", EMPTY)
        if _fits(columns) and ("\t" in line or tag == tag.upper()):
            return False
    return True


def read_columns(number: int, line: str, family: Sequence[Layout], name: str) -> Columns:
    for columns in _readings(line, family):
        return columns
    width = len(line.strip().split("\t") if "\t" in line else line.split())
    if CONLLU in family:
        mend = (
            "CoNLL-U has ten, with tabs between; or write five: 1 I PRON 2 subj. Name any other"
            f" columns in a first line such as: {HEADER} ID FORM UPOS HEAD DEPREL MISC"
        )
    else:
        mend = f"This file has {len(family[0])}: {listed(family[0], len(family[0]))}."
    raise fault(number, f"This line has {counted(width, 'column')}.", mend, name)


def _readings(line: str, family: Sequence[Layout]) -> Iterator[Columns]:
    """The line in each layout that is as wide. Between tabs, a word may hold spaces."""
    for cells in _splits(line):
        for layout in family:
            if len(cells) != len(layout):
                continue
            columns = dict(zip(layout, cells))
            if layout != TYPED or _HEAD.fullmatch(columns["HEAD"]):  # or else it is cut short
                yield columns


def _splits(line: str) -> Iterator[list[str]]:
    yield [cell.strip() or EMPTY for cell in line.strip().split("\t")]
    yield line.split()
    yield [cell.strip() or EMPTY for cell in line.split("\t")]  # the last cells may be blank


def _fits(columns: Columns) -> bool:
    """Are there numbers where the layout has numbers?"""
    if "ID" in columns and not WORD_ID.fullmatch(columns["ID"]):
        return False
    return "HEAD" not in columns or bool(_HEAD.fullmatch(columns["HEAD"]))
