"""Mechanics: no input, no output and no prose. Import each physical idea from its own module."""
