"""The built-in exercises, by topic. See `catalogue`."""
