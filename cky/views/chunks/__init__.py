"""Views of chunks."""
