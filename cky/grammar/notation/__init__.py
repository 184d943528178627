"""Grammars as text: the readers and the writer."""
