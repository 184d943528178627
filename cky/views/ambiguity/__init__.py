"""Views of a sentence's rival parses."""
