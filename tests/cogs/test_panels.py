"""The turn's forms, Again, React, Join and the GM's panel."""

from types import SimpleNamespace

import pytest

MIRA = "hp 20, ac 11, counter slots 2, weapon bow 1d6, weapon axe +2 1d8 area"
MIRA += ", ability mend heals 3 uses slots"


@pytest.fixture
async def fight(t):
    await t.ann.run(f"/character create name:Mira values:{MIRA}")
    await t.bob.run("/character create name:Borin values:hp 30, ac 16")
    await t.gm.run("/init start", "/init add name:Mira initiative:20", "/init add name:Borin initiative:15")
    await t.gm.run("/init add name:Orc count:2 group:Orcs initiative:15 values:hp 7919, ac 11")
    await t.gm.run("/init add name:Lurker hidden:true initiative:1 values:hp 5")
    turn = await t.gm.run("/init next")
    return SimpleNamespace(turn=turn, tracker=t.pinned()[0])


@pytest.fixture
async def panel(t, fight):
    return await t.gm.click(fight.tracker, "GM view")


class TestTheTurn:
    async def test_the_attack_form_starts_at_a_likely_choice_and_keeps_secrets(self, t, fight):
        form = await t.ann.click(fight.turn, "Attack")
        assert form.form == {"ability": "Bow", "who": "Orc 1", "common": "", "mods": ""}
        assert form.choices("who") == {
            "Orc 1": "Unhurt",
            "Orc 2": "Unhurt",
            "Borin": "HP 30/30 · Chance 25.0% with Bow",
            "Orcs": "All 2",
        }
        for_the_gm = (await t.gm.click(fight.turn, "Attack")).choices("who")
        assert "Chance 50.0%" in for_the_gm["Orc 1"] and "Lurker" in for_the_gm

    async def test_it_remembers_the_last_choice_and_again_repeats_it_once(self, t, fight):
        t.faces.push(2, 15, 4, 3, 12, 5)
        choice = {"ability": "Axe", "who": "Orc 2", "common": "advantage, Target: +2 cover", "mods": "+1"}
        hit = await t.ann.fill(fight.turn, "Attack", **choice)
        assert "= **18**" in hit.text and hit.buttons[:2] == [
            "Again: Axe (advantage, +1) → Orc 2",
            "End turn",
        ]
        assert (await t.ann.click(fight.turn, "Attack")).form == choice
        await t.restart()
        assert (await t.bob.click(hit, "Again: Axe (advantage, +1) → Orc 2")).refused
        t.deny("view_channel")  # so that the used button stays
        assert "= **15**" in (await t.ann.click(hit, "Again: Axe (advantage, +1) → Orc 2")).text
        assert "acted since" in (await t.ann.click(hit, "Again: Axe (advantage, +1) → Orc 2")).text

    async def test_plain_weapons_take_one_target(self, t, fight):
        form = await t.bob.click(await t.gm.run("/init next"), "Attack")
        assert list(form.choices("who")) == ["Orc 1", "Orc 2", "Mira"]

    async def test_an_ability_shows_its_cost_and_starts_at_its_user(self, t, fight):
        form = await t.ann.click(fight.turn, "Ability")
        assert (form.choices("ability"), form.form["who"]) == ({"Mend": "heals 3 · uses slots"}, "Mira")

    async def test_a_form_outlasts_a_restart(self, t, fight):
        form = await t.ann.click(fight.turn, "Ability")
        await t.restart()
        assert "Slots 1/2" in (await t.ann.submit(form)).text

    async def test_a_refused_form_keeps_its_answers(self, t, fight):
        refused = await t.ann.fill(fight.turn, "Attack", ability="Axe", who="Orcs", mods="advantge")
        assert refused.refused and "Did you mean advantage" in refused.text
        again = await t.ann.click(refused, "Try again")
        assert again.form == {"ability": "Axe", "who": "Orcs", "common": "", "mods": "advantge"}
        assert "Orc 1 and Orc 2" in (await t.ann.submit(again, mods="")).text

    async def test_a_turns_buttons_are_its_players_and_go_stale(self, t, fight):
        assert "not your turn" in (await t.bob.click(fight.turn, "Attack")).text
        form = await t.ann.click(fight.turn, "Attack")
        await t.gm.run("/init next")
        assert "already over" in (await t.ann.submit(form)).text
        assert "already over" in (await t.ann.click(fight.turn, "Attack")).text

    async def test_a_form_checks_the_right_again_when_it_is_sent(self, t, fight):
        form = await t.ann.click(fight.turn, "Attack")
        await t.gm.slash("character give", who="Mira", player=t.bob)
        assert "not yours" in (await t.ann.submit(form)).text

    async def test_an_action_and_a_move_are_one_form_and_one_undo(self, t, fight):
        done = await t.ann.fill(fight.turn, "Action or move", distance="to the door", deed="bars it")
        assert "moves to the door" in done.text and "bars it" in done.text and done.buttons == ["End turn"]

    async def test_a_groups_turn_steps_through_its_members(self, t, fight):
        turn = await t.gm.run("/init next", "/init next")
        first = await t.gm.fill(turn, "Attack", who="Mira")
        assert "Orc 1 attacks" in first.text and (await t.ann.click(first, "Next: Orc 2")).refused
        second = await t.gm.fill(first, "Next: Orc 2")
        assert "Orc 2 attacks Mira" in second.text and not any("Next" in one for one in second.buttons)

    async def test_again_names_no_hidden_target(self, t, fight):
        said = await t.gm.run("/attack who:Mira target:Lurker, Orc 1")
        turn = await t.gm.run(*["/init next"] * 4)
        assert "Lurker" not in repr(said) + repr(turn) and "Mira's turn" in turn.text

    async def test_again_tells_nothing_of_what_was_done_while_hidden(self, t, fight):
        await t.gm.run(
            "/character set who:Lurker values:weapon vampire bite 1d4", "/attack who:Lurker target:Mira"
        )
        turn = await t.gm.run("/init set who:Lurker hidden:false", *["/init next"] * 3)
        assert "Again" in turn.buttons and "ampire" not in repr(turn)

    async def test_again_and_next_go_stale(self, t, fight):
        mended = await t.ann.fill(fight.turn, "Ability")
        turn = await t.gm.run("/init next", "/init next")
        assert "already over" in (await t.ann.click(mended, "Again: Mend")).text
        first = await t.gm.fill(turn, "Attack")
        forms = [await t.gm.click(first, "Next: Orc 2") for _ in range(2)]
        assert [(await t.gm.submit(form)).refused for form in forms] == [False, True]

    async def test_in_nemron_react_pays_a_reaction_and_again_on_ones_turn_an_action(self, t):
        await t.gm.run("/table game name:nemron", "/init start", "/init add name:Orc initiative:9")
        await t.gm.run("/character set who:Orc values:hp 99")
        await t.ann.run("/character create name:Ada values:weapon club 1", "/init join initiative:1")
        await t.gm.run("/init next")
        assert (
            "Ada spends a reaction"
            in (await t.ann.fill(await t.ann.click(t.pinned()[0], "React"), "Attack")).text
        )
        assert (
            "Ada spends an action"
            in (await t.ann.click(await t.gm.run("/init next"), "Again: Club → Orc")).text
        )

    async def test_a_dash_lengthens_the_move_beside_it_and_the_menu_has_nothing_that_only_pays(self, t):
        await t.gm.run("/table game name:dromissium", "/init start")
        await t.ann.run("/character create name:Mira values:spell mend heals 1", "/init join")
        form = await t.ann.click(await t.gm.run("/init next"), "Action or move")
        assert not {"Attack", "Shove", "Cast Mend"} & form.choices("action").keys()
        assert "10 ft left" in (await t.ann.submit(form, action="Dash", distance="50")).text

    async def test_more_than_25_targets_are_paged(self, t, fight):
        await t.gm.run("/init add name:Bat count:40 initiative:3")
        pages = await t.ann.click(fight.turn, "Attack")
        assert pages.private and pages.buttons == ["Orc 1 to Bat 23", "Bat 24 to Orcs"]
        assert "attacks Bat 40" in (await t.ann.fill(pages, "Bat 24 to Orcs", who="Bat 40")).text


