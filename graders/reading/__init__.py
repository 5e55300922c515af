"""Reads what a student typed. Nothing here looks at the right value, and nothing typed is executed."""
