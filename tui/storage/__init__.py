"""SQLite in the user data dir. `database`, `file` and `rows` cope with faults; the rest query."""
