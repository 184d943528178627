"""Exercises in which the student makes the moves, and the engine checks them."""

from cky.teaching.exercises.drive_parser import DRIVE_ARCS, DRIVE_DESCENT, DRIVE_SHIFT_REDUCE
from cky.teaching.exercises.fill_chart import FILL_CHART
from cky.teaching.exercises.write_cnf import WRITE_CNF
from cky.teaching.exercises.write_grammar import WRITE_GRAMMAR

# The page plays these move by move. Their `build` gives the worked solution, for exported lessons.
INTERACTIVE_VIEWS = (DRIVE_DESCENT, DRIVE_SHIFT_REDUCE, DRIVE_ARCS)
VIEWS = (FILL_CHART, *INTERACTIVE_VIEWS, WRITE_GRAMMAR, WRITE_CNF)
