from cky.dependency.evaluation import attachment_scores  # noqa: F401  # ALIAS
from cky.dependency.tree import ROOT, Arc, DependencyTree, crossings  # noqa: F401  # ALIAS

Dependencies = DependencyTree  # ALIAS
