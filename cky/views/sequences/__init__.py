"""Scenes of chunks and n-grams."""
