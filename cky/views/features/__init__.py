"""Views of feature grammars."""

from cky.scene.view import View
from cky.views.features.expansion import EXPANSION

VIEWS: tuple[View, ...] = (EXPANSION,)
