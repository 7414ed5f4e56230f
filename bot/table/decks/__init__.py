"""A server's card decks and random tables."""
