"""Techniques for Sudoku and Futoshiki, a family a file."""
