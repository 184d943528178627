"""Scenes of treebanks: estimating, annotating and scoring."""

from cky.views.treebanks.annotation import ANNOTATING, LEXICALISING
from cky.views.treebanks.estimation import ESTIMATING
from cky.views.treebanks.experiments import EXPERIMENTS
from cky.views.treebanks.normalisation import NORMALISING
from cky.views.treebanks.parseval import SCORING

VIEWS = (ESTIMATING, NORMALISING, ANNOTATING, LEXICALISING, SCORING, *EXPERIMENTS)
