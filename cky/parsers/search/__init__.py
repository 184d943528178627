"""Parsing as search: recursive descent, shift-reduce, top-down and bottom-up."""
