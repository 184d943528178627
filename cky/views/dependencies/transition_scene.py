from cky.views.dependencies.derivation import COLUMNS, configuration_row  # noqa: F401  # ALIAS
from cky.views.dependencies.fields import TRAINING  # noqa: F401  # ALIAS
