"""Everything that a lesson or a link can open: the views, and then the exercises."""

from cky.teaching.exercises.practice_views import BOARDS
from cky.teaching.exercises.writing import WRITING
from cky.views import registry

VIEWS = registry.VIEWS | {view.name: view for view in (*BOARDS, *WRITING)}
