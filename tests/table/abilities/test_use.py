"""Abilities on any targets, in freeform, whose rules add the least to the shared ones."""

import pytest

from bot.refusal import Refusal
from bot.table.abilities import use
from bot.table.checks import call
from bot.table.checks.stages import Asked
from bot.table.core import forms
from bot.table.encounters import initiative
from bot.table.panels import acting

MAGE = (
    "hp 30, ac 12, con 2, counter slots 3, weapon claws +5 1d6+3 times 2, ability mend heals 1d4+4, "
    "ability fireball 8d6[fire] save dex dc 15 half uses slots, "
    "ability hold save wis dc 13 gives Paralysed for 1 minute, save ends, "
    "ability bless gives Blessed +1d4 on attacks and saves for 1 minute concentration"
)
FIREBALL = (3, 3, 3, 3, 3, 3, 3, 4)


@pytest.fixture
def party(top):
    top.create("Mira", MAGE)
    top.create("Borin", "hp 40, ac 14, dex 1, weapon axe +5 1d12+3", by=top.bob)
    return top


@pytest.fixture
def fight(party):
    party.fight("Mira", "Borin")
    party.add("Goblin", 10, count=2, group="Goblins", values="hp 37, ac 13, dex 2, weapon spear +4 1d6")
    party.next()
    return party


def test_an_area_is_paid_for_once_and_rolled_once_and_each_saves(fight):
    fight.faces.push(13, *FIREBALL, 12)
    blast = fight.use("Mira", "fireball", "Goblins, Borin", by=fight.ann)
    assert len(blast.reports) == 1 and fight.left("Mira", "slots") == 2
    assert [fight.left(name, "hp") for name in ("Goblin 1", "Goblin 2", "Borin")] == [25, 12, 40]
    fight.faces.push(13)
    fight.press(blast, "Roll Dex save (Borin)", by=fight.bob)
    assert (fight.left("Borin", "hp"), fight.left("Mira", "slots")) == (15, 2)


def test_a_halving_that_everyone_saw_is_shown_halved_and_a_resistance_is_not(fight):
    fight.set("Goblin 1", "resist fire")
    fight.faces.push(13, *FIREBALL)
    assert "is hit for 12 fire (25, halved)" in fight.use("Mira", "fireball", "Goblin 1", by=fight.ann).text
    assert fight.left("Goblin 1", "hp") == 31
    assert "is hit for 5 (11, halved)" in fight.damage("Goblin 2", 11, "half").text


def test_an_npcs_numbers_stay_out_of_the_lines(fight):
    fight.faces.push(13, *FIREBALL, 12)
    blast = fight.use("Mira", "fireball", "Goblins", by=fight.ann)
    assert "/37" not in blast.text and "+ 2" not in blast.text
    assert "25/37" in blast.full and "+ 2" in blast.full
    fight.faces.push(9, 2, 9, 2)
    swipe = fight.attack("Mira", "Goblins", "claws", by=fight.ann)
    assert "13" not in swipe.text and "13" in swipe.full


def test_a_hidden_target_among_others_is_hit_and_not_named(fight):
    fight.add("Spy", 5, values="hp 99", hidden=True)
    fight.status("Spy", "Concentrating")
    fight.faces.push(1, *FIREBALL)
    blast = fight.use("Mira", "fireball", "Spy, Borin")
    assert not blast.private and "Spy" not in blast.text + "".join(blast.buttons) and "Spy" in blast.full
    assert fight.left("Spy", "hp") == 74 and "concentration" not in fight.next().full
    with pytest.raises(Refusal, match="No character"):
        fight.use("Mira", "fireball", "Spy, Borin", by=fight.ann)


def test_one_undo_takes_back_the_cost_and_every_target(fight):
    before = fight.dump()
    blast = fight.use("Mira", "fireball", "Goblins, Borin", by=fight.ann)
    fight.undo(by=fight.ann)
    assert fight.dump() == before
    with pytest.raises(Refusal):
        fight.press(blast, "Roll Dex save (Borin)", by=fight.bob)


def test_a_preview_gives_each_chance_that_is_no_secret_and_spends_nothing(fight):
    before = fight.dump()
    preview = fight.use("Mira", "fireball", "Goblin 1, Borin", "preview", by=fight.ann)
    assert "Borin: Chance 65.0%" in preview.text and "Goblin 1: no chance" in preview.text
    assert "Goblin 1: Chance 60.0%" in fight.use("Mira", "fireball", "Goblin 1, Borin", "preview").text
    assert fight.dump() == before


