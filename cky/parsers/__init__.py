"""Parsers, one a file. Each is a generator of step records, with no prose in it."""
