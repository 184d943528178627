from cky.teaching.exercises import INTERACTIVE_VIEWS  # ALIAS
from cky.teaching.exercises.chart_exercise import Span  # noqa: F401  # ALIAS
from cky.teaching.exercises.drive_parser import driver_for as driver  # noqa: F401  # ALIAS
from cky.teaching.exercises.drive_parser import moves_scene as driving_board  # noqa: F401  # ALIAS
from cky.teaching.exercises.fill_chart import chart_exercise  # noqa: F401  # ALIAS
from cky.teaching.exercises.fill_chart import chart_scene as chart_board  # noqa: F401  # ALIAS

SOLVED_BY = [view.name for view in INTERACTIVE_VIEWS]  # ALIAS
