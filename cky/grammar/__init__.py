"""Grammars: rules, notations in and out, health checks and transforms."""
