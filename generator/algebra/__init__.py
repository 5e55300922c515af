"""Simplifiers. Each leaves one family of expressions as a teacher writes it, so they are not interchangeable.

- `monomials`: products of positive symbols with any rational power, for flexures.
- `factored`: ratios kept as products of sums, for trains.
- `poly`: sums in the order in which they were written, for closures; `trig` and `tidy` shorten them.
- `scalars`: rational functions of sines and cosines, to solve for efforts; `forms` writes them.
"""
