"""The exercise model: what a template describes, and how a variant is drawn and frozen."""
