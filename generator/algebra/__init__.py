"""Simplifiers. Each leaves one family of expressions as a teacher writes it, so they are not interchangeable.

`monomials`: products of positive symbols, with any rational power. `factored`: ratios kept as products of sums.
"""
