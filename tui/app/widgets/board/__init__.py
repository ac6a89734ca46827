"""The board: one widget, drawn by lines, with one look for each kind."""
