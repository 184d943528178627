"""Scenes of treebanks: estimating, annotating and scoring."""

from cky.views.treebanks.annotate import ANNOTATING, LEXICALISING
from cky.views.treebanks.estimate import ESTIMATING
from cky.views.treebanks.experiment import EXPERIMENTS
from cky.views.treebanks.normalise import NORMALISING
from cky.views.treebanks.parseval import SCORING

VIEWS = (ESTIMATING, NORMALISING, ANNOTATING, LEXICALISING, SCORING, *EXPERIMENTS)
