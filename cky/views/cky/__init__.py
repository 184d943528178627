"""Views of the CKY chart."""

from cky.views.cky.chart import CKY
from cky.views.cky.cost import COST
from cky.views.cky.layers import LAYERS

VIEWS = (CKY, COST, LAYERS)
