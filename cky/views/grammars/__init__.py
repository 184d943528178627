"""Scenes about a grammar itself."""

from cky.views.grammars.cnf import CNF
from cky.views.grammars.generation import GENERATE
from cky.views.grammars.reports import HEALTH, READING

VIEWS = (HEALTH, READING, CNF, GENERATE)
