"""Views of the CKY chart."""

from cky.views.cky.chart import CKY

VIEWS = (CKY,)
