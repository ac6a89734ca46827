"""The screens. They hold no rules: those live in `puzzles` and `solver`."""
