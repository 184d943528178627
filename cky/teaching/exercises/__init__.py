"""Exercises in which the student makes the moves, and the engine checks them."""
