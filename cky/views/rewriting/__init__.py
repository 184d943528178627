"""Views of rewriting a grammar: left recursion, left factoring and useless symbols."""

from cky.scene.view import View

VIEWS: tuple[View, ...] = ()
