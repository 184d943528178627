// Arrows between the parts of a panel.
