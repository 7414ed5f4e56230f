"""Tablehand, a Discord bot for tabletop play."""

from bot import _moved

__version__ = "1.1.0"

_moved.install()
