"""Exams: seeded inputs, the questions that their scenes carry, marking, and sheets to print."""

from cky.teaching.exam.exhibits import GIVEN_CSS
from cky.teaching.exam.items import Item
from cky.teaching.exam.marking import Verdict, mark, options_of
from cky.teaching.exam.setting import UNITS, Exam, make_exam
from cky.teaching.exam.sheets import exam_files

__all__ = [
    "GIVEN_CSS",
    "UNITS",
    "Exam",
    "Item",
    "Verdict",
    "exam_files",
    "make_exam",
    "mark",
    "options_of",
]
