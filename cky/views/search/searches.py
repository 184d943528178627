from cky.views.search.state_drawing import draw_state  # noqa: F401  # ALIAS
