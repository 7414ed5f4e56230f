async def test_the_roster_fills_its_lowest_free_place_and_keeps_the_others(t):
    for name in ("The ferryman", "A black hound", "Saltmarsh"):
        await t.ann.slash("story add", item=name)
    assert "at 2" in (await t.bob.slash("story add", item="a BLACK hound")).text
    assert await t.bob.autocomplete("story remove", "item", "hound") == ["A black hound"]
    await t.bob.slash("story remove", item="2")
    assert (await t.bob.slash("story remove", item="2")).refused
    assert "Did you mean Saltmarsh" in (await t.bob.slash("story remove", item="Saltmrash")).text
    await t.restart()
    assert "at 2" in (await t.bob.slash("story add", item="A bell", kind="Object")).text
    shown = await t.ann.slash("story show")
    assert "` 2` **A bell** (Object)\n` 3` **Saltmarsh**" in shown.text and "3 of 20" in shown.text


async def test_a_full_roster_refuses_more_and_fits_without_embeds(t):
    for number in range(20):
        await t.ann.slash("story add", item=f"{number} {'*' * 97}")
    assert "full" in (await t.ann.slash("story add", item="One more")).text
    t.deny("embed_links")
    assert "page 2" in (await t.bob.click(await t.ann.slash("story show"), "Next")).text


async def test_a_beat_recalls_an_item_or_prompts_one_that_anyone_names(t):
    await t.ann.slash("story add", item="The ferryman")
    t.faces.push(1)
    assert "**The ferryman** returns" in (await t.bob.slash("story beat")).text
    t.faces.push(9, 5, 14)
    beat = await t.bob.slash("story beat")
    assert "a new **Location**" in beat.text and "Ace of Hearts" in beat.text
    await t.restart()
    first, second = [await seat.click(beat, "Add to roster…") for seat in (t.ann, t.bob)]
    named = await t.ann.submit(first, item="The drowned chapel")
    assert "**The drowned chapel** (Location) joins the story roster at 2" in named.text
    assert (await t.bob.submit(second, item="A mill")).refused


async def test_the_prompt_die_and_the_tables_own_deck(t):
    await t.gm.slash("deck add", name="roundtable", entries="The Tower; The Well")
    prompts = []
    for face in range(1, 7):
        t.faces.push(face, 1)
        prompts.append((await t.ann.slash("story prompt")).text)
    kinds = ["Person", "Creature", "Object", "Event", "Location", "Theme"]
    assert all(f"**{kind}**" in text for kind, text in zip(kinds, prompts, strict=True))
    assert "The Tower" in prompts[0] and "The Well" in prompts[1] and "shuffled" in prompts[2]


async def test_a_search_is_played_to_a_find_across_restarts(t):
    await t.gm.slash("table game", name="road-and-ruin")
    await t.ann.slash("character create", name="Mira", values="focus 3, proficiency research 1")
    t.faces.push(7, 1, 1)
    rolled = await t.ann.slash("story search", skill="focus + research", goal="the secret door")
    assert "Good, And" in rolled.text and rolled.text.count("Good card") == 2
    panel = rolled.followups[0]
    assert "Judge the cards" in (await t.bob.slash("story search")).text
    await t.bob.click(panel, "High")
    await t.restart()
    await t.ann.click(panel, "Some")
    assert "Discovery **18** · Dismissal **1**" in panel.text and "Chance 10.0% to find" in panel.text
    assert "A d20 above Discovery finds" in panel.text
    t.faces.push(18)
    nothing = await t.bob.click(panel, "Roll the d20")
    assert "Nothing yet" in nothing.text and panel.buttons == []
    assert "your own" in (await t.bob.click(nothing, "Search again")).text
    t.faces.push(1, 1)
    panel = (await t.ann.click(nothing, "Search again")).followups[0]
    await t.bob.click(panel, "None")
    assert "Discovery **18** · Dismissal **3**" in panel.text
    t.faces.push(20, 4)
    found = await t.ann.click(panel, "Roll the d20")
    assert "Found · Search for the secret door: importance **1**" in found.text
    assert "ended" in (await t.bob.click(found, "End search")).text
    assert found.buttons == ["Add to roster…"]


async def test_a_dismissed_search_waits_for_a_gm_and_is_this_channels_alone(t):
    t.faces.push(2, 1, 2)
    panel = (await t.ann.slash("story search", goal="tracks")).followups[0]
    await t.ann.click(panel, "None")
    dismissed = await t.ann.click(panel, "Roll the d20")
    assert "Dismissed" in dismissed.text
    assert "given up" in (await t.ann.slash("story search")).text
    assert not (await t.ann.at(t.new_channel("side")).slash("story search", goal="herbs")).refused
    assert (await t.ann.click(dismissed, "GM: reopen")).refused
    assert (await t.ann.slash("story reopen")).refused
    assert "reopened" in (await t.gm.click(dismissed, "GM: reopen")).text
    assert "searching for tracks" in (await t.ann.slash("story search", goal="gold")).text
    t.faces.push(7)
    assert "Dismissal **1** (halved" in (await t.ann.slash("story search", obsession=True)).all_text


async def test_show_brings_back_the_buttons_after_an_undo(t):
    t.faces.push(7)
    panel = (await t.ann.slash("story search")).followups[0]
    await t.ann.click(panel, "High")
    await t.ann.slash("undo")
    assert "/story show" in (await t.ann.click(panel, "Roll the d20")).text
    panel = (await t.ann.slash("story show")).followups[0]
    assert "Discovery **20**" in (await t.ann.click(panel, "Some")).text
