"""Reading answers, marking them, class files and reports."""
