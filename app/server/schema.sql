-- Version 1. Answers are JSON objects by question id. Round 0 is the printed variant; later ones are for practice.
CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL);

-- Rows are only ever added.
CREATE TABLE submission (
    id INTEGER PRIMARY KEY,
    student TEXT NOT NULL,
    round INTEGER NOT NULL,
    receipt TEXT NOT NULL UNIQUE,
    time TEXT NOT NULL,
    answers TEXT NOT NULL
);
CREATE INDEX submission_by_student ON submission (student, round, id);

CREATE TABLE draft (
    student TEXT NOT NULL,
    round INTEGER NOT NULL,
    answers TEXT NOT NULL,
    PRIMARY KEY (student, round)
);

-- A practice round. `variant` is a student of key.json, or NULL for round 0.
CREATE TABLE practice (
    student TEXT NOT NULL,
    round INTEGER NOT NULL,
    variant BLOB,
    given_up INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (student, round)
);
