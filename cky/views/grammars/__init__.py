"""Scenes about a grammar itself."""
