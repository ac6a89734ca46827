"""A run that someone watches: what it records, what that shows, and the way back in time."""
