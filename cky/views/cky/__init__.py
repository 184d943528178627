"""Views of the CKY chart."""
