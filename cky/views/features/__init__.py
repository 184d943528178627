"""Views of feature grammars."""

from cky.scene.view import View

VIEWS: tuple[View, ...] = ()
