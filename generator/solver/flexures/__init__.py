"""Flexures: what rods and blades block, and how stiff they are along what they leave free."""
