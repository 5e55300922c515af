"""Statics, and dynamics under an imposed motion."""
