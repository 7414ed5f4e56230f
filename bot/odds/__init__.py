"""Odds in full, and charts. numpy, icepool and matplotlib load in the worker process only."""
