"""Views of looking ahead: FIRST and FOLLOW, and the LL and LR parsers with their tables."""

from cky.scene.view import View

VIEWS: tuple[View, ...] = ()
