"""Views of probabilistic parsing beyond CKY."""
