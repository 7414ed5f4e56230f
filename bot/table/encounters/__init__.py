"""The order of an encounter and its turns."""
