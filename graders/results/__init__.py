"""What grading writes: tables of marks, corrected copies and the class report."""
