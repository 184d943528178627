"""Views of a grammar itself."""

from cky.views.grammars.cnf import CNF
from cky.views.grammars.features import FEATURE_VIEW
from cky.views.grammars.generate import GENERATE
from cky.views.grammars.health import HEALTH
from cky.views.grammars.reading import READING

VIEWS = (HEALTH, READING, CNF, GENERATE, FEATURE_VIEW)
