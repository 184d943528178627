"""Ways to combine weights: semirings, and equations over them."""
