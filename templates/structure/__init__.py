"""Mobility and hyperstatism."""
