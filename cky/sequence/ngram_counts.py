from cky.sequence.ngram_files import read_counts  # noqa: F401  # ALIAS