def test_an_empty_counter_refuses_unless_a_gm_overrides(fight):
    fight.pool("Mira", "slots", "=0")
    with pytest.raises(Refusal, match="only 0"):
        fight.use("Mira", "fireball", "Goblins", by=fight.ann)
    for targets in ("Goblins", "Goblin 1"):
        with pytest.raises(Refusal, match="GM"):
            fight.use("Mira", "fireball", targets, "override", by=fight.ann)
    fight.set("Mira", "ability mend uses slots")
    with pytest.raises(Refusal, match="GM"):
        fight.use("Mira", "mend", mods="override", by=fight.ann)
    assert "Fireball" in fight.use("Mira", "fireball", "Goblins", "override").text


def test_times_strikes_twice_for_one_command(fight):
    fight.faces.push(8, 2, 8, 6)
    fight.attack("Mira", "Goblin 1", "claws", by=fight.ann)
    assert fight.left("Goblin 1", "hp") == 37 - 5 - 9
    fight.faces.push(7, 8, 1)
    fight.attack("Mira", "Goblin 1, Goblin 2", "claws", by=fight.ann)
    assert [fight.left(name, "hp") for name in ("Goblin 1", "Goblin 2")] == [23, 33]


def test_a_heal_is_rolled_once_for_all_and_never_hurts(fight):
    fight.damage("Mira, Borin", 20)
    fight.faces.push(2, 1)
    fight.use("Mira", "mend", "Mira, Borin", by=fight.ann)
    fight.attack("Mira", "Borin", "mend", by=fight.ann)
    assert [fight.left(name, "hp") for name in ("Mira", "Borin")] == [16, 31]


def test_a_failed_save_gives_the_status_until_a_later_save_ends_it(fight):
    fight.faces.push(12, 13)
    fight.use("Mira", "hold", "Goblins", by=fight.ann)
    assert fight.statuses("Goblin 1") == ["Paralysed by Mira (1 minute, save ends)"]
    assert fight.statuses("Goblin 2") == []
    fight.faces.push(12)
    assert "still Paralysed" in fight.next(3).text
    fight.faces.push(13)
    fight.next(3)
    assert fight.statuses("Goblin 1") == []


def test_a_player_rolls_their_own_save_to_end_a_status(fight):
    fight.status("Mira", "Dazed", "con save ends dc 12")
    prompt = fight.next()
    with pytest.raises(Refusal, match="not yours"):
        fight.press(prompt, "End Dazed: Mira", by=fight.bob)
    fight.faces.push(10)
    fight.press(prompt, "Roll save against Dazed: Mira", by=fight.ann)
    assert fight.statuses("Mira") == []


def test_what_only_a_hidden_target_gives_rise_to_is_secret(fight):
    fight.add("Spy", 5, values="hp 99, ac 1", hidden=True)
    fight.faces.push(3, 4)
    said = fight.attack("Borin", "Spy, Goblin 1", "axe")
    assert "Damage" not in said.text and "reaches them all" not in said.text and "Damage" in said.full


def test_what_a_hidden_npc_leaves_unanswered_is_secret(fight):
    fight.add("Spy", 5, values="hp 99", hidden=True)
    fight.status("Spy", "Concentrating")
    fight.damage("Spy", 3)
    turn = fight.next()
    assert "unanswered" not in turn.text and "Spy's concentration" in turn.full


def test_of_the_dice_of_an_npcs_status_players_get_the_total(fight):
    fight.status("Goblin 1", "Strong +1d6+70 damage; heal 1d4+30 per turn")
    fight.faces.push(15, 1, 2, 3)
    said = fight.attack("Goblin 1", "Borin").text + fight.next(2).text
    assert "Strong adds 72" in said and "Strong: 33" in said and "+ 70" not in said and "+ 30" not in said


def test_a_flat_number_beside_a_save_is_damage(fight):
    fight.set("Mira", "ability zap 10 save dex dc 30")
    fight.use("Mira", "zap", "Goblin 1")
    assert fight.left("Goblin 1", "hp") == 27


def test_emptying_a_counter_does_not_take_its_maximum(party):
    with pytest.raises(Refusal, match="current slots 0"):
        party.set("Mira", "counter slots 0")


