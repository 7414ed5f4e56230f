"""Every route by which a secret roll, a hidden NPC or an NPC's numbers could reach the wrong person."""

import pytest

from bot.store.log import SqlLog

SECRET = "7919"
"""The secret roll's total, and each of the NPCs' numbers."""


async def everything_seen(t, seat, *, asking=()):
    """All that `seat` can get the bot to show, by any command, button or autocomplete that needs no name."""
    seen = []
    for message in seat.messages():
        for label in {"Open", "GM details", "GM view"} & set(message.buttons):
            await seat.click(message, label)
    lookups = [("log", {}), ("log", {"download": True}), ("init show", {}), ("status list", {})]
    lookups += [
        ("character list", {}),
        ("table show", {}),
        ("rule", {"topic": "statuses"}),
        ("undo", {"player": seat}),
    ]
    for command, options in [*lookups, *asking]:
        await seat.slash(command, **options)
    for command in t.bot.tree.walk_commands():
        for option in getattr(command, "parameters", ()):
            if option.autocomplete:
                for filled in (
                    {},
                    {
                        name: "Ogre"
                        for name in ("who", "against", "target")
                        if command.get_parameter(name) and name != option.name
                    },
                ):
                    seen += await seat.choices(command.qualified_name, option.name, "", **filled)
    for message in seat.messages():
        seen += [
            message.text,
            *message.options,
            *(file.decode(errors="ignore") for file in message.files.values()),
        ]
    return "\n".join(seen)


async def opened_by(t, seat):
    for message in seat.messages():
        if "Open" in message.buttons:
            await seat.click(message, "Open")
    await seat.slash("log", download=True)
    await seat.slash("log")
    return any(
        SECRET in message.text or SECRET.encode() in b"".join(message.files.values())
        for message in seat.messages()
    )


@pytest.mark.parametrize("command", ["roll", "check"])
@pytest.mark.parametrize(
    ("secret", "readers"), [("me", {"Ann"}), ("gm", {"Ann", "GM", "Cy"}), ("blind", {"GM", "Cy"})]
)
async def test_who_can_read_a_secret_roll(t, command, secret, readers):
    channel_gm, gm_elsewhere = t.seat("Cy"), t.seat("Di")
    await t.gm.slash("table gm", user=channel_gm)
    await t.gm.at(t.new_channel()).slash("table gm", user=gm_elsewhere)
    await t.bob.slash("init start")
    t.faces.push(19)
    options = {"dice": "1d20+7900"} if command == "roll" else {"mods": "+7900", "vs": "5"}
    await t.ann.slash(command, secret=secret, **options)
    await t.restart()
    assert any("🤫 Ann made a" in message.text for message in t.messages()) == (secret != "me")
    seats = [t.ann, t.bob, t.gm, channel_gm, gm_elsewhere]
    assert {seat.name for seat in seats if await opened_by(t, seat)} == readers
    assert await t.bot.store.run(t.guild.id, lambda db: SqlLog(db).face_counts(None)) == {}


async def test_a_secret_roll_is_offered_back_only_to_its_roller(t):
    await t.ann.slash("roll", dice=f"1d20+{SECRET}", secret="gm")
    assert SECRET not in await everything_seen(t, t.bob)


async def test_a_roll_is_revealed_once(t):
    t.faces.push(19)
    mine = await t.ann.slash("roll", dice="1d20+7900", secret="me")
    await t.restart()
    revealed = await t.ann.click(mine, "Reveal")
    assert (revealed.private, f"= **{SECRET}**" in revealed.text) == (False, True)
    assert (await t.ann.click(mine, "Reveal")).refused
    assert (await t.bob.slash("log")).text.count(SECRET) == 1


