"""Weighted parsing beyond CKY: inside-outside, re-estimation, agendas and beams."""
