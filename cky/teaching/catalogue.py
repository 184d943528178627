"""Everything that a lesson or a link can open: the views, and then the exercises."""

from cky.teaching import exercises
from cky.views import registry

VIEWS = registry.VIEWS | {view.name: view for view in exercises.VIEWS}
