"""Export to Moodle XML: each variant of each exercise as one cloze question."""
