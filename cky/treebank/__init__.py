"""Treebanks: reading trees, estimating grammars from them, and scoring parsers."""
