"""Views of probabilistic parsing beyond CKY."""

from cky.views.beyond_cky.agenda import AGENDA
from cky.views.beyond_cky.beam import BEAM
from cky.views.beyond_cky.best_score import BEST_SCORE
from cky.views.beyond_cky.flip import FLIP
from cky.views.beyond_cky.inside_outside import OUTSIDE
from cky.views.beyond_cky.reestimation import REESTIMATION
from cky.views.beyond_cky.unary_closure import CLOSURE

VIEWS = (OUTSIDE, BEST_SCORE, CLOSURE, REESTIMATION, AGENDA, BEAM, FLIP)
