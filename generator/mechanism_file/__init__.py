"""Mechanism files, in coordinates or as a paramétrage."""
