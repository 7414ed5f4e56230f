import pytest

from bot.refusal import Refusal
from bot.table.encounters import back

COSTS = {
    **dict.fromkeys(("Attack", "Cast a Spell", "Use an Object"), 1),
    **dict.fromkeys(("Climb onto a Bigger Creature", "Dash", "Disarm", "Disengage", "Dodge"), 2),
    **dict.fromkeys(("Help", "Hide", "Search", "Shove"), 2),
}


@pytest.mark.parametrize(
    ("action", "cost", "paid"),
    [
        *((action, None, paid) for action, paid in COSTS.items()),
        ("use an object", 3, 3),
        ("shove the orc", None, 2),
        ("diseng", None, 2),
        ("swing from the chandelier", 4, 4),
        ("evade", None, 0),
    ],
)
def test_what_an_action_costs(fight, action, cost, paid):
    fight.act("Mira", action, cost, by=fight.ann)
    assert fight.left("Mira", "stamina") == 6 - paid


@pytest.mark.parametrize(
    "action", ["cast firebolt", "Cast a spell fire", "firebolt", "cast firebolt at the door"]
)
def test_casting_a_spell_pays_what_is_written_on_it(fight, action):
    fight.act("Mira", action)
    assert [fight.left("Mira", pool) for pool in ("stamina", "mana")] == [5, 3]


@pytest.mark.parametrize(
    ("action", "cost", "mods", "reason"),
    [
        ("dodgy", None, "", "Did you mean Dodge"),
        ("juggle", None, "", "give its `cost`"),
        ("dodge", 1, "", "Only a GM can make it cheaper"),
        ("attack", 0, "", "Only a GM can make it cheaper"),
        ("juggle", 7, "", "has only 6"),
        ("juggle", 7, "override", "Only a GM"),
        ("cast", None, "mana -2", "cannot be negative"),
    ],
)
def test_refused_actions_cost_nothing(fight, action, cost, mods, reason):
    before = fight.dump()
    with pytest.raises(Refusal, match=reason):
        fight.act("Mira", action, cost, mods, by=fight.ann)
    assert fight.dump() == before


def test_a_reaction_spends_what_is_left_until_the_next_turn_refills_it(fight):
    fight.act("Mira", "hide")
    fight.next()
    assert "**Mira** reacts: Shove" in fight.act("Mira", "shove").text
    fight.act("Mira", "juggle", 5, "override")
    fight.next()
    assert fight.left("Mira", "stamina") == 0
    fight.next()
    assert fight.left("Mira", "stamina") == 6
    fight.do(back.back)
    assert fight.left("Mira", "stamina") == 0


def test_the_surprised_have_no_stamina_until_their_second_turn(top):
    top.fight("Mira")
    top.add("Borin", 10, surprised=True)
    assert (top.left("Mira", "stamina"), top.left("Borin", "stamina")) == (6, 0)
    said = top.next(2)
    assert "gains no stamina" in said.text
    assert said.buttons == ["End turn", "Attack", "Action or move", "Hold"]
    assert "walks 30 ft" in top.move("Borin", 30).text
    top.next()
    assert top.left("Borin", "stamina") == 0
    top.next()
    assert top.left("Borin", "stamina") == 4


@pytest.mark.parametrize(
    ("status", "stamina"),
    [("Paralyzed", 4), ("Petrified", 4), ("Unconscious", 4), ("Stunned", 6), ("Restrained", 6)],
)
def test_statuses_that_stop_movement_and_stamina(fight, status, stamina):
    fight.act("Mira", "hide")
    fight.status("Mira", status)
    assert "Move 0" in fight.next(3).text
    assert fight.left("Mira", "stamina") == stamina
    for attempt in (lambda: fight.move("Mira", 5), lambda: fight.act("Mira", "dash")):
        with pytest.raises(Refusal, match=f"is {status}, and cannot move"):
            attempt()


