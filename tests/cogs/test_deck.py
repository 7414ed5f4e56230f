async def test_a_deck_is_made_drawn_out_and_shuffled_across_a_restart(t):
    made = await t.ann.slash("deck add", name="Omens", entries="2x Sun; [[1d4]] crows")
    assert "a deck of 3 cards" in made.text and "2× Sun" in made.text
    t.faces.push(3, 2)
    first = await t.bob.slash("deck draw", name="om")
    assert "**2** crows" in first.text and "2 of 3 left" in first.text and not first.private
    await t.restart()
    second = await t.ann.click(first, "Draw again")
    assert "Sun" in second.text and first.buttons == []
    assert "1 card left" in (await t.ann.slash("deck draw", name="Omens", count=2)).text
    last = await t.ann.click(second, "Draw again")
    assert "0 of 3 left" in last.text and last.buttons == []
    assert "Undid drawing Sun from Omens" in (await t.ann.slash("undo")).text
    assert "1 of 3 cards left" in (await t.bob.slash("deck list")).text
    assert "3 cards to draw" in (await t.bob.slash("deck shuffle", name="Omens")).text


async def test_an_undone_card_comes_up_again_after_a_restart(t):
    t.faces.push(13)
    assert "King of Spades" in (await t.ann.slash("deck draw")).text
    assert "King of Spades" in (await t.ann.slash("undo")).text
    await t.restart()
    again = await t.bob.slash("deck draw")
    assert "King of Spades" in again.text and "put it back" in again.text


async def test_a_secret_draw_shows_nowhere_in_the_channel(t):
    t.faces.push(13)
    assert "King" in (await t.ann.slash("deck draw", secret="gm")).all_text
    await t.ann.slash("undo")
    again = await t.ann.slash("deck draw", secret="me")
    assert again.private and "King" in again.text
    assert not any("King" in message.text for message in t.bob.messages())


async def test_a_file_is_imported_and_replaces_only_when_asked(t):
    file = ("road_events.txt", "1-5 Café\r\n6 Bandits\r\n".encode("utf-16"))
    made = await t.gm.slash("deck import", file=file)
    assert "**Road events**, a random table of 2 entries" in made.text
    assert "5× Café · 83.3%" in (await t.ann.slash("deck list", name="road")).text
    other = ("road_events.txt", b"Sun\nMoon\nStar")
    assert "replace:True" in (await t.gm.slash("deck import", file=other)).text
    assert "3 entries" in (await t.gm.slash("deck import", file=other, replace=True)).text
    await t.gm.slash("undo")
    assert "Bandits" in (await t.ann.slash("deck list", name="road")).text
    wrong = await t.gm.slash("deck import", file=("bad.txt", b"Sun\n[[1d]] moons"))
    assert wrong.refused and "Line 2" in wrong.text
    assert (await t.gm.slash("deck shuffle", name="road")).refused
    page = ("notes.md", b"# Days\n1-3 Sun\n4 Fog\n# Nights (d6)\n1-3 Owls\n4 Bats")
    assert "2: Nights" in (await t.gm.slash("deck import", file=page)).text
    nights = await t.gm.slash("deck import", file=page, table="2")
    assert "**Nights (d6)**, a random table" in nights.text and "5 to 6 will never come up" in nights.text


async def test_only_its_maker_or_a_gm_changes_a_deck(t):
    await t.ann.slash("deck add", name="Omens", entries="Sun, Moon, Star")
    await t.gm.slash("deck add", name="Loot", entries="Gold")
    assert (await t.bob.slash("deck add", name="omens", entries="Rain")).refused
    assert (await t.bob.slash("deck delete", name="Omens")).refused
    assert (await t.ann.slash("deck delete", name="Loot")).refused
    assert "built in" in (await t.gm.slash("deck delete", name="playing")).text
    assert await t.ann.autocomplete("deck delete", "name") == ["Omens"]
    assert await t.bob.autocomplete("deck draw", "name") == ["Loot", "Omens", "Playing cards"]
    assert await t.ann.autocomplete("deck delete", "entry", "m", name="Omens") == ["Moon"]
    assert "2 cards" in (await t.ann.slash("deck delete", name="Omens", entry="moon")).text
    drawn = await t.bob.slash("deck draw", name="Omens")
    await t.gm.slash("deck delete", name="Omens")
    assert "gone" in (await t.bob.click(drawn, "Draw again")).text
    await t.gm.slash("undo")
    assert "1 of 2 cards left" in (await t.bob.slash("deck list", name="Omens")).text


async def test_another_server_has_its_own_decks(t):
    await t.gm.slash("deck add", name="Omens", entries="Sun")
    assert (await t.gm.at(t.new_guild()).slash("deck draw", name="Omens")).refused


async def test_long_lists_come_in_pages_and_entries_stay_text(t):
    entries = "; ".join(f"@everyone **{n}** {'*' * 40}" for n in range(80))
    await t.gm.slash("deck add", name="`Odd` @here", entries=entries)
    drawn = await t.ann.slash("deck draw", name="`Odd", count=25)
    assert drawn.all_text.count("• ") == 25 and not any(message.pings for message in drawn.posted)
    for number in range(10):
        await t.gm.slash("deck add", name=f"Deck {number}", entries="Sun")
    t.deny("embed_links")
    inside = await t.ann.slash("deck list", name="`Odd")
    everything = await t.ann.slash("deck list")
    await t.restart()
    assert "page 2 of" in (await t.ann.click(inside, "Next")).text
    assert "Playing cards" in (await t.ann.click(everything, "Next")).text
