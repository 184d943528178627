from cky.views.grammars.health import TESTS  # noqa: F401  # ALIAS
from cky.views.grammars.health import status_icon as sign  # noqa: F401  # ALIAS
