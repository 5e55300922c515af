"""Figures, computed from the same models as the answers and drawn on one canvas."""