class TestTheTracker:
    async def test_react_opens_the_same_forms_out_of_turn(self, t, fight):
        panel = await t.bob.click(fight.tracker, "React")
        assert panel.private and panel.options == []
        assert "Borin attacks Orc 1" in (await t.bob.fill(panel, "Attack")).text
        assert (await t.seat("Cy").click(fight.tracker, "React")).refused

    async def test_a_gm_reacts_as_any_npc(self, t, fight):
        panel = await t.gm.click(fight.tracker, "React")
        assert panel.options == ["Orc 1", "Orc 2", "Lurker"]
        await t.gm.choose(panel, "Lurker")
        attack = await t.gm.fill(panel, "Attack")
        assert attack.private and not any("Lurker" in repr(one) for one in t.ann.messages())

    async def test_join_asks_only_a_player_with_several_characters(self, t):
        await t.ann.run("/character create name:Mira", "/character create name:Cy")
        await t.bob.run("/character create name:Borin")
        started = await t.gm.run("/init start")
        assert "**Borin** joins" in (await t.bob.click(started, "Join")).text
        form = await t.ann.click(started, "Join")
        assert (form.form, list(form.choices("who"))) == ({"who": "Cy"}, ["Cy", "Mira"])
        assert "**Mira** joins" in (await t.ann.submit(form, who="Mira")).text


