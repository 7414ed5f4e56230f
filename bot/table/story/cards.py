"""The cards that the story tools draw."""

from bot.markup import small
from bot.table.decks import deck as decks
from bot.table.decks import drawing
from bot.table.decks.drawing import Drawn
from bot.table.table import Table

STORY_DECK = "Roundtable"


def draw_card(table: Table) -> Drawn:
    """From the table's own deck, or else the playing cards. The story never waits for a shuffle."""
    deck = decks.named(table, STORY_DECK)
    if deck is None or not deck.entries:
        deck = decks.playing_cards()
    if drawing.cards_left(table, deck):
        return drawing.take(table, deck)
    drawing.put_all_back(table, deck)
    text, notes = drawing.take(table, deck)
    return Drawn(text, [*notes, small(f"{deck.name} had run out, so it was shuffled.")])
