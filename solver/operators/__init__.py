"""The steps of a generation, a family a file, and the registry that names them."""
