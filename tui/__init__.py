"""The user interfaces: the command line and the app, with the storage that they share."""

__version__ = "0.3.0"
