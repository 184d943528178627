"""Views of n-gram models."""
