"""Notations with a fixed syntax, one a file: NLTK, JFLAP, Prolog, yacc, dictionaries, tables."""
