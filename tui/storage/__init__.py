"""SQLite in the user data dir. `database` copes with faults; the other files hold the queries."""
