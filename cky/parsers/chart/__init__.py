"""Chart parsers: CKY, Earley and left-corner, the forest and the array kernel."""
