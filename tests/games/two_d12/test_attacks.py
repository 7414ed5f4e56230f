import pytest

from bot.refusal import Refusal


@pytest.fixture
def duel(top):
    """Ida's sword is +5 for 1d8+3 and her blast DC 17. Orc's hit threshold is 16, with 150 SP and MP."""
    top.create(
        "Ida",
        "level 3, str 16, int 14, sp dice 6, mp dice 12, weapon sword 1d8 str proficient, "
        "ability blast 2d6[fire] int save dex half cost 2",
    )
    top.create("Orc", "level 5, con 30, cha 30, dodge 1, deflect 2, armour 3", npc=True)
    top.fight("Ida", "Orc")
    return top


def attack(top, *faces, weapon="", **options):
    top.faces.push(*faces)
    said = top.attack("Ida", "Orc", weapon, **options)
    assert top.faces.remaining == 0
    return said


def lost(top):
    return 150 - top.left("Orc", "sp"), 150 - top.left("Orc", "mp")


def test_meeting_the_hit_threshold_hits(duel):
    assert attack(duel, 5, 5).text.startswith("💨 Miss")
    text = attack(duel, 5, 6, 4).text
    assert "2d12 [5, 6] + 1 Base + 1 Nat + 3 STR = **16**" in text
    assert "Damage: 1d8 [4] + 3 STR = **7**" in text
    assert lost(duel) == (7, 0)


@pytest.mark.parametrize(
    ("faces", "mods", "damage"),
    [
        ((12, 5, 4, 2), "", 9),
        ((12, 12, 4, 2, 1), "-50", 10),
        ((1, 1), "+50", 0),
        ((12, 2), "-50", 0),
        ((12, 8, 9, 4), "disadvantage", 7),
        ((12, 12, 12, 4, 2, 1), "advantage", 10),
        ((8, 8, 4), "half", 3),
        ((12, 8, 4, 2, 1, 1), "damage +1d6", 11),
        ((), "fail", 0),
    ],
)
def test_doubles_decide_and_each_kept_twelve_rolls_the_dice_again(duel, faces, mods, damage):
    attack(duel, *faces, mods=mods)
    assert lost(duel) == (damage, 0)


@pytest.mark.parametrize(
    ("values", "working", "damage"),
    [
        ("weapon axe 1d8", "+ 1 Base + 3 STR =", (7, 0)),
        ("weapon axe 1d8, proficiency axes", "+ 1 Base + 1 Nat + 3 STR =", (7, 0)),
        ("weapon axe +2 1d8+1 dex", "+ 1 Base + 0 DEX + 2 Axe =", (5, 0)),
        ("weapon axe 1d8 no stat", "+ 1 Base + 3 STR =", (4, 0)),
        ("spell axe 1d8 proficient", "+ 1 Base + 2 Sup + 2 INT =", (0, 6)),
        ("weapon axe 1d8 supernatural prof", "+ 1 Base + 2 Sup + 3 STR =", (0, 7)),
        ("weapon axe 1d8 spiritual prof", "+ 1 Base + 1 Nat + 3 STR =", (0, 7)),
    ],
)
def test_what_a_weapon_adds_and_which_pool_it_drains(duel, values, working, damage):
    duel.set("Ida", values)
    assert f"[9, 9] {working}" in attack(duel, 9, 9, 4, weapon="axe").text
    assert lost(duel) == damage


def test_a_stat_attacks_with_nothing_in_hand(duel):
    attack(duel, 9, 9, 2, weapon="str", mods="damage 1d4")
    assert lost(duel) == (5, 0)


@pytest.mark.parametrize(
    ("values", "status", "their_mods", "threshold"),
    [
        ("hide 2, sp bonus 1, circumstance -1", "", "", 18),
        ("mp armour 5", "", "", 18),
        ("", "", "mp armor 1", 14),
        ("mp armour 4", "Warded: mp armour 6", "mp dodge 2", 20),
        ("", "", "+2 cover, +4 cover, -1 fatigue", 19),
        ("", "Dug in threshold +3 cover", "+2 cover, +1 fog", 20),
    ],
)
def test_the_layers_of_the_hit_threshold(duel, values, status, their_mods, threshold):
    if values:
        duel.set("Orc", values)
    if status:
        duel.status("Orc", status)
    said = attack(duel, 2, 2, their_mods=their_mods, by=duel.ann)
    assert f"9 against {threshold}," in said.full
    assert "threshold" not in said.text
    assert "against" not in said.text


@pytest.mark.parametrize(
    ("save", "verdict", "damage"), [((7, 8), "🎯 Save failed", 9), ((8, 8), "🛡️ Saved", 4), ((12, 2), "🛡️", 4)]
)
def test_an_ability_forces_a_save_and_costs_its_dice(duel, save, verdict, damage):
    text = attack(duel, *save, 3, 4, weapon="blast").text
    assert text.startswith(verdict)
    assert "DC 17 (12 + 1 Base + 2 Sup + 2 INT)" in text
    assert lost(duel) == (0, damage)
    assert (duel.left("Ida", "mp dice"), duel.left("Ida", "mp")) == (10, 53)


