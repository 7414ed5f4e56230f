"""Files in and out through the real commands, the worker and the store."""

from tests.transfer.helpers import xlsx


async def test_characters_in_and_out(t):
    t.use_worker_processes()
    book = xlsx(Party=[["Name", "HP", "Class"], ["Mira", "12/20", "ranger"], ["Borin", 32, "fighter"]])
    imported = await t.ann.slash("character import", file=("party.xlsx", book))
    assert "Imported **2 characters**" in imported.text and not imported.private
    assert t.bot.worker.pid is None and t.bot.file_worker.pid, "a file must not hold up the odds"
    wrong = await t.ann.slash("character import", file=("party.csv", b"Name,HP\nEd,lots"))
    assert wrong.refused and "Row 2" in wrong.text
    assert await t.ann.autocomplete("character export", "who", "Mira, ") == [
        f"Mira, {who}" for who in ("Borin", "Mira", "party", "all")
    ]

    exported = await t.ann.slash("character export", who="Mira")
    assert exported.private and list(exported.files) == ["mira.json"]
    await t.ann.slash("character set", who="Mira", values="hp 5")
    asked = await t.ann.slash("character import", file=("mira.json", exported.files["mira.json"]))
    assert asked.private and asked.buttons == ["Replace", "Cancel"]
    await t.restart()
    assert "Replaced the sheet of **Mira**" in (await t.ann.click(asked, "Replace")).all_text
    assert asked.buttons == []
    assert "HP 12/20" in (await t.ann.slash("sheet", who="Mira")).text

    template = await t.bob.slash("character export", template=True)
    assert template.private and list(template.files) == ["freeform-template.csv"]


async def test_a_campaign_moves_to_another_server_in_mid_fight(t):
    t.use_worker_processes()
    await t.ann.slash("character create", name="Mira", values="hp 24")
    await t.gm.slash("init start")
    await t.gm.slash("init add", name="Mira", initiative=20)
    await t.gm.slash("init add", name="Orc", initiative=5, values="hp 15")
    await t.gm.slash("init next")
    assert (await t.ann.slash("table export")).refused
    exported = await t.gm.slash("table export")
    assert exported.private and "2 characters and 1 running encounter" in exported.text
    (file,) = exported.files.items()

    there = t.new_guild()
    await t.env.settle()
    gm = t.gm.at(there)
    assert (await t.ann.at(there).slash("table import", file=file)).refused
    asked = await gm.slash("table import", file=file)
    assert asked.private and "#table → #table" in asked.text
    await t.restart()
    await gm.click(asked, "Replace everything")
    (tracker,) = t.pinned(there)
    assert "Round 1" in tracker.text and "Orc" in tracker.text
    assert "Orc's turn" in (await gm.slash("init next")).all_text
    await gm.slash("undo")
    assert "importing a campaign" in (await gm.slash("undo")).text
    assert (await gm.slash("sheet", who="Mira")).refused
    assert t.pinned(there) == []
