"""Optional parts, choices and repetition, and their expansion into plain rules."""
