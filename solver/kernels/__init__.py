"""The hot loops, compiled by Numba. Importing any module here imports Numba."""
