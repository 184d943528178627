"""Passes that rewrite a grammar and keep its language."""
