"""Parsers that look ahead: FIRST and FOLLOW, LL(1), and the LR family."""
