"""What people touch: the command line, the app and its storage."""

__version__ = "0.2.0"
