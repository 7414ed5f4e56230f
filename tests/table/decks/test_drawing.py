from collections import Counter

import pytest

from bot.refusal import Refusal
from bot.table.decks import deck as decks
from bot.table.decks import draw as deck_draw
from bot.table.decks import manage
from bot.table.decks.entries import Entry, Reading
from bot.table.decks.lists import read_typed


def add(top, entries, name="Omens", *, is_table=None, by=None):
    return top.do(manage.add, name, read_typed(entries), is_table, by=by)


def draw(top, name="Omens", count=1, by=None):
    return top.do(lambda table: deck_draw.draw(table, decks.find(table, name), count), by=by)


def card(said):
    return said.text.split("\n")[0].split(" · ", 1)[1]


def test_the_playing_cards_come_up_once_each_until_a_shuffle(top):
    assert len({card(draw(top, "")) for _ in range(52)}) == 52
    with pytest.raises(Refusal, match="no cards left"):
        draw(top, "")
    top.do(lambda table: deck_draw.shuffle(table, decks.playing_cards()))
    assert "51 of 52 left" in draw(top, "").text


def test_a_weight_in_a_deck_is_copies(top):
    add(top, "3x Sun; Moon")
    assert Counter(card(draw(top)) for _ in range(4)) == {"Sun": 3, "Moon": 1}


def test_every_lot_of_a_table_falls_by_weight(top):
    add(top, "3x Sun; Moon; 2x Star", is_table=True)
    top.faces.push(1, 2, 3, 4, 5, 6, 7, 606)
    assert [card(draw(top)) for _ in range(8)] == ["Sun"] * 3 + ["Moon", "Star", "Star", "Sun", "Star"]


def test_draws_are_not_counted_as_dice_but_their_dice_are(top):
    add(top, "[[1d4]] wolves; Sun")
    top.faces.push(1, 3)
    draw(top)
    assert top.ask(lambda table: table.log.face_counts(None)) == {4: {3: 1}}


@pytest.mark.parametrize("is_table", [False, True])
def test_undone_draws_come_up_again_in_order_with_the_same_dice(top, is_table):
    add(top, "; ".join(f"[[1d1000]] of omen {n}" for n in range(30)), is_table=is_table)
    first = [card(draw(top)) for _ in range(3)]
    for text in reversed(first):
        assert text.replace("*", "") in top.undo().text
    again = [draw(top) for _ in range(4)]
    assert [card(said) for said in again[:3]] == first
    assert ["put it back" in said.text for said in again] == [True, True, True, False]


def test_a_long_run_on_a_table_never_replays_a_draw_that_stands(top):
    add(top, "Sun; Moon", is_table=True)
    assert not any("put it back" in draw(top, count=25).text for _ in range(10))


def test_one_player_undoes_a_draw_and_the_later_one_stands(top):
    add(top, "Sun; Moon; Star")
    anns = card(draw(top, by=top.ann))
    draw(top, by=top.bob)
    top.undo(by=top.ann)
    said = draw(top)
    assert card(said) == anns and "1 of 3 left" in said.text


def test_a_shuffle_loses_a_card_that_was_put_back(top):
    add(top, "Sun; Moon")
    top.faces.push(1, 2)
    draw(top)
    top.undo()
    top.do(lambda table: deck_draw.shuffle(table, decks.find(table, "Omens")))
    assert card(draw(top)) == "Moon"


def test_an_entry_deleted_after_being_put_back_is_not_drawn(top):
    add(top, "Sun; Moon")
    top.faces.push(1)
    draw(top)
    top.undo()
    top.do(manage.delete, "Omens", "sun")
    assert card(draw(top)) == "Moon"


def test_a_deck_emptied_by_undoing_refuses_a_draw(top):
    add(top, "Sun", is_table=True, by=top.ann)
    add(top, "Moon", by=top.ann)
    elsewhere = type(top.gm)(1, "GM", 200, manages_server=True)
    top.do(manage.delete, "Omens", "Sun", by=elsewhere)
    top.undo(by=top.ann)
    with pytest.raises(Refusal, match="no entries"):
        draw(top)


def test_limits(top):
    with pytest.raises(Refusal, match="2,000 cards"):
        add(top, "2001x Sun")
    with pytest.raises(Refusal, match="2,000 entries"):
        top.do(manage.add, "Big", Reading([Entry("x")] * 2_001), True)
    for number in range(manage.MOST_PER_PLAYER):
        add(top, "Sun", f"Deck {number}", by=top.ann)
    with pytest.raises(Refusal, match="at most 25"):
        add(top, "Sun", by=top.ann)
    for number in range(manage.MOST_PER_PLAYER, manage.MOST_DECKS):
        add(top, "Sun", f"Deck {number}")
    with pytest.raises(Refusal, match="at most 200"):
        add(top, "Sun")


@pytest.mark.parametrize("weight", [0, 10_001])
def test_a_stored_deck_cannot_hold_an_impossible_weight(weight):
    with pytest.raises(ValueError, match="weights from 1"):
        decks.Deck.model_validate({"id": 1, "name": "Omens", "entries": {"2": ["Sun", weight]}})