class TestTheGmsPanel:
    async def test_it_is_for_whoever_runs_the_encounter(self, t, fight, panel):
        assert panel.private and "7919" in panel.text and "Lurker (hidden)" in panel.text
        assert (await t.ann.click(fight.tracker, "GM view")).refused

    async def test_it_is_redrawn_in_place_while_everyone_gets_the_result(self, t, panel):
        await t.gm.fill(panel, "Damage", who="Orcs, Mira", amount="9", mods="half")
        assert "HP 7915/7919" in panel.text and "HP 16/20" in panel.text
        await t.gm.fill(panel, "Heal", who="Mira", amount="3")
        await t.gm.fill(panel, "Give status", who="Mira", status="Prone", duration="3 rounds")
        assert "HP 19/20 · Prone (3 rounds)" in panel.text
        await t.gm.fill(panel, "End status", held="Mira: Prone")
        await t.gm.fill(panel, "Reveal or hide", who="Lurker")
        await t.gm.fill(panel, "Remove", who="Orc 2")
        assert not any(words in panel.text for words in ("Prone", "hidden", "Orc 2"))
        seen = "\n".join(one.text for one in t.ann.messages())
        assert "**Mira** takes 4" in seen and "Lurker" in seen and "7919" not in seen

    async def test_each_press_is_undone_by_itself(self, t, panel):
        await t.gm.click(panel, "Next turn")
        await t.gm.fill(panel, "Damage", who="Mira", amount="9")
        await t.gm.click(panel, "Next turn")
        await t.gm.click(panel, "Undo")
        assert "**Borin**" in panel.text and "HP 11/20" in panel.text
        await t.gm.click(panel, "Undo")
        assert "**Borin**" in panel.text and "HP 20/20" in panel.text
        await t.gm.click(panel, "Go back")
        assert "**Mira**" in panel.text

    async def test_next_turn_does_nothing_once_the_turn_has_moved_on(self, t, fight, panel):
        await t.ann.click(fight.turn, "End turn")
        await t.gm.click(panel, "Next turn")
        assert "already moved on" in panel.text and "**Borin**" in panel.text

    async def test_ending_the_fight_can_be_undone_from_it(self, t, panel):
        await t.gm.click(panel, "End fight")
        assert panel.buttons == ["Undo"]
        await t.gm.click(panel, "Undo")
        assert "Round 1" in panel.text

    async def test_it_reorders_a_tie(self, t, panel):
        form = await t.gm.click(panel, "Reorder a tie")
        assert list(form.choices("who")) == ["Borin", "Orcs"]
        await t.gm.submit(form, who="Orcs")
        assert panel.text.index("Orcs") < panel.text.index("Borin")
        assert "Only a GM" in await t.bob.refusal("/init first who:Borin")

    async def test_it_places_combatants_and_a_turns_forms_then_show_distances(self, t, fight, panel):
        await t.gm.fill(panel, "Place", who="Orcs, Lurker", at="40", **{"from": "Mira"})
        assert "`40 ft` Orc 1, Orc 2" in fight.tracker.text and "Lurker" not in fight.tracker.text
        assert (await t.ann.click(fight.turn, "Attack")).choices("who")["Orc 1"] == "Unhurt · 40\u00a0ft"
        form = await t.ann.click(fight.turn, "Action or move")
        assert not any("Lurker" in one for one in form.choices("move"))
        assert "30\u00a0ft from Orc 1" in (await t.ann.submit(form, move="towards Orc 1", distance="10")).text

    async def test_it_adds_stored_and_ready_made_foes(self, t, panel):
        await t.gm.run("/character create name:Ogre values:hp 1/59 npc:true")
        await t.gm.fill(panel, "Add foes", model="Ogre")
        await t.gm.fill(panel, "Add foes", model="Fire Beetle", count=2, ways="Hidden")
        assert "HP 59/59" in panel.text and "Fire Beetle 2 (hidden) · HP 8/8" in panel.text

    async def test_it_names_what_is_unanswered(self, t, panel):
        await t.ann.run(
            "/character set values:ability bolt 1d6 save dex dc 9", "/use ability:bolt target:Borin"
        )
        await t.gm.click(panel, "Refresh")
        assert "Borin's answer to Mira's attack" in panel.text

    async def test_a_former_gm_can_neither_see_nor_send_anything(self, t, fight):
        cy = t.seat("Cy")
        await t.gm.slash("table gm", user=cy)
        panel = await cy.click(fight.tracker, "GM view")
        form = await cy.click(panel, "Give status")
        await t.gm.slash("table gm", user=cy, remove=True)
        assert (await cy.submit(form, who="Mira", status="Prone")).refused
        for label in ("Refresh", "Damage", "Next turn"):
            assert "GM's view" in (await cy.click(panel, label)).text

    async def test_the_starter_is_offered_none_of_the_gms_secrets(self, t):
        await t.gm.run("/character create name:Lich hidden:true", "/character create name:Ogre npc:true")
        await t.ann.run("/init start", "/init add name:Rat")
        await t.gm.run("/init add name:Lurker hidden:true", "/status add who:Lurker status:Sly")
        panel = await t.ann.click(t.pinned()[0], "GM view")
        assert list((await t.ann.click(panel, "Add foes")).choices("model")) == ["Orc", "Fire Beetle"]
        assert list((await t.ann.click(panel, "Damage")).choices("who")) == ["Rat"]
        assert "Nobody has a status" in (await t.ann.click(panel, "End status")).text
