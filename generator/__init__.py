"""Mechanics, exercises, figures and documents. The names listed in __init__.pyi are its public surface."""

import lazy_loader

# Loaded on first use, so that a command pays only for what it needs.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
