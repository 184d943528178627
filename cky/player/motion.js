// Nodes of a tree that changes glide to their new places.
