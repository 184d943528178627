from cky.dependency.tree import ROOT, Arc, attachment_scores, crossings, path  # noqa: F401  # ALIAS
from cky.dependency.tree import DependencyTree as Dependencies  # noqa: F401  # ALIAS
