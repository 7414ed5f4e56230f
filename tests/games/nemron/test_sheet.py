import pytest

from bot.games import load_game
from bot.games.nemron import sheet
from bot.refusal import Refusal
from tests.games.currents import current_values
from tests.games.nemron.pools import rolled_pool

GAME = load_game("nemron")


def assert_reads_back(top, name):
    original = top.character(name)
    currents = [" ".join(entry) for entry in top.ask(lambda table: current_values(table, original))]
    top.create("Copy", "\n".join([*GAME.form.lines(original), *currents]))
    copy = top.character("Copy")
    assert (copy.sheet, copy.spent) == (original.sheet, original.spent)


def test_a_new_character_has_rank_one_everywhere(nem):
    assert [nem.left("Odran", pool) for pool in ("energy", "head", "left leg", "xp")] == [8, 8, 8, 5]
    assert "Move **2** m · dash **4** m" in nem.sheet("Odran").text


def test_energy_and_limbs_follow_their_lines(nem):
    nem.set("Odran", "POW 4, agi: 0, con=2, control 3, sense 2, focus 4, intellect 4")
    assert (nem.left("Odran", "energy"), nem.left("Odran", "torso")) == (14, 11)
    assert sheet.move_speed(nem.character("Odran")) == 0


@pytest.mark.parametrize("sample", GAME.samples, ids=lambda sample: sample.name)
def test_a_sample_reads_back(top, sample):
    top.game("nemron")
    top.create(sample.name, sample.values)
    assert_reads_back(top, sample.name)


def test_a_played_character_reads_back(nem):
    nem.set("Kess", "xp 7, resource flares 2/3, lost left arm, effect ill 2 lesser penalty; no reaction")
    nem.wait("100 seconds")
    for what in ("agility", "train hacking specialised", "domain marksmanship", "feature quick draw"):
        nem.advance("Kess", what)
    nem.damage("Kess", 3, "head")
    nem.rest("Kess", "3 hours")
    assert_reads_back(nem, "Kess")


def test_an_ability_is_written_back_plainly(nem):
    said = nem.set("Odran", "ability flash 1 aoe cost 2 with control + focus")
    assert "ability flash: 1 energy 2 area control › focus" in said.text


def test_spent_xp_does_not_come_back(nem):
    nem.pool("Odran", "xp", "-5")
    assert nem.left("Odran", "xp") == 0
    assert_reads_back(nem, "Odran")


def test_the_card_draws_the_body(nem):
    for amount, limb in ((2, "head"), (4, "torso"), (8, "left arm")):
        nem.damage("Odran", amount, limb)
    nem.set("Odran", "lost right leg")
    card = nem.sheet("Odran").text
    assert "▪️🟨▪️ Head **6**/8 · Torso **4**/8\n🟥🟧🟩 Arms: left **0**/8" in card
    assert "🟩▪️❌ Legs: left **8**/8 · right lost" in card
    assert "**Left arm disabled** · **Right leg lost**" in card


def test_a_skill_and_a_weapon_may_share_a_name(nem):
    nem.set("Odran", "skill bow 2, weapon bow 3")
    assert rolled_pool(nem.check("Odran", "agility > bow > bow (weapon)").text)[0] == "d6 › d8 › d10"


@pytest.mark.parametrize(
    ("values", "complaint"),
    [
        ("agility 5", "from 0 to 4"),
        ("skill stealth 5", "from 0 to 4"),
        ("trait fury 0", "from 1 to 4"),
        ("trait fury 1 flies", "not an effect"),
        ("trait fury 1 ;", "names no effect"),
        ("weapon bow 1 with >", "names no node"),
        ("limb tail minor", "one of them major"),
        ("lost wing", "no limb"),
        ("resource energy 2", "already names"),
        ("skill c++ 2", "cannot be a name"),
        ("skill lore 1, domain lore 2", "remove skill lore"),
        ("feature spark: pyromancy", "needs its domain"),
        ("domain lore 1, feature a: lore, feature b: lore", "room for 1 feature"),
        ("weapon bow 1 with agilty", "Did you mean Agility"),
        ("defence dodge: acrobatics", "pool for Dodge"),
    ],
)
def test_a_sheet_that_does_not_add_up_is_refused(nem, values, complaint):
    with pytest.raises(Refusal, match=complaint):
        nem.set("Odran", values)


@pytest.mark.parametrize(
    ("typed", "rank", "does"),
    [
        ("effect rot: 2 damage per round", 1, "2 damage per round"),
        ("effect rot 2 damage per round", 1, "2 damage per round"),
        ("effect rot: 3 2 damage per round", 3, "2 damage per round"),
        ("effect rot: 3 1d4 damage per round", 3, "1d4 damage per round"),
    ],
)
def test_an_effects_damage_is_not_taken_for_its_rank(nem, typed, rank, does):
    nem.set("Odran", typed)
    odran = nem.character("Odran")
    assert sheet.EFFECTS.all(odran) == [sheet.Passive("rot", rank, does=does)]
    nem.create("Twin", "\n".join(sheet.FORM.lines(odran)))
    assert nem.character("Twin").sheet == odran.sheet