@pytest.fixture
async def ambush(t):
    await t.ann.slash("character create", name="Mira", values="hp 20, weapon axe +5 1d8")
    numbers = (
        f"hp {SECRET}, ac {SECRET}, counter grit {SECRET}, cunning {SECRET}, weapon club +1 1d1+{SECRET}-7918"
    )
    await t.gm.slash("character create", name="Ogre", npc=True, values=numbers)
    await t.gm.slash("character create", name="Zarthax the Stored", hidden=True, values=numbers)
    await t.gm.slash("init start")
    await t.ann.slash("init join", initiative=5)
    await t.gm.slash("init add", name="Ogre", initiative=10)
    await t.gm.slash(
        "init add", name="Zarthax", initiative=20, hidden=True, values=numbers, group="Zarthax's gang"
    )
    await t.gm.slash("init add", name="Zarthax Minor", initiative=15, hidden=True, values=numbers)
    await t.gm.slash("status add", who="Zarthax Minor", status="Zarthax-fire 1d4", duration="1 round")
    await t.gm.slash(
        "status add", who="Mira", status="Marked", duration="until the end of Zarthax Minor's next turn"
    )


async def test_hidden_npcs_and_npcs_numbers_reach_no_player(t, ambush):
    await t.ann.slash("sheet")
    for _ in range(6):
        await t.gm.slash("init next")
        await t.gm.slash("attack", target="Mira", who="Zarthax")
    await t.gm.slash("init back")
    await t.gm.slash("init next")
    await t.gm.slash("roll", dice="@cunning")
    await t.gm.slash("init hold", initiative=1)
    for who in ("Ogre", "Zarthax"):
        await t.gm.slash("sheet", who=who)
        await t.gm.slash("attack", target="Mira", who=who)
        await t.gm.slash("rest", who=who)
        await t.gm.slash("heal", who=who, amount="1")
        await t.gm.slash("pool", who=who, name="grit", change="=7919")
        await t.gm.slash("character set", who=who, values=f"guile {SECRET}")
        await t.gm.slash("damage", who=who, amount="0")
    await t.gm.slash("undo")
    asking = [
        *[("sheet", {"who": who}) for who in ("Ogre", "Zart", "Zarthak", "zarthax")],
        ("attack", {"target": "Ogre"}),
        ("attack", {"target": "Ogre", "mods": "preview"}),
        ("contest", {"skill": "x", "against": "Ogre", "their_skill": "cunning", "mods": "preview"}),
        ("contest", {"skill": "x", "against": "Ogre", "their_skill": "cunnig"}),
        ("pool", {"who": "Ogre", "name": "grit", "change": "-9999"}),
        ("character edit", {"who": "Ogre"}),
        ("character export", {"who": "Ogre"}),
        ("table export", {}),
        ("stats", {}),
        ("status add", {"who": "Mira", "status": "x", "duration": "until the end of Zar's turn"}),
    ]
    for seat in (t.ann, t.bob):
        seen = await everything_seen(t, seat, asking=asking)
        assert not [
            line for line in seen.splitlines() if SECRET in line or "Zarthax" in line or "Chance" in line
        ]
    seen = await everything_seen(t, t.gm)
    assert (SECRET in seen, "Zarthax (hidden)" in seen) == (True, True)
    await t.gm.slash("init remove", who="Zarthax Minor")
    await t.gm.slash("init end")
    assert not [message for message in t.ann.messages() if "Zarthax" in message.text]


async def test_taking_a_hidden_npcs_name_does_not_betray_it(t, ambush):
    assert not (await t.bob.slash("character create", name="Zarthax the Stored")).refused
    assert "Zarthax the Stored 2" in (await t.gm.slash("character list")).text


async def test_starting_an_encounter_opens_no_stored_npc(t, ambush):
    await t.gm.slash("init end")
    await t.ann.slash("init start")
    assert (await t.ann.slash("init add", name="Ogre", count=2)).refused
    attack = await t.ann.slash("attack", target="Ogre")
    assert (await t.ann.click(attack, "GM details")).refused


async def test_a_gm_can_open_or_reveal_an_npc(t, ambush):
    await t.gm.slash("init set", who="Ogre", open=True)
    assert f"HP {SECRET}/{SECRET}" in t.pinned()[0].text
    assert "Chance 5.0%" in (await t.ann.slash("attack", target="Ogre")).text
    await t.gm.slash("init set", who="Zarthax Minor", hidden=False)
    assert "Zarthax Minor · Unhurt" in t.pinned()[0].text
