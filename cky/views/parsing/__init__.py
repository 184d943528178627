"""Scenes of CKY and the search parsers."""
