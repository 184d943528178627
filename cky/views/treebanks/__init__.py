"""Scenes of treebanks: estimating, annotating and scoring."""
