"""Belts, friction wheels and gears."""
