"""Views of dependency trees and their parsers."""

from cky.views.dependencies import classifier, eisner, heads, mst, projectivity, transitions

VIEWS = (heads.VIEW, projectivity.VIEW, transitions.VIEW, classifier.VIEW, eisner.VIEW, mst.VIEW)
