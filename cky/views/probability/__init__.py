"""Scenes of probabilistic parsing beyond CKY."""
