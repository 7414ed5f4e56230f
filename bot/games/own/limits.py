"""How large a game's file may be. A stored file has to open for ever, so these may only grow."""

FILE_BYTES = 64_000
KEY_DEPTH = 8
VALUES = 3_000
NAME_LENGTH = 40
FORMULA_LENGTH = 200
LINE_LENGTH = 300
PAGE_LENGTH = 3_000
NUMBERS = 30
SKILLS = 100
DERIVED = 20
POOLS = 10
TEXTS = 5
LISTS = 5
OUTCOMES = 12
TESTS = 8
"""In one outcome's `when`."""
WORDS = 25
"""Mods, difficulties and actions, each."""
DEFENCES = 4
RESTS = 5
STATUSES = 50
PAGES = 20
SAMPLES = 6
ALIASES = 5
DICE = 100
SIDES = 1_000
