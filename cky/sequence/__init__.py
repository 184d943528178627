"""Models of word sequences: chunks and n-grams."""
