"""Checks, contests and attacks: described once, then rolled or turned into a chance."""