@pytest.mark.parametrize(
    ("game", "entry", "written"),
    [
        ("freeform", "weapon staff of heals +5 1d6", "weapon staff of heals: +5 1d6"),
        ("freeform", "weapon many uses knife +5 1d6", "weapon many uses knife: +5 1d6"),
        ("road-and-ruin", "spell minor heal 2", "spell minor heal: 2"),
        (
            "road-and-ruin",
            "proficiency swords 2, weapon rapier d8 uses swords damage 6",
            "d8 6 proficiency swords",
        ),
        ("nemron", "ability quick heal 2 energy 1", "ability quick heal: 2 energy 1"),
        (
            "nemron",
            "skill concentration 3, ability calm 1 with focus > concentration",
            "focus › concentration",
        ),
    ],
)
def test_names_and_details_that_hold_an_extra_word_stay_whole(top, game, entry, written):
    top.game(game)
    assert written in top.create("Mira", entry).text


def test_a_late_answer_gives_nothing_once_its_concentration_is_over(fight):
    fight.set("Mira", "ability hold concentration")
    waiting = fight.use("Mira", "hold", "Borin", by=fight.ann)
    fight.use("Mira", "bless", by=fight.ann)
    fight.faces.push(1)
    fight.press(waiting, "Roll Wis save", by=fight.bob)
    assert fight.statuses("Borin") == []


class TestConcentration:
    @pytest.fixture(autouse=True)
    def blessed(self, fight):
        fight.use("Mira", "bless", "Borin", by=fight.ann)
        assert fight.statuses("Borin") == ["Blessed by Mira (1 minute)"]

    def test_it_ends_with_a_fall(self, fight):
        fight.damage("Mira", 30)
        assert fight.statuses("Mira") == fight.statuses("Borin") == []

    def test_it_ends_and_is_no_longer_asked_about_when_health_is_set_to_nothing(self, fight):
        fight.damage("Mira", 1)
        fight.set("Mira", "hp 0/30")
        assert fight.statuses("Borin") == [] and "unanswered" not in fight.next().text

    def test_it_ends_when_another_starts(self, fight):
        fight.status("Mira", "Concentrating: Haste", by=fight.ann)
        assert (fight.statuses("Mira"), fight.statuses("Borin")) == (["Concentrating (Haste)"], [])

    @pytest.mark.parametrize(("damage", "face", "holds"), [(5, 8, True), (5, 7, False), (24, 9, False)])
    def test_damage_asks_for_a_save_against_half_of_it_or_ten(self, fight, damage, face, holds):
        prompt = fight.damage("Mira", damage)
        fight.faces.push(face)
        fight.press(prompt, "Roll concentration: Mira", by=fight.ann)
        assert bool(fight.statuses("Borin")) == holds


class TestConsent:
    def test_in_a_shared_encounter_a_player_changes_others_at_once(self, fight):
        fight.damage("Borin, Goblin 1", 9, by=fight.ann)
        fight.heal("Borin", 4, by=fight.ann)
        fight.status("Goblin 1", "Hexed -1", by=fight.ann)
        assert (fight.left("Borin", "hp"), fight.left("Goblin 1", "hp")) == (35, 28)
        assert fight.statuses("Goblin 1") == ["Hexed"]
        fight.cure("Goblin 1", "Hexed", by=fight.ann)
        assert fight.statuses("Goblin 1") == []

    @pytest.mark.parametrize("seated", [(), ("Borin",)], ids=["no encounter", "an onlooker"])
    @pytest.mark.parametrize(
        "deed",
        [
            lambda top: top.damage("Borin", 9, by=top.ann),
            lambda top: top.heal("Borin", 4, by=top.ann),
            lambda top: top.status("Borin", "Hexed -1", by=top.ann),
            lambda top: top.cure("Borin", "Slowed", by=top.ann),
            lambda top: top.use("Mira", "mend", "Borin", by=top.ann),
            lambda top: top.use("Mira", "bless", "Borin", by=top.ann),
        ],
        ids=["damage", "heal", "status", "cure", "healing ability", "status ability"],
    )
    def test_elsewhere_it_waits_for_the_owner(self, party, deed, seated):
        party.damage("Borin", 10)
        party.status("Borin", "Slowed -1")
        if seated:
            party.fight(*seated)
        before = party.character("Borin")
        offer = deed(party)
        with pytest.raises(Refusal, match="not yours"):
            party.press(offer, offer.buttons[0], by=party.ann)
        assert party.character("Borin") == before
        party.press(offer, offer.buttons[0], by=party.bob)
        assert party.character("Borin") != before

    def test_the_owner_may_decline(self, party):
        party.press(party.damage("Borin", 9, by=party.ann), "Dismiss", by=party.bob)
        assert party.left("Borin", "hp") == 40


