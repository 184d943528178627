"""The regions of the page round the player, as HTML. Each is a function of the state."""
