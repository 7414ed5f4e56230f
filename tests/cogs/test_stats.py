async def test_a_players_dice_get_a_verdict_and_a_chart_after_a_restart(t):
    t.faces.push(*[1, 2, 3, 4, 5, 6] * 5, 20)
    await t.ann.slash("roll", dice="30d6kh1 + 1d20")
    await t.restart()
    reply = await t.bob.slash("stats", player=t.ann)
    assert "They look fair" in reply.text and not reply.private
    assert "**d6** · 30 rolls · mean 3.50 (fair 3.5) · p=1.000" in reply.text
    assert "Too few to test: d20" in reply.text
    assert reply.files["stats.png"].startswith(b"\x89PNG")
    assert "each face of the d6" in reply.stored.attachments[0]["description"]
    assert await t.bob.autocomplete("stats", "die", player=t.ann) == ["d6", "d20"]


async def test_without_attach_files_the_chart_is_text(t):
    t.deny("attach_files")
    t.faces.push(4, 4, 1, 100)
    await t.ann.slash("roll", dice="2d4")
    await t.bob.slash("roll", dice="1d4 + 1d100")
    reply = await t.bob.slash("stats", server=True)
    assert "Too few rolls to tell" in reply.text and "needs 17 more rolls" in reply.text
    assert "`1 ███████        1`" in reply.text and "`4 ██████████████ 2`" in reply.text
    assert "96-100 ██████████████ 1" in (await t.bob.slash("stats", die="D%")).text
    assert "d4 or d100" in (await t.bob.slash("stats", die="d7")).text


async def test_secret_rolls_and_other_servers_are_not_counted(t):
    await t.ann.slash("roll", dice="1d20", secret="gm")
    await t.ann.at(t.new_guild()).slash("roll", dice="1d20")
    reply = await t.ann.slash("stats")
    assert reply.refused and "no public rolls" in reply.text
