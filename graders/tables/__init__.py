"""Tables as schools save them: delimited text and spreadsheets, read into rows of cells."""