@pytest.mark.parametrize(
    ("statuses", "distance", "mods", "left"),
    [
        ((), "10", "", 20),
        ((), "10ft, 15 feet", "", 5),
        ((), "10", "difficult terrain", 10),
        ((), "5 through hostile then 5", "", 15),
        ((), "crawl 10", "", 10),
        ((), "10 swim", "", 5),
        ((), "20, 25 fly", "", 15),
        ((), "10 swim, 10 walk", "", 10),
        (("Prone",), "10", "", 10),
        (("Prone",), "10", "difficult", 0),
        (("Prone",), "stand up, 10", "", 5),
        (("Sick",), "5", "", 10),
        (("Sick", "Sick"), "5", "fly", 25),
        (("Sick", "Prone"), "stand", "", 8),
    ],
)
def test_what_movement_costs(fight, statuses, distance, mods, left):
    fight.set("Mira", "swim 15, fly 60")
    for status in statuses:
        fight.status("Mira", status)
    assert fight.move("Mira", distance, mods).text.endswith(f" · {left} ft left")


def test_the_budget_is_the_greatest_speed_used_and_is_new_each_turn(fight):
    fight.set("Mira", "fly 60")
    fight.move("Mira", 30)
    with pytest.raises(Refusal, match="only 0 ft left"):
        fight.move("Mira", 1)
    with pytest.raises(Refusal, match="only 30 ft left"):
        fight.move("Mira", 31, "fly")
    fight.move("Mira", 30, "fly")
    assert "Move 30" in fight.next(3).text


def test_each_dash_adds_the_speed(fight):
    fight.move("Mira", 25)
    assert "35 ft to move" in fight.act("Mira", "dash").text
    assert "65 ft to move" in fight.act("Mira", "dash").text
    assert "0 ft left" in fight.move("Mira", 65).text


def test_standing_up_rounds_down_and_ends_every_prone(fight):
    fight.set("Mira", "speed 25")
    fight.status("Mira", "Prone")
    fight.status("Mira", "Prone", "5 rounds")
    assert "Stand up" in fight.next(3).buttons
    assert "stands up for 12 ft · 13 ft left" in fight.act("Mira", "stand").text
    assert (fight.statuses("Mira"), fight.left("Mira", "stamina")) == ([], 6)


@pytest.mark.parametrize(
    ("who", "status", "distance", "reason"),
    [
        ("Mira", None, "31", "costs 31 ft, and Mira has only 30"),
        ("Mira", None, "10 fly", "no fly speed"),
        ("Borin", None, "5", "only on its own turn"),
        ("Mira", "Prone", "10, stand", "Standing up costs 15 ft"),
        ("Mira", "Prone", "10 fly", "can only crawl"),
        ("Mira", "Frightened", "10 closer", "will not go closer"),
    ],
)
def test_a_refused_move_changes_nothing_and_a_gm_can_override(fight, who, status, distance, reason):
    if status:
        fight.status(who, status)
    before = fight.dump()
    with pytest.raises(Refusal, match=reason):
        fight.move(who, distance)
    assert fight.dump() == before
    assert fight.move(who, distance, "override").text.startswith("👣")


@pytest.mark.parametrize("distance", ["far", "-5", "0", "2.5", "10 sideways", "stand", "5 swim fly", ","])
def test_nonsense_is_not_a_move(fight, distance):
    with pytest.raises(Refusal):
        fight.move("Mira", distance)


def test_players_do_not_see_an_npcs_budget(fight):
    texts = [fight.next(2), fight.move("Orc", 10), fight.act("Orc", "dash")]
    assert all(" ft" in said.full.replace("\u00a0", " ") for said in texts)
    assert [said.text for said in texts[1:]] == ["👣 **Orc** walks 10 ft", "🎬 **Orc**: Dash"]
    assert "Stamina" not in texts[0].text


def test_a_move_can_say_where_it_leads(fight):
    text = fight.move("Mira", "10 ft towards the Orc, 5 difficult north").text
    assert "walks 10 ft towards the Orc, then" in text
    assert "10 ft left" in text


def test_a_manoeuvre_goes_by_its_own_name(fight):
    assert "Mira attacks Orc with Shove (Force)" in fight.act("Mira", "shove Orc").text
