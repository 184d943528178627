from cky.views.search.search_scene import draw_state  # noqa: F401  # ALIAS
