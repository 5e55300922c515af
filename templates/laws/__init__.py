"""Input-output laws."""
