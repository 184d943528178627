from cky.views.dependencies.fields import DEPENDENCIES, NUMBER, gold_tree  # noqa: F401  # ALIAS
