"""Views of dependency trees and their parsers."""

from cky.views.dependencies import classifier, eisner, heads, mst, projectivity, transitions, work

VIEWS = (
    heads.VIEW,
    projectivity.VIEW,
    transitions.VIEW,
    classifier.VIEW,
    eisner.VIEW,
    work.VIEW,
    mst.VIEW,
)
