"""Scenes of treebanks: estimating, annotating and scoring."""

from cky.views.treebanks import (
    annotate,
    estimate,
    experiment,
    lexicalise,
    normalise,
    parseval,
    speed,
)

VIEWS = (
    estimate.VIEW,
    normalise.VIEW,
    annotate.VIEW,
    lexicalise.VIEW,
    parseval.VIEW,
    experiment.VIEW,
    speed.VIEW,
)
