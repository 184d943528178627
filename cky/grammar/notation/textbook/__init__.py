"""Rules with arrows, as people type them. The whole text settles what each sign means."""
