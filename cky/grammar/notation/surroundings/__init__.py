"""What stands round the rules in a book, a script or a LaTeX file."""
