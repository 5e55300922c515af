"""One document model, the markup that templates write it in, and its writers."""
