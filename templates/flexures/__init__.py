"""Flexure guides."""
