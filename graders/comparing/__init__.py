"""Compares what was read with what is expected. Each comparison returns a reason code of verdicts.toml."""
