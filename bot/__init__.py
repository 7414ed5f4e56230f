"""Tablehand, a Discord bot for tabletop play."""

__version__ = "1.0.0"
