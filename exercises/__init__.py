"""Ready-made sheets and mechanism files. Data only."""
