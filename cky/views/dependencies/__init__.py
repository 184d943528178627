"""Scenes of dependency trees and their parsers."""

from cky.views.dependencies.graph_scenes import GRAPHS
from cky.views.dependencies.structure import CONVERSION, PROJECTIVITY
from cky.views.dependencies.transition_scene import CLASSIFIER, TRANSITIONS

VIEWS = (CONVERSION, PROJECTIVITY, TRANSITIONS, CLASSIFIER, *GRAPHS)