def test_nobody_uses_anothers_ability(fight):
    with pytest.raises(Refusal, match="not yours"):
        fight.use("Mira", "mend", by=fight.bob)


@pytest.mark.parametrize(
    ("ability", "target", "cause"),
    [
        ("fireball", "", "needs a `target`"),
        ("firebal1", "Borin", "Did you mean Fireball"),
        ("mend", "Zed", "Zed"),
    ],
)
def test_bad_input_names_its_cause_and_costs_nothing(fight, ability, target, cause):
    before = fight.dump()
    with pytest.raises(Refusal, match=cause):
        fight.use("Mira", ability, target)
    assert fight.dump() == before


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("ability x heals lots", "lots"),
        ("ability x gives Slow for ages", "ages"),
        ("weapon x 1d6 times 11", "10"),
    ],
)
def test_an_extra_word_that_could_never_work_is_refused_on_the_sheet(party, entry, cause):
    with pytest.raises(Refusal, match=cause):
        party.set("Mira", entry)


def test_an_extra_word_can_be_taken_off_again(party):
    party.set("Mira", "weapon claws area uses slots gives Sore")
    party.set("Mira", "weapon claws no area times 1 uses none gives none")
    assert party.character("Mira").sheet["weapon:claws"] == {"name": "claws", "bonus": 5, "damage": "1d6+3"}


def test_an_attack_that_heals_heals_the_attacker(fight):
    fight.set("Borin", "hp 10/40, weapon axe heals 3")
    fight.faces.push(15, 1)
    fight.attack("Borin", "Goblin 1")
    assert (fight.left("Borin", "hp"), fight.left("Goblin 1", "hp")) == (13, 33)


class TestWhoActs:
    def attacker(self, top, by=None):
        return top.do(use.attack, "", "Borin", by=by)

    def test_a_group_acts_member_by_member_and_never_as_a_corpse(self, fight):
        fight.add("Wolf", 5, count=3, group="Wolves", values="hp 5")
        fight.damage("Wolf 1", 5)
        assert "Wolves' turn" in fight.next(3).text
        assert "Wolf 2 attacks" in self.attacker(fight).text
        assert "Wolf 3 attacks" in self.attacker(fight).text

    def test_off_turn_a_gm_is_asked_and_never_gets_an_npc_outside_the_fight(self, fight):
        fight.create("Dragon", "hp 200, weapon bite +9 4d10", npc=True)
        menu = self.attacker(fight)
        assert menu.private and "Dragon" not in menu.text + repr(menu.reports)
        assert fight.left("Borin", "hp") == 40

    def test_a_player_with_two_characters_acts_as_the_one_whose_turn_it_is(self, fight):
        fight.create("Cy", "hp 5")
        fight.add("Cy", 1)
        assert "Mira attacks" in self.attacker(fight, fight.ann).text.replace("*", "")

    def test_acting_while_down_is_remarked_on(self, fight):
        fight.damage("Borin", 40)
        assert "Borin does this while Down" in fight.attack("Borin", "Goblin 1", by=fight.bob).text


class TestTheFallen:
    def test_a_gm_may_skip_them_from_then_on(self, fight):
        fight.damage("Goblins", 37)
        turn = fight.next(2)
        assert "Always skip the fallen" in turn.buttons
        fight.house_rule("skip-fallen", "on")
        fight.next(3)
        assert fight.turn == (3, "Mira")

    def test_a_fallen_player_is_never_skipped(self, fight):
        fight.house_rule("skip-fallen", "on")
        fight.damage("Borin", 40)
        fight.next()
        assert fight.turn == (1, "Borin")


def test_a_hidden_attackers_damage_is_announced_without_it(fight):
    fight.add("Spy", 5, values="weapon knife +9 4d6", hidden=True)
    fight.faces.push(15, 6, 6, 6, 6)
    secret, public = fight.attack("Spy", "Mira").reports
    assert secret.private and not public.private
    assert "takes 24" in "".join(public.lines) and "Spy" not in "".join(public.lines)


