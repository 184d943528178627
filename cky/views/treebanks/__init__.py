"""Scenes of treebanks: estimating, annotating and scoring."""

from cky.views.treebanks import (
    annotate,
    coarse_to_fine,
    estimate,
    experiment,
    lexicalise,
    normalise,
    parseval,
    penn,
    speed,
    subcategories,
)

VIEWS = (
    estimate.VIEW,
    normalise.VIEW,
    annotate.VIEW,
    lexicalise.VIEW,
    parseval.VIEW,
    experiment.VIEW,
    subcategories.VIEW,
    speed.VIEW,
    coarse_to_fine.VIEW,
    penn.VIEW,
)
