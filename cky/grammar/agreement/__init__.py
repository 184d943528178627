"""Feature grammars: categories with features, and their expansion into plain rules."""