def test_a_save_can_negate_and_the_mindless_take_nothing(duel):
    duel.set("Ida", "ability blast negates, ability dread 2d6 save wis half")
    assert attack(duel, 12, 12, weapon="blast", mods="+50").text.startswith("🛡️ Saved")
    duel.status("Orc", "mindless")
    assert attack(duel, weapon="dread").text.startswith("🛡️ Unaffected")
    assert lost(duel) == (0, 0)


def test_a_player_rolls_a_forced_save_or_fails_it_on_purpose(duel):
    duel.set("Orc", "ability stomp 1d6 str save dex, ability venom 1d6 con save con")
    assert "Fail on purpose" not in duel.attack("Orc", "Ida", "venom").buttons
    waiting = duel.attack("Orc", "Ida", "sto")
    duel.faces.push(5)
    said = duel.press(waiting, "Fail on purpose", by=duel.ann)
    assert duel.left("Ida", "sp") == 40
    assert "DC" not in waiting.text + said.text


def test_an_ability_needs_its_dice_and_the_disabled_cannot_attack(duel):
    duel.pool("Ida", "mp dice", "=1")
    with pytest.raises(Refusal, match="costs 2 MP dice, and Ida has only 1"):
        duel.attack("Ida", "Orc", "blast")
    duel.pool("Ida", "hp", "=0")
    with pytest.raises(Refusal, match="is Disabled and cannot attack"):
        duel.attack("Ida", "Orc")
    assert attack(duel, 9, 9, 1, mods="override").text.startswith("🎯")


def test_one_undo_takes_back_a_whole_attack_and_a_preview_changes_nothing(duel):
    before = duel.dump()
    duel.attack("Ida", "Orc", mods="2 sp dice, preview")
    assert duel.dump() == before
    attack(duel, 12, 9, 4, 4, mods="2 sp dice")
    assert (duel.left("Ida", "sp dice"), lost(duel)) == (4, (11, 0))
    duel.undo()
    assert duel.dump() == before


def test_outside_an_encounter_damage_waits_and_keeps_its_kind(duel):
    duel.create("Bob", "level 3", by=duel.bob)
    duel.set("Ida", "spell dart 1d4")
    duel.faces.push(9, 9, 3)
    waiting = duel.attack("Ida", "Bob", "dart", by=duel.ann)
    assert duel.left("Bob", "mp") == 33
    duel.press(waiting, "Apply damage", by=duel.bob)
    assert duel.left("Bob", "mp") == 28


def test_a_forced_save_is_settled_though_its_attacker_falls_meanwhile(duel):
    duel.create("Bob", "cha 30", by=duel.bob)
    waiting = duel.attack("Ida", "Bob", "blast", by=duel.ann)
    duel.pool("Ida", "hp", "=0")
    duel.faces.push(2, 3, 4, 4)
    assert duel.press(waiting, "Roll DEX save", by=duel.bob).text.startswith("🎯 Save failed")
    assert (duel.left("Bob", "mp"), duel.left("Ida", "hp"), duel.left("Ida", "mp dice")) == (20, 0, 10)


def test_extra_damage_is_not_added_to_hit(duel):
    assert "+ 3 STR = **16**" in attack(duel, 8, 3, 4, 2, mods="+1d6 damage").text
    assert lost(duel) == (9, 0)


@pytest.mark.parametrize(
    ("dice", "natural", "supernatural"),
    [("1d8+1d4[psychic]", 7, 2), ("1d8[slashing]+1d4[psychic]", 7, 2), ("1d8[psychic]+1d4[slashing]", 2, 7)],
)
def test_the_stat_bonus_goes_with_the_first_dice(duel, dice, natural, supernatural):
    duel.set("Ida", f"weapon sword {dice}")
    attack(duel, 8, 8, 4, 2)
    assert lost(duel) == (natural, supernatural)


@pytest.mark.parametrize("skill", ["sword", "attack"])
def test_a_check_can_be_an_attack_roll(duel, skill):
    assert duel.chance("Ida", skill, 16) == duel.chance("Ida", kind="attack", against="Orc")
    assert duel.chance("Ida", skill, 99) * 144 == 1
    with pytest.raises(Refusal, match="To attack Orc"):
        duel.check("Ida", skill, "Orc")


def test_an_ability_that_forces_a_save_is_no_attack_roll(duel):
    with pytest.raises(Refusal, match="calls for a save"):
        duel.check("Ida", "blast", 12)


def test_a_move_can_name_its_way_with_the_distance(duel):
    assert "moves 20 ft (flight)" in duel.move("Ida", "20 ft fly").text
