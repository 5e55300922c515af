"""Figures of flexures. Thicknesses and deflections are enlarged, so that they show."""
