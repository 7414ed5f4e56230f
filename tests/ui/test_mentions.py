"""Mentions and server emoji that users type are drawn, and ping nobody."""

AXE = "<:big_axe:123456789012345678>"


async def test_they_are_drawn_in_labels_and_names_and_ping_nobody(t):
    bob, role = t.bob.mention, t.role("Keepers").mention
    label = f"{AXE} at {bob} and {role}"
    roll = await t.ann.slash("roll", dice=f"1d20+5 {label}")
    again = await t.ann.click(roll, "Roll again")
    inline = await t.ann.slash("roll", dice=f"I swing {label} ||in secret|| [[1d6]]")
    for reply in (roll, again, inline):
        assert label in reply.text and "\\" not in reply.text
    assert "||in secret||" in inline.text

    await t.ann.run(f"/character create name:{AXE} {bob} values:hp 9", "/init start", "/init join")
    turn = await t.ann.slash("init next")
    assert f"{AXE} {bob}'s turn" in turn.text
    assert {user for message in t.messages() for user in message.pings} == {t.ann.id}

    (sheet,) = (await t.ann.slash("sheet")).embeds
    assert "title" not in sheet and sheet["description"].startswith(f"**{AXE} {bob}**\n")
    assert (await t.ann.slash("character edit")).result.modal["title"].endswith(":big_axe: @someone")
    assert (
        ":big\\_axe: at @someone and @role"
        in (await t.gm.slash("log", download=True)).files["log.md"].decode()
    )
