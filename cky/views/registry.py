"""Every view by name, in the order of the menus. Each unit lists its own."""

from cky.scene.view import View
from cky.views import (
    ambiguity,
    beyond_cky,
    chunks,
    cky,
    dependencies,
    features,
    first_steps,
    grammars,
    ngrams,
    rewriting,
    search,
    tables,
    treebanks,
)

_UNITS = (
    first_steps,
    cky,
    ambiguity,
    search,
    grammars,
    beyond_cky,
    treebanks,
    dependencies,
    chunks,
    ngrams,
    rewriting,
    tables,
    features,
)
VIEWS: dict[str, View] = {view.name: view for unit in _UNITS for view in unit.VIEWS}
