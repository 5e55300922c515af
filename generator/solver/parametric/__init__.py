"""Mechanisms described by a paramétrage: their model, their poses, their closures and their laws."""