def test_ending_a_turn_or_the_encounter_names_what_is_unanswered(fight):
    blast = fight.use("Mira", "fireball", "Borin", by=fight.ann)
    assert "GM: success for Mira" in blast.buttons
    assert "Still unanswered: Borin's answer to Mira's attack" in fight.next().text
    fight.press(blast, "Roll Dex save", by=fight.bob)
    assert "unanswered" not in fight.next().text


class TestSeveralAtOnce:
    def test_a_call_rolls_for_npcs_and_asks_players(self, fight):
        fight.faces.push(8, 7)
        called = fight.do(call.call, Asked("check", skill="dex", vs="10"), "Goblins, Borin")
        assert "Success · Goblin 1" in called.text and "Failure · Goblin 2" in called.text
        assert "Still to roll: Borin" in called.text
        _, id = called.routes["Roll"]
        with pytest.raises(Refusal, match="not for any character of yours"):
            fight.do(call.answer, id, by=fight.ann)
        assert "Still to roll" not in fight.do(call.answer, id, by=fight.bob).text

    def test_whoever_started_an_encounter_cannot_roll_the_gms_stored_npcs(self, party):
        party.create("Lich", "dex 9", npc=True)
        party.do(initiative.start, by=party.ann)
        with pytest.raises(Refusal, match="not yours"):
            party.do(call.call, Asked("check", skill="dex"), "Lich", by=party.ann)

    def test_party_is_a_gms_word(self, party):
        party.damage("party", 3)
        assert [party.left(name, "hp") for name in ("Mira", "Borin")] == [27, 37]
        with pytest.raises(Refusal):
            party.pool("party", "hp", "-1", by=party.ann)
        with pytest.raises(Refusal, match="not yours"):
            party.pool("Mira, Borin", "hp", "-1", by=party.ann)


class TestStoredNpcs:
    @pytest.fixture(autouse=True)
    def ogre(self, party):
        party.create("Ogre", "hp 59", npc=True)
        party.fight("Mira")

    def test_a_fresh_copy_leaves_last_weeks_wounds_behind(self, party):
        party.damage("Ogre", 59)
        party.add("Ogre", 5, fresh=True)
        assert (party.left(party.order[1], "hp"), party.left("Ogre", "hp")) == (59, 0)

    def test_joining_down_says_so_and_offers_a_copy(self, party):
        party.damage("Ogre", 59)
        joined = party.add("Ogre", 5)
        assert "joins Down" in joined.text
        with pytest.raises(Refusal):
            party.press(joined, "Use a fresh copy instead", by=party.ann)
        party.press(joined, "Use a fresh copy instead")
        assert len(party.order) == 2 and party.left(party.order[1], "hp") == 59

    def test_values_that_change_the_sheet_say_so_and_a_copy_puts_it_back(self, party):
        joined = party.add("Ogre", 5, values="hp 40")
        assert "stored sheet" in joined.text
        party.press(joined, "Use a fresh copy instead")
        assert (party.left(party.order[1], "hp"), party.left("Ogre", "hp")) == (40, 59)

    def test_a_quick_npcs_health_is_rolled_for_each(self, party):
        party.faces.push(1, 2, 6, 6)
        party.add("Rat", 5, count=2, values="hp 2d6+1")
        assert [party.left(name, "hp") for name in ("Rat 1", "Rat 2")] == [4, 13]


def test_a_form_is_acted_on_once_for_whoever_opened_it_and_in_its_game(party):
    opened = party.do(acting.open_ability, party.character("Mira").id, "Mend", by=party.ann)
    _, id, _ = opened.reports[0].dialog.route
    answers = {"ability": "Mend", "who": "Mira"}
    with pytest.raises(Refusal, match="already been sent"):
        party.do(forms.submit, id, answers)
    party.game("nemron")
    with pytest.raises(Refusal, match="has left"):
        party.do(forms.submit, id, answers, by=party.ann)
    party.game("freeform")
    assert "Mend" in party.do(forms.submit, id, answers, by=party.ann).text
    with pytest.raises(Refusal, match="already been sent"):
        party.do(forms.submit, id, answers, by=party.ann)
